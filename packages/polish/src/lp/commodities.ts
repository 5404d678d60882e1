import { isDiversified, sum } from '@plynet/model';
import type { Draft } from '../draft.ts';
import type { Usage } from '../room.ts';
import { joined, type Legs, legsOf, type Route } from '../routes.ts';

/** A route that a commodity can take. */
export interface Option extends Legs {
  /** What the draft has on it. */
  amount: number;
  /** Traffic-km, and use of resources, for one container. */
  cost: number;
  usage: Usage;
  /** Set once it is in the LP. */
  column?: number;
}

/** The part of a demand that the LP may route anew. */
export interface Commodity {
  demand: number;
  /** The draft's routes that it stands for. */
  routes: Route[];
  amount: number;
  /** The amount that one unit of a column stands for. */
  step: number;
  /** Failures that its routes must keep clear of. */
  barred: number[];
  options: Option[];
  /** Set once it is in the LP. */
  row?: number;
}

/** A hop counts as this share of the mean km of a hop, so that of two routes of one length the more direct one wins. */
const HOP_SHARE = 0.002;

/** What a hop adds to a route's km in the LP. Where no hop has a length, hops alone count. */
export function hopLengthOf(draft: Draft): number {
  const hops = draft.routesOf.flat().flatMap((route) => route.hops);
  const km = draft.kmOf(hops);
  return km > 0 ? (HOP_SHARE * km) / hops.length : 1;
}

export function optionOf(draft: Draft, demand: number, legs: Legs, hopLength: number, amount = 0): Option {
  const { hops, backup } = legs;
  const { unit } = draft.network.layers[draft.network.demands[demand].layer];
  const length = draft.kmOfRoute(legs) + hopLength * legsOf(legs).flat().length;
  return { hops, backup, amount, cost: unit * length, usage: draft.usageOfRoute(demand, legs) };
}

/** What the draft's routes of these commodities cost in the LP. */
export function costOf(commodities: Commodity[]): number {
  return sum(commodities.flatMap(({ options }) => options.map(({ amount, cost }) => amount * cost)));
}

/**
 * The commodities of these demands. Routes with channels have none, as the LP knows no slots. The routes of a diversified
 * demand limit one another, so one of them moves at a time: which, depends on `turn`.
 */
export function commoditiesOf(draft: Draft, demands: number[], hopLength: number, turn: number): Commodity[] {
  const { network } = draft;
  return demands.flatMap((demand): Commodity | [] => {
    const all = draft.routesOf[demand];
    const free = all.filter((route) => !route.isKept && !route.channels);
    if (free.length === 0) return [];
    const routes = isDiversified(network.demands[demand]) ? [free[turn % free.length]] : free;
    const amount = sum(routes.map((route) => route.amount));
    return {
      demand,
      routes,
      amount,
      step: network.flow === 'single-path' ? amount : 1,
      barred: draft.risks.barredTo(demand, all, routes),
      options: joined(routes).map((route) => optionOf(draft, demand, route, hopLength, route.amount)),
    };
  });
}
