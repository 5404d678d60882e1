import type { Row } from '@plynet/lp';
import type { MethodContext, SolvingThread } from '@plynet/method';
import {
  type Borrower,
  type Clock,
  type LpRelaxation,
  type Parcel,
  type Remainder,
  searchShared,
  type Tree,
} from '@plynet/tree';

/** The cuts that one thread's LP holds go to the other with each loan, and with what is left of it. */
export interface Loan {
  parcel: Parcel;
  cutoff: number;
  cuts: Row[];
}

export interface LoanResult {
  remainder: Remainder;
  cuts: Row[];
  nodeCount: number;
}

export interface TreeOnLp {
  tree: Tree;
  relaxation: LpRelaxation;
}

export interface Sharing {
  solvingThread: MethodContext['solvingThread'];
  /** The threads that borrow. Each runs `worker` on `data`, builds the same LP, and answers with `searchLoan`. */
  count: number;
  worker: URL;
  data: unknown;
  cutoff(): number;
  /** Told how many nodes a borrower has searched. */
  onNodes?(count: number): void;
}

/** A tree that ends within this many nodes does not repay the start of a thread. */
const NODES_WORTH_THREADS = 100;

/** Searches a tree until it ends or the clock says stop, with further threads once it has proven large. */
export async function searchOnThreads({ tree, relaxation }: TreeOnLp, clock: Clock, sharing: Sharing): Promise<void> {
  const { solvingThread, count, worker, data } = sharing;
  if (!solvingThread || count < 1) return tree.search(clock);
  await tree.search(clock, NODES_WORTH_THREADS);
  if (tree.isFinished || clock.shouldStop()) return;
  const borrowerOn =
    (thread: SolvingThread<Loan, LoanResult>): Borrower =>
    async (parcel) => {
      const result = await thread.run({ parcel, cutoff: sharing.cutoff(), cuts: relaxation.pool.activeRows }, clock);
      relaxation.pool.store(result.cuts);
      sharing.onNodes?.(result.nodeCount);
      return result.remainder;
    };
  const threads = Array.from({ length: count }, () => solvingThread<Loan, LoanResult>(worker, data));
  try {
    await searchShared(tree, clock, threads.map(borrowerOn));
  } finally {
    await Promise.all(threads.map((thread) => thread.close()));
  }
}

/** The borrower's side. Its tree has no roots, and takes the loan's cutoff. */
export async function searchLoan({ tree, relaxation }: TreeOnLp, loan: Loan, clock: Clock): Promise<LoanResult> {
  const before = tree.nodeCount;
  relaxation.pool.store(loan.cuts);
  const remainder = await tree.searchLoan(loan.parcel, clock);
  return { remainder, cuts: relaxation.pool.activeRows, nodeCount: tree.nodeCount - before };
}
