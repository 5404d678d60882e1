import type { Hop } from '@plynet/model';
import type { PlanView } from '../plan-view.ts';

/**
 * Returns a function from a hop to a number that depends only on where it runs, in which layers. The ids and
 * orientation of grooming paths are a method's choice, so two plans are compared by these numbers, shared in `known`.
 */
export function shapes({ network, solution }: PlanView, known: Map<string, number>): (hop: Hop) => number {
  const { links, layers, nodes, directions } = network;
  const found: number[] = [];
  const keyOf = (hop: Hop): string => {
    if (hop < links.length) return JSON.stringify(links[hop].id);
    const { layer, from, to, hops } = solution.groomingPaths[hop - links.length];
    // By ids, since two instances may number their nodes differently.
    const ordered = directions.oneWayHops || nodes[from].id < nodes[to].id ? hops : hops.toReversed();
    return JSON.stringify([layers[layer].id, ordered.map(shapeOf)]);
  };
  function shapeOf(hop: Hop): number {
    if (found[hop] !== undefined) return found[hop];
    const key = keyOf(hop);
    found[hop] = known.get(key) ?? known.size;
    known.set(key, found[hop]);
    return found[hop];
  }
  return shapeOf;
}
