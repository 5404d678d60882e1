import type { Column, MipResult, Row } from '@plynet/lp';
import type { SolvingWorker } from '@plynet/method';

export interface LastCutoffData {
  columns: Column[];
  rows: Row[];
  cutoff: number;
  /** Its one entry becomes 1 once the solve has searched all below the cutoff. */
  isSolved: Int32Array;
}

const startSolve: SolvingWorker<LastCutoffData, undefined, MipResult> = (data, backends) => async (_task, clock) => {
  const model = backends.mip.createModel();
  try {
    model.addColumns(data.columns);
    model.addRows(data.rows);
    const { cutoff } = data;
    const result = model.solveMip({
      cutoff,
      emphasis: 'bound',
      timeLimit: clock.remaining(),
      shouldStop: clock.shouldStop,
    });
    if (result.status === 'optimal' || result.status === 'infeasible') Atomics.store(data.isSolved, 0, 1);
    return result;
  } finally {
    model.dispose();
  }
};

export default startSolve;
