import { type SolvingWorker, within } from '@plynet/method';
import { briefedContext } from '@plynet/method/host';
import { loadNumber, storeNumber, workerFile } from '@plynet/pool';
import { topologyModel } from '../models.ts';
import { Solver } from '../solvers/solver.ts';
import { FIGURE, type TopologyData } from './topology-thread.ts';

const ROOT_SHARE = 0.3;

/** Cuts and branches on the topology model until time is up, and lends nodes to any further threads. */
const startTopology: SolvingWorker<TopologyData, undefined, undefined> = (data, backends, solvingThread) => {
  const { network, flowColumns, figures, threads } = data;
  return async (_task, clock) => {
    const context = { ...briefedContext(data, backends), ...clock };
    const solver = new Solver(context, topologyModel(network, flowColumns), {
      onBound: (bound) => storeNumber(figures, FIGURE.bound, bound),
      cutoff: () => loadNumber(figures, FIGURE.cutoff),
    });
    try {
      await solver.cut(within(context, ROOT_SHARE * context.remaining()));
      const worker = workerFile(import.meta.url, 'topology-nodes');
      await solver.branchAndCut(context, { solvingThread, count: threads - 1, worker, data });
    } finally {
      await solver.close();
    }
  };
};

export default startTopology;
