import { type Loan, type LoanResult, searchLoan } from '@plynet/formulation';
import type { SolvingWorker } from '@plynet/method';
import { briefedContext } from '@plynet/method/host';
import { loadNumber } from '@plynet/pool';
import { topologyModel } from '../models.ts';
import { Solver } from '../solvers/solver.ts';
import { FIGURE, type TopologyData } from './topology-thread.ts';

/** Searches borrowed nodes of the topology's tree. Their bounds go back with the loan. */
const startBorrower: SolvingWorker<TopologyData, Loan, LoanResult> = (data, backends) => {
  const solver = new Solver(briefedContext(data, backends), topologyModel(data.network, data.flowColumns), {
    onBound() {},
    cutoff: () => loadNumber(data.figures, FIGURE.cutoff),
  });
  const search = solver.newTree([]);
  return (loan, clock) => searchLoan(search, loan, clock);
};

export default startBorrower;
