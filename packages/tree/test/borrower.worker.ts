import { covering, forever, treeFor } from './problems.ts';

/** Searches one plunge of a parcel, and hands back the rest. */
export default async function borrow({ seed, parcel, cutoff }) {
  const { tree, dispose } = treeFor(covering(seed), { roots: [], cutoff, isBorrower: true });
  const remainder = await tree.searchLoan(parcel, forever, 0);
  dispose();
  return remainder;
}
