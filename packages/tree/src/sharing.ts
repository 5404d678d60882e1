import { setImmediate } from 'node:timers/promises';
import { type Parcel, pack, type Remainder } from './parcel.ts';
import type { Clock } from './relaxation.ts';
import type { Tree } from './tree.ts';

/** Has `searchLoan` called on a tree of the same problem, in another thread. */
export type Borrower = (loan: Parcel) => Promise<Remainder>;

/** The owner of the tree looks this often whether a borrower wants more. */
const TURN_SECONDS = 0.01;
/** Enough to fill a borrower's time, and few enough that the best nodes are spread over all threads. */
const MOST_LENT = 32;

/** Searches a tree in this thread, and lends its best open nodes to the others. An error of one ends the search. */
export async function searchShared(tree: Tree, clock: Clock, borrowers: readonly Borrower[]): Promise<void> {
  const idle: Borrower[] = [];
  const loans = new Set<Promise<void>>();
  const errors: unknown[] = [];
  const lendTo = (borrower: Borrower, count: number): void => {
    const parcel = tree.lend(count);
    const loan: Promise<void> = borrower(parcel)
      .then(
        (remainder) => tree.takeBack(parcel, remainder),
        (error) => {
          tree.takeBack(parcel);
          errors.push(error);
        },
      )
      .finally(() => {
        loans.delete(loan);
        idle.push(borrower);
      });
    loans.add(loan);
  };
  // No node should wait for a thread to start, so each first returns an empty parcel.
  for (const borrower of borrowers) {
    borrower(pack([])).then(
      () => idle.push(borrower),
      (error) => errors.push(error),
    );
  }
  while (!tree.isFinished && !clock.shouldStop() && errors.length === 0) {
    while (idle.length > 0 && tree.openCount > 1) {
      const count = Math.min(MOST_LENT, Math.ceil(tree.openCount / (2 * (idle.length + 1))));
      lendTo(idle.pop() as Borrower, count);
    }
    if (tree.openCount === 0) await Promise.race(loans);
    else await tree.searchFor(clock, TURN_SECONDS);
    await setImmediate();
  }
  await Promise.all(loans);
  if (errors.length > 0) throw errors[0];
}
