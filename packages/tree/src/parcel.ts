import type { Chain } from './domain.ts';
import type { TreeNode } from './open-nodes.ts';

/** Open nodes as plain data, which can be sent to another thread. They still share the restrictions of their ancestors. */
export interface Parcel {
  /** For each restriction: its column, its lower and upper bound, and the place of the one before it or -1. */
  restrictions: Float64Array;
  nodes: { bound: number; lastRestriction: number; isForOwner?: boolean }[];
}

/** What a search has left of a parcel. */
export interface Remainder {
  open: Parcel;
  /** No solution in the rest of the parcel costs less. */
  closedBound: number;
}

export function pack(nodes: readonly TreeNode[]): Parcel {
  const places = new Map<Chain | undefined, number>([[undefined, -1]]);
  const numbers: number[] = [];
  const placeOf = (chain: Chain | undefined): number => {
    const unplaced: Chain[] = [];
    for (let link = chain; link && !places.has(link); link = link.earlier) unplaced.push(link);
    for (const link of unplaced.reverse()) {
      numbers.push(link.column, link.lower, link.upper, places.get(link.earlier) as number);
      places.set(link, places.size - 1);
    }
    return places.get(chain) as number;
  };
  const packed = nodes.map(({ bound, restrictions, isForOwner }) => ({
    bound,
    isForOwner,
    lastRestriction: placeOf(restrictions),
  }));
  return { restrictions: Float64Array.from(numbers), nodes: packed };
}

export function unpack({ restrictions, nodes }: Parcel): TreeNode[] {
  const chains: Chain[] = [];
  for (let at = 0; at < restrictions.length; at += 4) {
    const [column, lower, upper, earlier] = restrictions.subarray(at, at + 4);
    chains.push({ column, lower, upper, earlier: chains[earlier] });
  }
  return nodes.map(({ lastRestriction, ...node }) => ({
    ...node,
    restrictions: chains[lastRestriction],
    isRoot: false,
  }));
}
