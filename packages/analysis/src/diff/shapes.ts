import { type Hop, hopEnds } from '@plynet/model';
import type { PlanView } from '../plan-view.ts';

/**
 * Returns a function from a hop to a number that depends only on where it runs, in which layers. The ids and
 * orientation of grooming paths are a method's choice, so two plans are compared by these numbers, shared in `known`.
 */
export function shapes({ network, solution }: PlanView, known: Map<string, number>): (hop: Hop) => number {
  const linkCount = network.links.length;
  const found: number[] = [];
  return function shapeOf(hop: Hop): number {
    if (hop < linkCount) return hop;
    if (found[hop] !== undefined) return found[hop];
    const { layer, from, to, hops } = solution.groomingPaths[hop - linkCount];
    const [first] = hopEnds(network, from, to);
    const ordered = first === from ? hops : hops.toReversed();
    const key = `${layer}:${ordered.map(shapeOf)}`;
    found[hop] = known.get(key) ?? linkCount + known.size;
    known.set(key, found[hop]);
    return found[hop];
  };
}
