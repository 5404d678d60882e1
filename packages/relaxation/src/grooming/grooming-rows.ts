import { atLeast } from '@plynet/lp';
import { sumOf, times } from '../terms.ts';
import { addDetours, addUnlistedDetours, type Detours, detourTerms } from './detours.ts';
import { addEndRows } from './end-rows.ts';
import { keepContainers, keepDetours } from './existing.ts';
import type { HopLimits } from './hop-limits.ts';
import type { LogicalNetwork } from './logical-network.ts';
import { addTwoHopPaths } from './two-hop-paths.ts';

/**
 * Layer by layer, the hops at each site hold what ends there, and what makes a detour passes through some site.
 * Returns the columns of the detours that have no path of two hops.
 */
export function addGroomingRows(logical: LogicalNetwork, withDetours: boolean, hopLimits: HopLimits): number[] {
  const pathless: number[][] = [];
  const { problem, sites, layering } = logical;
  keepContainers(logical);
  const detours: Detours = withDetours ? addDetours(logical) : new Map();
  for (const layer of layering.active) {
    const ofLayer = detours.get(layer);
    const transit = new Map<number, number>();
    if (ofLayer) {
      for (const [v, site] of sites.of.entries()) {
        if (layering.owns(layer, v) && !transit.has(site)) transit.set(site, problem.addColumn());
      }
      keepDetours(logical, layer, detours, transit);
      const more = logical.allPairs
        ? addTwoHopPaths(logical, layer, ofLayer, transit, hopLimits)
        : [addUnlistedDetours(logical, layer)];
      pathless.push(more);
      const fewest = [...ofLayer.values()].flatMap((detour) => times(detour.transits, detourTerms(detour)));
      const passes = [...fewest, ...sumOf(more)];
      problem.addRow(atLeast([...sumOf(transit.values()), ...times(-1, passes)], 0));
    }
    addEndRows(logical, layer, transit);
  }
  return pathless.flat();
}
