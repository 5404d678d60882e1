import type { Limits } from '@plynet/cuts';
import { equalTo } from '@plynet/lp';
import { carriedAmount, sum } from '@plynet/model';
import { append, sumOf } from '../terms.ts';
import type { SitePair } from './containers.ts';
import { type Detour, detourTerms } from './detours.ts';
import type { HopLimits } from './hop-limits.ts';
import type { LogicalNetwork } from './logical-network.ts';
import { addPathLoads } from './path-loads.ts';

/**
 * Gives each detour of a layer a choice: through one site, on the hops to and from it, or through two or more sites
 * anywhere. Returns the columns of the latter.
 */
export function addTwoHopPaths(
  logical: LogicalNetwork,
  layer: number,
  detours: ReadonlyMap<number, Detour>,
  transit: ReadonlyMap<number, number>,
  hopLimits: HopLimits,
): number[] {
  const { problem, sites } = logical;
  const { reach } = logical.layout;
  const { layers } = logical.space.network;
  const rooms = new Map([...detours].map(([key, { pair }]) => [key, logical.roomBetween(...pair, layer)]));
  const onPair = new Map<number, number[]>();
  const through = new Map<number, number[]>();
  const longer: number[] = [];
  for (const [key, detour] of detours) {
    if (detourTerms(detour).length === 0) continue;
    const [from, to] = detour.pair;
    const mostThat = (allows: (limits: Limits) => boolean): number => {
      if (detour.own.length > 0 && allows(layers[layer])) return Infinity;
      return detour.demands.every(allows) && detour.own.length === 0
        ? Infinity
        : sum(detour.demands.filter(allows).map(carriedAmount));
    };
    // A detour that passes through two sites or more anyway has no choice.
    if (detour.transits > 1) continue;
    const choices = [
      problem.addColumn({ upper: mostThat((limits) => reach.allowsTransits(layer, from, to, 2, limits)) }),
    ];
    longer.push(choices[0]);
    for (const site of transit.keys()) {
      const hops: SitePair[] = [
        [from, site],
        [site, to],
      ];
      if (!hops.every((hop) => rooms.get(sites.key(...hop))?.length)) continue;
      const upper = mostThat((limits) => limits.maxHops > 1 && reach.allowsVia(layer, from, site, to, limits));
      if (upper === 0) continue;
      const path = problem.addColumn({ upper });
      choices.push(path);
      append(through, site, path);
      for (const hop of hops) {
        append(onPair, sites.key(...hop), path);
        hopLimits.add(logical, layer, detour, hop, path);
      }
    }
    const kept = logical.kept[layer].ofPair.get(key) ?? 0;
    problem.addRow(equalTo([...detourTerms(detour), ...sumOf(choices, -1)], kept));
  }
  addPathLoads(logical, layer, detours, transit, { onHop: onPair, through });
  return longer;
}
