import { exposuresOf } from '@plynet/formulation';
import {
  failuresHitting,
  hasDedicatedProtection,
  type IndexedRoute,
  type Network,
  type Routing,
  walker,
} from '@plynet/model';
import { NOISE } from '@plynet/tolerances';

/** The routes that leave a protected demand open to a failure that it must survive. */
export function unsafeRoutes(network: Network, routing: Routing): Set<IndexedRoute> {
  const walk = walker(network, routing);
  const unsafe = new Set<IndexedRoute>();
  /** By demand and failure: the diversified flow that it hits. */
  const lost = new Map<number, number>();
  for (const route of routing.routes) {
    const demand = network.demands[route.demand];
    if (!hasDedicatedProtection(demand)) continue;
    const { from, amount } = demand;
    const hit = failuresHitting(network, walk(from, route.hops));
    for (const s of exposuresOf(network)[route.demand]) hit.delete(s);
    if (route.backup) {
      if ([...failuresHitting(network, walk(from, route.backup))].some((s) => hit.has(s))) unsafe.add(route);
      continue;
    }
    const keys = [...hit].map((s) => route.demand * network.failures.length + s);
    if (keys.some((key) => (lost.get(key) ?? 0) + route.amount > amount + NOISE)) unsafe.add(route);
    else for (const key of keys) lost.set(key, (lost.get(key) ?? 0) + route.amount);
  }
  return unsafe;
}

/** How many routes and backups use a link between two sites more than once. */
export function doubleCrossings(network: Network, routing: Routing): number {
  const walk = walker(network, routing);
  const siteOf = (v: number): string | number => network.instance.nodes[v].site ?? v;
  const isFibre = network.links.map(({ from, to }) => siteOf(from) !== siteOf(to));
  return routing.routes
    .flatMap(({ demand, hops, backup }) =>
      (backup ? [hops, backup] : [hops]).map((leg) => walk(network.demands[demand].from, leg)),
    )
    .map(({ links }) => links.filter((e) => isFibre[e]))
    .filter((fibres) => new Set(fibres).size < fibres.length).length;
}
