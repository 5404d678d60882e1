import type { LpResult } from '@plynet/lp';
import type { MethodContext } from '@plynet/method';
import { sum } from '@plynet/model';
import { MARGIN } from '@plynet/tolerances';
import { bestRoute } from '../best-route.ts';
import type { Draft } from '../draft.ts';
import { routeGraphs } from '../layer-graph.ts';
import { PathFinder } from '../path-finder.ts';
import type { Usage } from '../room.ts';
import { keyOf, type Legs } from '../routes.ts';
import { type Commodity, costOf, optionOf } from './commodities.ts';
import type { Master } from './master.ts';

/** A better route for a commodity, and the traffic-km that it promises to save at the present prices. */
interface Offer {
  commodity: Commodity;
  legs: Legs;
  gain: number;
}

const MOST_ROUNDS = 30;
const MOST_OFFERS_IN_A_ROUND = 1000;
/** The gains add up to a bound on what is left to save. Pricing ends once that is this share of all traffic-km. */
const CLOSE_ENOUGH = 0.002;

/** Column generation. Returns the last optimum of the LP, or nothing if there was none in time or nothing to gain. */
export function generateRoutes(
  clock: Pick<MethodContext, 'remaining' | 'shouldStop'>,
  draft: Draft,
  master: Master,
  { commodities, hopLength }: { commodities: Commodity[]; hopLength: number },
): LpResult | undefined {
  const graphOf = routeGraphs(draft);
  const total = costOf(commodities);
  let lp: LpResult | undefined;
  let entering = commodities.filter(({ options }) => options.length > 1);
  for (let round = 0; round < MOST_ROUNDS && !clock.shouldStop(); round++) {
    const prices = lp ? master.pricesOf(lp.duals) : new Float64Array(draft.room.left.length);
    const priceOf = (usage: Usage): number => usage.reduce((price, [r, amount]) => price + prices[r] * amount, 0);
    const finders: PathFinder[] = [];
    const finderOf = (layer: number): PathFinder => {
      if (finders[layer]) return finders[layer];
      const graph = graphOf(layer);
      const { unit } = draft.network.layers[layer];
      const lengths = graph.km.map((km, arc) => unit * (km + hopLength) + priceOf(graph.usage[arc]));
      finders[layer] = new PathFinder(graph, lengths);
      return finders[layer];
    };
    const offers: Offer[] = [];
    for (const commodity of commodities) {
      if (lp && clock.shouldStop()) return lp;
      const { demand, barred, options, amount } = commodity;
      const lengths = options.map(({ cost, usage }) => cost + priceOf(usage));
      const least = Math.min(...lengths);
      const present = options[lengths.indexOf(least)];
      const finder = finderOf(draft.network.demands[demand].layer);
      const found = bestRoute(draft, finder, { demand, below: least * (1 - MARGIN), barred, present });
      if (found) offers.push({ commodity, legs: found, gain: amount * (least - found.length) });
    }
    const gain = sum(offers.map((offer) => offer.gain));
    if (gain <= CLOSE_ENOUGH * total && (lp || offers.length + entering.length === 0)) break;
    for (const { commodity, legs } of worthwhile(offers, total)) {
      if (commodity.options.some((option) => keyOf(option) === keyOf(legs))) continue;
      commodity.options.push(optionOf(draft, commodity.demand, legs, hopLength));
      entering.push(commodity);
    }
    if (entering.length === 0) break;
    master.add([...new Set(entering)]);
    entering = [];
    const result = master.model.solveLp({ timeLimit: clock.remaining() });
    if (result.status !== 'optimal') break;
    lp = result;
  }
  // A solve that was cut short leaves columns and rows of which the last optimum knows nothing.
  return (
    lp && {
      ...lp,
      values: padded(lp.values, master.start()),
      duals: padded(lp.duals, new Float64Array(master.uppers.length)),
    }
  );
}

function padded(known: Float64Array, defaults: Float64Array): Float64Array {
  defaults.set(known);
  return defaults;
}

/** The best offers. The many that together gain next to nothing would only make the LP large. */
function worthwhile(offers: Offer[], total: number): Offer[] {
  offers.sort((a, b) => b.gain - a.gain);
  let dropped = 0;
  let count = offers.length;
  while (count > 1 && dropped + offers[count - 1].gain < (CLOSE_ENOUGH * total) / 2) dropped += offers[--count].gain;
  return offers.slice(0, Math.min(count, MOST_OFFERS_IN_A_ROUND));
}
