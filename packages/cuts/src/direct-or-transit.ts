import { atLeast, type Term, violation } from '@plynet/lp';
import { LOOSE_MARGIN } from '@plynet/tolerances';
import { type Cover, type CoverItem, mixedIntegerRounding, surplusOf } from './capacity/mir.ts';
import { designItems } from './capacity/supply-graph.ts';
import { divisorsOf } from './covers.ts';
import type { CutFamily, CutSpace } from './family.ts';
import { type Layering, layeringOf } from './structure/layering.ts';
import { Sites, type SiteTraffic } from './structure/sites.ts';

/**
 * Covers whose shortfall, need − Σ weight · x, is traffic that cannot go from one site to the other in one hop.
 * `hops` weighs the containers and link designs between the two by what each holds. A whole one carries at most
 * `onOneHop` of this traffic, and the last one only the remainder.
 */
export function directLimits(
  { amount, onOneHop }: Pick<SiteTraffic, 'amount' | 'onOneHop'>,
  hops: readonly CoverItem[],
): Cover[] {
  const items = hops.map((item) => (item.integer ? { ...item, weight: Math.min(item.weight, onOneHop) } : item));
  const shortfall: CoverItem = { column: -1, weight: 1, integer: false, lower: 0, upper: Infinity };
  const cover = { items: [shortfall, ...items], need: amount };
  const rounded = divisorsOf(cover).flatMap((divisor) => mixedIntegerRounding(cover, divisor) ?? []);
  return [cover, ...rounded].map(({ items: [{ weight: scale }, ...rest], need }) => ({
    items: rest.map((item) => ({ ...item, weight: item.weight / scale })),
    need: need / scale,
  }));
}

/** All hops of a layer together hold its traffic once, and once more whatever does not go direct. */
export const directOrTransit: CutFamily = {
  name: 'direct-or-transit',
  create(space) {
    const layering = layeringOf(space.network);
    const counted = new Set(space.containers?.map(({ layer }) => layer));
    const layers = layering.active.filter((l) => layering.servers[l].every((server) => counted.has(server)));
    const sites = new Sites(space.network, layering);
    const balances = layers.filter((l) => sites.traffic[l].size > 0).map((l) => balanceOf(space, layering, sites, l));
    if (balances.length === 0) return undefined;
    return {
      separate: (point) =>
        balances.flatMap(({ terms, amount, limits }) => {
          const all = [...terms];
          let need = amount;
          for (const covers of limits) {
            const tightest = covers.reduce((a, b) => (surplusOf(b, point) < surplusOf(a, point) ? b : a));
            if (surplusOf(tightest, point) >= 0) continue;
            for (const { column, weight } of tightest.items) all.push([column, weight]);
            need += tightest.need;
          }
          const row = atLeast(all, need);
          return violation(row, point) > LOOSE_MARGIN * need ? [row] : [];
        }),
    };
  },
};

/** Σ terms is the room that the hops between sites leave for the demands of a layer, which add up to `amount`. */
function balanceOf(
  space: CutSpace,
  { servers, owns, carried }: Layering,
  sites: Sites,
  l: number,
): { terms: Term[]; amount: number; limits: Cover[][] } {
  const { layers, links } = space.network;
  const terms: Term[] = [];
  const hops = new Map<number, CoverItem[]>();
  const keysOf = ({ from, to }: { from: number; to: number }): number[] =>
    sites.of[from] === sites.of[to] ? [] : sites.keysServed(sites.of[from], sites.of[to]);
  const addHop = (key: number, item: CoverItem): void => {
    terms.push([item.column, item.weight]);
    if (!hops.get(key)?.push(item)) hops.set(key, [item]);
  };
  for (const [e, link] of links.entries()) {
    if (!carried[e].includes(l)) continue;
    for (const key of keysOf(link)) for (const item of designItems(space, e, 1 / link.size[l])) addHop(key, item);
  }
  for (const container of space.containers ?? []) {
    const { layer, from, to, column } = container;
    const weight = layers[layer].unit / layers[l].unit;
    for (const key of keysOf(container)) {
      if (layer === l) terms.push([column, -1]);
      else if (servers[l].includes(layer) && owns(l, from) && owns(l, to)) {
        addHop(key, { column, weight, integer: true, lower: 0, upper: Infinity });
      }
    }
  }
  const pairs = [...sites.traffic[l]];
  return {
    terms,
    amount: pairs.reduce((total, [, { amount }]) => total + amount, 0),
    limits: pairs.map(([key, traffic]) => directLimits(traffic, hops.get(key) ?? [])),
  };
}
