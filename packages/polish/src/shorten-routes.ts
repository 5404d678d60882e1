import type { Hop } from '@plynet/model';
import { NOISE, scaled } from '@plynet/tolerances';
import { bestRoute } from './best-route.ts';
import type { Draft } from './draft.ts';
import type { FailureStates } from './failure-states.ts';
import { type LayerGraph, routeGraphs } from './layer-graph.ts';
import { PathFinder } from './path-finder.ts';
import { joined, type Legs, legsOf, type Route } from './routes.ts';
import { shorterThan } from './shorten-paths.ts';

/**
 * Moves single routes of these demands, each as a whole: to a shorter path that has room, or onto another route of its
 * demand that is no longer.
 */
export function shortenRoutes(
  draft: Draft,
  demands: number[],
  shouldStop: () => boolean,
  states?: FailureStates,
): void {
  const graphOf = routeGraphs(draft);
  const anywhere: PathFinder[] = [];
  for (const k of demands) {
    if (shouldStop()) break;
    const { layer, from, to } = draft.network.demands[k];
    const graph = graphOf(layer);
    anywhere[layer] ??= new PathFinder(graph, graph.km);
    const least = anywhere[layer].distance(from, to);
    for (const route of draft.routesOf[k]) {
      const isLong = least * legsOf(route).length < shorterThan(draft.kmOfRoute(route));
      if (!route.isKept && isLong) shorten(draft, graph, route, states);
    }
    for (let hasJoined = true; hasJoined; ) hasJoined = joinOne(draft, k, states);
  }
}

function shorten(draft: Draft, graph: LayerGraph, route: Route, states?: FailureStates): void {
  const { demand, amount } = route;
  const { layer } = draft.network.demands[demand];
  const freed = draft.addRoutes(new Map(), [route], 1);
  const finder = new PathFinder(graph, graph.kmWithRoom(amount, freed));
  const barred = draft.risks.barredTo(demand, draft.routesOf[demand], [route]);
  const { channels } = route;
  const accepts = channels && ((hops: Hop[]): boolean => draft.slots.channelsFor(layer, hops, channels) !== undefined);
  setSlots(draft, route, 'release');
  const found = bestRoute(draft, finder, {
    demand,
    below: shorterThan(draft.kmOfRoute(route)),
    barred,
    present: route,
    accepts,
  });
  setSlots(draft, route, 'take');
  if (found) tryLegs(draft, route, found, states);
}

/** Says whether one of a demand's routes could join another. */
function joinOne(draft: Draft, demand: number, states?: FailureStates): boolean {
  const routes = draft.routesOf[demand];
  // Under single-path flow, only diversified demands have several routes, and those are no splits.
  if (routes.length < 2 || draft.network.flow === 'single-path') return false;
  for (const route of routes.toSorted((a, b) => a.amount - b.amount)) {
    const km = draft.kmOfRoute(route);
    for (const other of route.isKept ? [] : routes) {
      if (other === route || other.isKept || draft.kmOfRoute(other) > km + scaled(NOISE, km)) continue;
      if (!tryLegs(draft, route, other, states)) continue;
      const moved = draft.routesOf[demand];
      draft.routesOf[demand] = [...moved.filter((r) => r.isKept), ...joined(moved.filter((r) => !r.isKept))];
      return true;
    }
  }
  return false;
}

/** Gives a route other legs, unless they lack room or slots in some state, or leave its demand open to a failure. */
function tryLegs(draft: Draft, route: Route, { hops, backup }: Legs, states?: FailureStates): boolean {
  const { demand } = route;
  setSlots(draft, route, 'release');
  const moved = withChannels(draft, { ...route, hops, backup });
  const routes = draft.routesOf[demand].map((other) => (other === route ? (moved ?? route) : other));
  const change = draft.addRoutes(draft.addRoutes(new Map(), [route], -1), moved ? [moved] : [], 1);
  const fits = moved !== undefined && draft.risks.areSafe(demand, routes) && draft.room.allows(change);
  const hasMoved = fits && (states?.tryRoutes(demand, routes) ?? true) && draft.room.tryChange(change);
  if (hasMoved) draft.routesOf[demand] = routes;
  setSlots(draft, hasMoved ? moved : route, 'take');
  return hasMoved;
}

/** The route with channels that are free on its legs, if it needs any and there are enough. */
function withChannels({ network, slots }: Draft, route: Route): Route | undefined {
  if (!route.channels) return route;
  const { layer } = network.demands[route.demand];
  const channels = slots.channelsFor(layer, route.hops, route.channels);
  if (!channels || !route.backup) return channels && { ...route, channels };
  slots.take(layer, route.hops, channels);
  const backupChannels = slots.channelsFor(layer, route.backup, route.backupChannels ?? []);
  slots.release(layer, route.hops, channels);
  return backupChannels && { ...route, channels, backupChannels };
}

function setSlots({ network, slots }: Draft, route: Route, action: 'take' | 'release'): void {
  const { layer } = network.demands[route.demand];
  slots[action](layer, route.hops, route.channels);
  slots[action](layer, route.backup ?? [], route.backupChannels);
}
