import { type Clock, furtherStates, stateRouteCount } from '@plynet/formulation';
import type { MethodContext, SolvingThread } from '@plynet/method';
import { workerFile } from '@plynet/pool';
import { type Misfit, StateChecker, type StateRound } from './state-checker.ts';
import type { CheckerData } from './state-checks.worker.ts';

/** With fewer routes in all further states, a round does not repay the start of a thread and its solver. */
const ROUTES_WORTH_THREADS = 500;
/** For each thread. Once the master has moved, further cuts for the old point are of little use. */
const MOST_MISFITS = 12;

/**
 * The subproblems of the further states. With the hardware fixed they are independent, so threads check them side by
 * side. A state stays with one thread, which keeps its paths and its basis. Close it after use.
 */
export class StateChecks {
  private readonly own: StateChecker;
  private readonly helpers: SolvingThread<StateRound, Misfit[]>[] = [];

  constructor({ network, backends, threads, solvingThread }: MethodContext) {
    const isWorthThreads = solvingThread !== undefined && stateRouteCount(network) >= ROUTES_WORTH_THREADS;
    const shares = isWorthThreads ? Math.min(threads, furtherStates(network).length) : 1;
    this.own = new StateChecker(network, backends, { share: 0, shares });
    for (let share = 1; solvingThread && share < shares; share++) {
      const data: CheckerData = { network, share, shares };
      this.helpers.push(solvingThread(workerFile(import.meta.url, 'state-checks'), data));
    }
  }

  get threads(): number {
    return 1 + this.helpers.length;
  }

  async misfitsOf(point: Float64Array, clock: Clock): Promise<Misfit[]> {
    const round = { point, mostMisfits: MOST_MISFITS };
    // A share that fails twice costs its cuts and nothing else: a candidate is only accepted as a whole plan.
    const others = this.helpers.map((helper) => helper.run(round, clock).catch(() => []));
    return [await this.own.check(round, clock), ...(await Promise.all(others))].flat();
  }

  async close(): Promise<void> {
    await Promise.all([this.own.close(), ...this.helpers.map((helper) => helper.close())]);
  }
}
