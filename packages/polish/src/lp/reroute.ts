import { type MethodContext, within } from '@plynet/method';
import { sum } from '@plynet/model';
import { exceeds, FEASIBILITY, NOISE } from '@plynet/tolerances';
import type { Draft } from '../draft.ts';
import type { Route } from '../routes.ts';
import { type Commodity, commoditiesOf, costOf, hopLengthOf } from './commodities.ts';
import { Master } from './master.ts';
import { generateRoutes } from './pricing.ts';
import { wholeValues } from './rounding.ts';

/** The share of the time that pricing may take. The rest is for rounding. */
const PRICING_SHARE = 0.75;
/** One route less is worth this share of the traffic-km of a mean commodity. */
const ROUTE_CHARGE = 0.1;
/** All joining of routes together may add this share to the least traffic-km. */
const ALLOWANCE = 0.004;

/**
 * Routes these demands anew, all at once, on the draft's grooming paths: where those are full, one demand can get a
 * shorter route only if others make way.
 */
export function rerouteTogether(context: MethodContext, draft: Draft, demands: number[], turn: number): void {
  const hopLength = hopLengthOf(draft);
  const commodities = commoditiesOf(draft, demands, hopLength, turn);
  if (commodities.length === 0) return;
  const master = new Master(context.backends.lp, draft.room, commodities);
  try {
    const pricing = within(context, PRICING_SHARE * context.remaining());
    const lp = generateRoutes(pricing, draft, master, { commodities, hopLength });
    if (!lp) return;
    const total = costOf(commodities) / master.scale;
    const aim = { routeCharge: (ROUTE_CHARGE * total) / commodities.length, ceiling: lp.objective + ALLOWANCE * total };
    const values = draft.network.flow === 'fractional' ? lp.values : wholeValues(master, lp, aim, context.shouldStop);
    adopt(draft, master.members, values);
  } finally {
    master.model.dispose();
  }
}

/** Puts the LP's routes in place of the draft's, if they are shorter, or as long and fewer. */
function adopt(draft: Draft, members: Commodity[], values: Float64Array): void {
  const fresh = members.map((commodity) => routesAt(commodity, values));
  const before = members.flatMap(({ routes }) => routes);
  const after = fresh.flat();
  const kmBefore = draft.trafficKm(before);
  const kmAfter = draft.trafficKm(after);
  if (exceeds(kmAfter, kmBefore, NOISE)) return;
  const hopsOf = (routes: Route[]): number => sum(routes.map(({ amount, hops }) => amount * hops.length));
  const isSimpler = (after.length - before.length || hopsOf(after) - hopsOf(before)) < 0;
  if (!exceeds(kmBefore, kmAfter) && !isSimpler) return;
  const change = draft.addRoutes(new Map(), before, -1);
  if (!draft.room.tryChange(draft.addRoutes(change, after, 1))) return;
  for (const [i, { demand, routes }] of members.entries()) {
    draft.routesOf[demand] = draft.routesOf[demand].flatMap((route) => {
      if (route === routes[0]) return fresh[i];
      return routes.includes(route) ? [] : route;
    });
  }
}

/** A commodity's routes at a point. The largest takes up the solver's errors, so that they add up exactly. */
function routesAt({ demand, options, step, amount }: Commodity, values: Float64Array): Route[] {
  const routes = options
    .map(({ hops, backup, column = -1 }) => ({ demand, hops, backup, amount: step * (values[column] ?? 0) }))
    .sort((a, b) => b.amount - a.amount)
    .filter((route, i) => i === 0 || route.amount > FEASIBILITY);
  routes[0].amount = amount - sum(routes.slice(1).map((route) => route.amount));
  return routes;
}
