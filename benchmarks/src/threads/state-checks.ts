import { addHardware } from '@plynet/formulation';
import { Problem } from '@plynet/lp';
import type { Method } from '@plynet/method';
import { Random } from '@plynet/model';
import { StateChecks } from '../../../packages/benders/src/states/state-checks.ts';

export const ROUNDS = 'rounds';

/** Rounds of the state subproblems of `benders`. Each has other and ample hardware, so that every state is checked. */
export const stateChecks: Method = {
  name: 'state checks',
  async run(context) {
    const problem = new Problem();
    addHardware(problem, context.network);
    const random = new Random(1);
    const checks = new StateChecks(context);
    for (let round = 1; !context.shouldStop(); round++) {
      const point = Float64Array.from(problem.columns, () => 1000 * (1 + random.next()));
      await checks.misfitsOf(point, context);
      if (!context.shouldStop()) context.reportFinding(ROUNDS, round);
    }
    await checks.close();
  },
};
