import { type Hop, hasBackup } from '@plynet/model';
import type { Draft } from './draft.ts';
import type { Found, PathFinder } from './path-finder.ts';
import { type Legs, legsOf } from './routes.ts';

export interface RouteRequest {
  demand: number;
  /** Only a route of less than this length, with its backup, is wanted. */
  below: number;
  /** Failures that may not hit it. */
  barred: number[];
  /** A route that the demand has. */
  present: Legs;
  accepts?: (hops: Hop[]) => boolean;
}

export interface FoundRoute extends Legs {
  length: number;
}

/**
 * The shortest admissible route of a demand. Under 1+1 it is the best of a few pairs: the shortest path and each present
 * leg, each with the shortest leg that shares no failure with it.
 */
export function bestRoute(draft: Draft, finder: PathFinder, request: RouteRequest): FoundRoute | undefined {
  const { demand: k, barred, present } = request;
  const demand = draft.network.demands[k];
  const { layer, from, to, maxKm, maxHops } = demand;
  const accepts = (hops: Hop[]): boolean => draft.allows(layer, k, from, hops) && (request.accepts?.(hops) ?? true);
  const find = (below: number, failures: Iterable<number>): Found | undefined =>
    finder.find({ from, to, maxKm, maxHops, below, barred: failures, accepts });
  if (!hasBackup(demand)) return find(request.below, barred);

  const shortest = find(request.below / 2, []);
  if (!shortest) return undefined;
  const presentLegs = legsOf(present).filter((hops) => String(hops) !== String(shortest.hops));
  const firstLegs = [shortest, ...presentLegs.map((hops) => ({ hops, length: finder.lengthOf(from, hops) }))];
  let best: FoundRoute | undefined;
  for (const first of firstLegs) {
    const below = (best?.length ?? request.below) - first.length;
    const second = below > shortest.length ? find(below, draft.risks.ofLeg(k, first.hops)) : undefined;
    if (second) best = { hops: first.hops, backup: second.hops, length: first.length + second.length };
  }
  return best;
}
