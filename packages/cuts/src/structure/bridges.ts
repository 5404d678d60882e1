import type { Network } from '@plynet/model';

/** A depth-first search over some of the links, whatever their direction. */
export interface SearchTree {
  /** The nodes in the order in which they were reached. A subtree is a run in it. */
  order: number[];
  /** By node: its place in `order`, the size of its subtree, and the link to its parent (-1 at a root). */
  rank: Int32Array;
  size: Int32Array;
  parentLink: Int32Array;
}

export function otherEnd({ links }: Network, e: number, v: number): number {
  return links[e].from === v ? links[e].to : links[e].from;
}

/** The nodes at which all of some links end. */
export function commonEnds({ links }: Network, some: number[]): number[] {
  const ends = some.length > 0 ? [links[some[0]].from, links[some[0]].to] : [];
  return ends.filter((v) => some.every((e) => links[e].from === v || links[e].to === v));
}

/** Starts at `first`, and then at each node that is not yet reached. */
export function searchTree(network: Network, has: (link: number) => boolean, first = 0): SearchTree {
  const { nodes } = network;
  const order: number[] = [];
  const rank = new Int32Array(nodes.length).fill(-1);
  const parentLink = new Int32Array(nodes.length).fill(-1);
  const size = new Int32Array(nodes.length);
  const next = new Int32Array(nodes.length);
  for (const root of [first, ...nodes.keys()]) {
    if (rank[root] !== -1) continue;
    rank[root] = order.push(root) - 1;
    for (const stack = [root]; stack.length > 0; ) {
      const u = stack[stack.length - 1];
      if (next[u] === nodes[u].links.length) {
        size[u] = order.length - rank[u];
        stack.pop();
        continue;
      }
      const e = nodes[u].links[next[u]++];
      const v = otherEnd(network, e, u);
      if (rank[v] >= 0 || !has(e)) continue;
      rank[v] = order.push(v) - 1;
      parentLink[v] = e;
      stack.push(v);
    }
  }
  return { order, rank, size, parentLink };
}

/** By bridge of the potential network, a function that lists the nodes on one side of it. */
export function bridgesOf(network: Network, has: (link: number) => boolean = () => true): Map<number, () => number[]> {
  const { nodes } = network;
  // A well-linked root leaves the small side of most bridges below it.
  const root = nodes.reduce((best, node, v) => (node.links.length > nodes[best].links.length ? v : best), 0);
  const { order, rank, size, parentLink } = searchTree(network, has, root);
  const highest = rank.slice();
  const bridges = new Map<number, () => number[]>();
  for (const u of order.toReversed()) {
    for (const e of nodes[u].links.filter(has)) {
      const v = otherEnd(network, e, u);
      if (e !== parentLink[u]) highest[u] = Math.min(highest[u], parentLink[v] === e ? highest[v] : rank[v]);
    }
    if (parentLink[u] < 0 || highest[u] < rank[u]) continue;
    bridges.set(parentLink[u], () => order.slice(rank[u], rank[u] + size[u]));
  }
  return bridges;
}

/** By link, all links that join the same two nodes, whatever their direction. Such links share one list. */
export function parallelLinks({ nodes, links }: Network): number[][] {
  const bundles = new Map<number, number[]>();
  return links.map(({ from, to }, e) => {
    const key = Math.min(from, to) * nodes.length + Math.max(from, to);
    const bundle = bundles.get(key) ?? [];
    bundle.push(e);
    bundles.set(key, bundle);
    return bundle;
  });
}
