import type { HardwareColumns } from '@plynet/formulation';
import { Components } from '@plynet/graph';
import { atMost, type Problem, type Term } from '@plynet/lp';
import type { Hardware, Network } from '@plynet/model';
import { bridgesOf, searchTree } from '../structure/bridges.ts';
import { layeringOf } from '../structure/layering.ts';
import { peakOf } from '../structure/loadings.ts';
import type { Ends } from './joins.ts';

/** The pairs of nodes that every plan joins: the ends of each demand, and of each bridge that a demand crosses. */
export function joinedPairs(network: Network): Ends[] {
  const pairs: Ends[] = peakOf(network).demands.filter(({ amount }) => amount > 0);
  const groups = new Components(network.nodes.length);
  for (const { from, to } of pairs) groups.merge(from, to);
  const sizes = new Int32Array(network.nodes.length);
  for (const v of sizes.keys()) sizes[groups.find(v)]++;
  if (network.directions.oneWayHops) return pairs;
  for (const [e, side] of bridgesOf(network)) {
    const inside = new Map<number, number>();
    for (const v of side()) inside.set(groups.find(v), (inside.get(groups.find(v)) ?? 0) + 1);
    for (const [group, count] of inside) {
      if (count < sizes[group]) pairs.push(network.links[e], { from: group, to: network.links[e].from });
    }
  }
  return pairs;
}

/** The largest set of nodes that every plan joins. Its first node is the root of the orientation. */
export function rootedNodes(network: Network, pairs = joinedPairs(network)): number[] {
  const groups = new Components(network.nodes.length);
  for (const { from, to } of pairs) groups.merge(from, to);
  const { partOf, size } = groups.parts();
  const parts = Array.from({ length: size }, (): number[] => []);
  for (const [v, part] of partOf.entries()) parts[part].push(v);
  return parts.reduce((a, b) => (b.length > a.length ? b : a), []);
}

/**
 * Adds a direction for each link in use, away from a root, as `CutSpace.orientation`. Nothing where the links are
 * directed already. The columns are continuous and cost nothing.
 */
export function addOrientation(problem: Problem, network: Network, hardware: HardwareColumns): number[] | undefined {
  if (network.directions.oneWayHops) return undefined;
  return network.links.flatMap(({ id }, e) => {
    const arcs = ['along', 'against'].map((way) => problem.addColumn({ upper: 1 }, `${way} ${id}`));
    problem.addRow(atMost([...arcs.map((arc): Term => [arc, 1]), [hardware.linkUsed[e], -1]], 0), `oriented ${id}`);
    return arcs;
  });
}

/** Writes the orientation of a plan into a point: a tree of its links that grows from the root. */
export function writeOrientation(
  network: Network,
  orientation: readonly number[],
  { linkDesigns }: Hardware,
  point: Float64Array,
): void {
  const isUsed = (e: number): boolean => linkDesigns[e].some((count) => count > 0);
  const { density } = layeringOf(network);
  const [root] = rootedNodes(network);
  const { order, size, parentLink } = searchTree(network, (e) => isUsed(e) && density[e] > 0, root);
  for (const column of orientation) point[column] = 0;
  for (const v of order.slice(1, size[root])) {
    const e = parentLink[v];
    point[orientation[2 * e + Number(network.links[e].to !== v)]] = 1;
  }
}
