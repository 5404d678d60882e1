import { type Loan, type LoanResult, searchLoan } from '@plynet/formulation';
import type { SolvingWorker } from '@plynet/method';
import { type Briefing, briefedContext } from '@plynet/method/host';
import { MasterLp } from './master-lp.ts';

/** Cuts and branches on borrowed nodes. Candidates go back to the tree's owner, who has the plugins and the boxes. */
const startBorrower: SolvingWorker<Briefing, Loan, LoanResult> = (briefing, backends) => {
  let cutoff = Infinity;
  const untimed = { ...briefedContext(briefing, backends), bestCost: () => cutoff };
  let context = untimed;
  const lp = new MasterLp(untimed);
  const tree = lp.treeFor(
    {
      cutoff: () => cutoff,
      separate: (visit, round) => lp.cutsFor(context, visit, round, visit.isWhole),
      accept: ({ isWhole }) => (isWhole ? { isForOwner: true } : undefined),
    },
    [],
  );
  return (loan, clock) => {
    cutoff = loan.cutoff;
    context = { ...untimed, ...clock };
    return searchLoan({ tree, relaxation: lp.relaxation }, loan, clock);
  };
};

export default startBorrower;
