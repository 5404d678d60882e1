import { covering, forever, treeFor } from './problems.ts';

/** Searches a few nodes of a subtree, and hands back the rest. */
export default async function borrow({ seed, subtree, cutoff }) {
  const state = treeFor(covering(seed), { roots: [subtree], cutoff });
  await state.tree.search(forever, 3);
  state.dispose();
  return { best: state.best, remainder: state.tree.handBack() };
}
