import type { Hop, IndexedRoute, Network } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';

export interface Route extends IndexedRoute {
  /** It is part of the instance's existing routing, and stays as it is. */
  isKept?: boolean;
}

/** The hops of a route, with those of its backup. */
export type Legs = Pick<Route, 'hops' | 'backup'>;

export function legsOf({ hops, backup }: Legs): Hop[][] {
  return backup ? [hops, backup] : [hops];
}

export function keyOf({ hops, backup }: Legs): string {
  return `${hops}|${backup}`;
}

/** Joins the routes of one demand that run alike. */
export function joined(routes: Route[]): Route[] {
  if (routes.length < 2) return routes;
  const byKey = new Map<string, Route>();
  for (const route of routes) {
    const twin = byKey.get(keyOf(route));
    byKey.set(keyOf(route), twin ? join(twin, route) : route);
  }
  return [...byKey.values()];
}

function join(first: Route, second: Route): Route {
  return {
    ...first,
    amount: first.amount + second.amount,
    channels: first.channels?.concat(second.channels ?? []),
    backupChannels: first.backupChannels?.concat(second.backupChannels ?? []),
  };
}

/** By demand: its routes, with the amounts that the instance asks to keep as routes of their own. */
export function routesByDemand({ demands, existing, flow }: Network, routes: IndexedRoute[]): Route[][] {
  const toKeep = new Map<string, number>();
  const nameOf = (route: IndexedRoute): string => `${route.demand} ${keyOf(route)}`;
  for (const route of existing.routes) toKeep.set(nameOf(route), (toKeep.get(nameOf(route)) ?? 0) + route.amount);
  const routesOf = demands.map((): Route[] => []);
  for (const route of routes) {
    const own = routesOf[route.demand];
    const kept = toKeep.size > 0 ? Math.min(route.amount, toKeep.get(nameOf(route)) ?? 0) : 0;
    const rest = route.amount - kept;
    if (kept === 0) own.push(route);
    else if (rest <= NOISE || flow === 'single-path' || route.channels) own.push({ ...route, isKept: true });
    else own.push({ ...route, amount: kept, isKept: true }, { ...route, amount: rest });
    // Which of several like routes has the existing channels is not known, so all of them stay.
    if (kept > 0 && !route.channels) toKeep.set(nameOf(route), (toKeep.get(nameOf(route)) ?? 0) - kept);
  }
  return routesOf;
}
