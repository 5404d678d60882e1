import { Components, graphOf, MinCuts } from '@plynet/graph';
import { atLeast, type Row, type Term } from '@plynet/lp';
import type { Demand, Network } from '@plynet/model';
import type { CutSpace } from '../family.ts';

export type Ends = Pick<Demand, 'from' | 'to'>;

/** Between the ends of each pair, the arcs can carry `need`. An arc holds its term; one without a term holds nothing. */
export interface Join {
  pairs: readonly Ends[];
  arcs: readonly (Term | undefined)[];
  need: number;
}

/** Pairs that are all joined only if all the given ones are: a spanning forest of them, unless links are directed. */
export function spanningPairs({ nodes, directions }: Network, pairs: readonly Ends[]): Ends[] {
  if (directions.oneWayHops) {
    const distinct = new Map(pairs.map((pair) => [pair.from * nodes.length + pair.to, pair]));
    return [...distinct.values()];
  }
  const components = new Components(nodes.length);
  return pairs.filter(({ from, to }) => components.merge(from, to));
}

/** The arcs of the links in use, each with its link's weight. */
export function usedArcs({ network, hardware }: CutSpace, weightOf: (link: number) => number): (Term | undefined)[] {
  return hardware.linkUsed.flatMap((column, e) => {
    const term: Term | undefined = weightOf(e) > 0 ? [column, weightOf(e)] : undefined;
    return [term, network.directions.oneWayHops ? undefined : term];
  });
}

/** Minimum cuts over both arcs of each link. A join gives no term to an arc that cannot be taken. */
export function minCutsOf({ nodes, links }: Network): MinCuts {
  return new MinCuts(graphOf(nodes.length, links));
}

/** The cuts at which a point breaks a join. */
export function brokenJoins(cuts: MinCuts, join: Join, point: ArrayLike<number>, shouldStop: () => boolean): Row[] {
  const capacities = Float64Array.from(join.arcs, (term) => (term ? Math.max(0, term[1] * point[term[0]]) : 0));
  const rows = new Map<string, Row>();
  for (const { from, to } of join.pairs) {
    if (shouldStop()) break;
    for (const arcs of cuts.below(capacities, from, to, join.need)) {
      const terms = arcs.map((arc) => join.arcs[arc]).filter((term) => term !== undefined);
      rows.set(arcs.join(), atLeast(terms, join.need));
    }
  }
  return [...rows.values()];
}
