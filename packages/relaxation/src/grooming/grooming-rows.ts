import { loadingsOf, volumeOf } from '@plynet/cuts';
import { atLeast } from '@plynet/lp';
import { sum } from '@plynet/model';
import { sumOf, times } from '../terms.ts';
import { DetourPaths } from './detour-paths.ts';
import { addDetours, addUnlistedDetours, type Detours, detourTerms } from './detours.ts';
import { addEndRows } from './end-rows.ts';
import { keepContainers } from './existing.ts';
import { HopLimits } from './hop-limits.ts';
import { addHopMetric } from './hop-metric.ts';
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
  /** Where the layout prices paths. */
  paths?: DetourPaths;
}

/** Makes a layout carry each traffic matrix in turn. Only the heaviest gets paths. */
export function addGroomingRows(layout: Layout, withDetours: boolean): GroomingRows {
  const loadings = loadingsOf(layout.space.network).slice(0, MOST_LOADINGS);
  const heaviest = loadings.reduce((a, b) => (volumeOf(b) > volumeOf(a) ? b : a));
  const logicals = loadings.map(
    (loading) => new LogicalNetwork(layout, loading, layout.allPairs && loading === heaviest),
  );
  const hopLimits = new HopLimits();
  keepContainers(layout);
  const paths = layout.pricesPaths ? new DetourPaths(logicals[loadings.indexOf(heaviest)], hopLimits) : undefined;
  const longDetours = logicals.flatMap((logical) => addLoadingRows(logical, withDetours, hopLimits, paths));
  return { base: logicals[0], hopLimits, longDetours, paths };
}

/**
 * Layer by layer, the hops at each site hold what ends there, and what makes a detour passes through some site.
 * Returns the columns of the detours that have no path of two hops.
 */
function addLoadingRows(
  logical: LogicalNetwork,
  withDetours: boolean,
  hopLimits: HopLimits,
  paths?: DetourPaths,
): number[] {
  const pathless: number[][] = [];
  const { problem, sites, layering } = logical;
  const detours: Detours = withDetours ? addDetours(logical) : new Map();
  for (const layer of layering.active) {
    const ofLayer = detours.get(layer);
    const transit = new Map<number, number>();
    if (ofLayer) {
      const { ofPair, through } = logical.kept[layer];
      for (const [v, site] of sites.of.entries()) {
        if (!layering.owns(layer, v) || transit.has(site)) continue;
        transit.set(site, problem.addColumn({ lower: through.get(site) ?? 0 }));
      }
      let more: number[] = [];
      if (!logical.withPaths) more = [addUnlistedDetours(logical, layer)];
      else if (paths) paths.addLayer(layer, ofLayer, transit);
      else more = addTwoHopPaths(logical, layer, ofLayer, transit, hopLimits);
      pathless.push(more);
      addHopMetric(logical, layer, ofLayer, [...transit.keys()]);
      const fewest = [...ofLayer.values()].flatMap((detour) => times(detour.transits, detourTerms(detour)));
      const passes = [...fewest, ...sumOf(more)];
      // The existing routes may pass through more sites than the fewest.
      const keptFewest = sum([...ofPair].map(([key, amount]) => amount * (ofLayer.get(key)?.transits ?? 1)));
      const beyond = sum([...through.values()]) - keptFewest;
      problem.addRow(atLeast([...sumOf(transit.values()), ...times(-1, passes)], beyond));
    }
    addEndRows(logical, layer, transit);
  }
  return pathless.flat();
}
