import { loadingsOf, volumeOf } from '@plynet/cuts';
import { atLeast } from '@plynet/lp';
import { sumOf, times } from '../terms.ts';
import { addDetours, addUnlistedDetours, type Detours, detourTerms } from './detours.ts';
import { addEndRows } from './end-rows.ts';
import { keepContainers, keepDetours } from './existing.ts';
import { HopLimits } from './hop-limits.ts';
import type { Layout } from './layout.ts';
import { LogicalNetwork } from './logical-network.ts';
import { addTwoHopPaths } from './two-hop-paths.ts';

/** Further traffic matrices are known to node rounding and the cuts only. */
const MOST_LOADINGS = 6;

export interface GroomingRows {
  base: LogicalNetwork;
  hopLimits: HopLimits;
  /** The columns of the detours that have no path of two hops. */
  longDetours: number[];
}

/** Makes a layout carry each traffic matrix in turn. Only the heaviest gets two-hop paths. */
export function addGroomingRows(layout: Layout, withDetours: boolean): GroomingRows {
  const loadings = loadingsOf(layout.space.network).slice(0, MOST_LOADINGS);
  const heaviest = loadings.reduce((a, b) => (volumeOf(b) > volumeOf(a) ? b : a));
  const logicals = loadings.map(
    (loading) => new LogicalNetwork(layout, loading, layout.allPairs && loading === heaviest),
  );
  const hopLimits = new HopLimits();
  keepContainers(layout);
  const longDetours = logicals.flatMap((logical) => addLoadingRows(logical, withDetours, hopLimits));
  return { base: logicals[0], hopLimits, longDetours };
}

/**
 * Layer by layer, the hops at each site hold what ends there, and what makes a detour passes through some site.
 * Returns the columns of the detours that have no path of two hops.
 */
function addLoadingRows(logical: LogicalNetwork, withDetours: boolean, hopLimits: HopLimits): number[] {
  const pathless: number[][] = [];
  const { problem, sites, layering } = logical;
  const detours: Detours = withDetours ? addDetours(logical) : new Map();
  for (const layer of layering.active) {
    const ofLayer = detours.get(layer);
    const transit = new Map<number, number>();
    if (ofLayer) {
      for (const [v, site] of sites.of.entries()) {
        if (layering.owns(layer, v) && !transit.has(site)) transit.set(site, problem.addColumn());
      }
      keepDetours(logical, layer, detours, transit);
      const more = logical.withPaths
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
