import { atLeast, type Term } from '@plynet/lp';
import { sumOf, times } from '../terms.ts';
import { cheapestDetour } from './cheapest-detour.ts';
import type { Containers, SitePair } from './containers.ts';
import { type Detour, detourTerms } from './detours.ts';
import type { LogicalNetwork } from './logical-network.ts';

/** Pairs times sites squared, above which the row is left out. */
const MOST_WORK = 1e9;

/** What a unit of a pair's traffic pays at least, on one hop and on more. */
type Fares = (pair: SitePair) => { direct: number; detour: number };

/**
 * A metric inequality on the hops of a layer, with their prices as lengths: the room on them is worth at least what
 * all traffic pays. So a detour cannot cross the map in two hops of the cheapest mode. `vias` are the sites that
 * traffic can pass through.
 */
export function addHopMetric(
  logical: LogicalNetwork,
  layer: number,
  detours: ReadonlyMap<number, Detour>,
  vias: number[],
): void {
  const { problem, sites, layout } = logical;
  const hops = layout.hopPrices?.[layer];
  if (!hops || (detours.size + sites.traffic[layer].size) * vias.length ** 2 > MOST_WORK) return;
  const passing = new Float64Array(sites.count);
  const faresOf: Fares = ([from, to]) => {
    const others = vias.filter((site) => site !== from && site !== to);
    const direct = hops[from * sites.count + to];
    const detour = cheapestDetour([from, to], others, { hops, passing }).price;
    // Any fare will do for a way that there is not.
    const least = Math.min(direct, detour) < Infinity ? Math.min(direct, detour) : 0;
    return { direct: direct < Infinity ? direct : least, detour: detour < Infinity ? detour : least };
  };
  const { ofPair, onHop } = logical.kept[layer];
  let { terms, need } = unlistedPart(logical, layer, hops, faresOf);
  for (const [key, listed] of detours) {
    const { direct, detour } = faresOf(listed.pair);
    terms.push(...times(direct, [...logical.roomBetween(...listed.pair, layer), ...times(-1, listed.own)]));
    terms.push(...times(direct - detour, detourTerms(listed)));
    need += direct * (listed.amount + (onHop.get(key) ?? 0)) - detour * (ofPair.get(key) ?? 0);
  }
  const scale = hops.reduce((most, price) => (price < Infinity ? Math.max(most, price) : most), 0);
  if (scale > 0) problem.addRow(atLeast(times(1 / scale, terms), need / scale));
}

/**
 * The traffic of the pairs that are not listed pays for a detour. Each of their containers is worth the most that any
 * at its site could be: its room, and what its direct traffic saves.
 */
function unlistedPart(
  { sites, sides, layering, layout, space }: LogicalNetwork,
  layer: number,
  hops: Float64Array,
  faresOf: Fares,
): { terms: Term[]; need: number } {
  const { layers } = space.network;
  const savings = new Map<number, { most: number; each: number }>();
  let need = 0;
  for (const [key, { from, to, amount, onOneHop }] of sites.traffic[layer]) {
    if (layout.pairs.has(key)) continue;
    const { direct, detour } = faresOf([from, to]);
    need += amount * detour;
    savings.set(key, { most: onOneHop, each: Math.max(0, detour - direct) });
  }
  const terms = layering.servers[layer].flatMap((server) => {
    const { unlisted } = layout.containers.get(server) as Containers;
    const room = layers[server].unit / layers[layer].unit;
    const worthOf = (from: number, to: number): number => {
      const key = sites.key(from, to);
      if (from === to || layout.pairs.has(key) || !layout.reach.joins(server, from, to)) return 0;
      const { most, each } = savings.get(key) ?? { most: 0, each: 0 };
      return room * hops[from * sites.count + to] + Math.min(room, most) * each;
    };
    return [...unlisted].flatMap(([site, [leaving]]) => {
      const worth = Math.max(...[...unlisted.keys()].map((other) => worthOf(site, other)));
      // An undirected container is counted at both its ends.
      return sumOf([leaving], (worth * sides.length) / 2);
    });
  });
  return { terms, need };
}
