import { failuresHitting, type IndexedRoute, isRestored, type Network, type Routing, walker } from '@plynet/model';

export interface StateRoutes {
  routes: IndexedRoute[];
  isFailure: boolean;
}

/** The routes that take capacity in each state. A failure in which nothing moves takes no more than the normal state. */
export function* routesByState(network: Network, routing: Routing): Generator<StateRoutes> {
  const { demands } = network;
  const walk = walker(network, routing);
  for (const { routes, restoration = [] } of [routing, ...(routing.scenarios ?? [])]) {
    yield { routes, isFailure: false };
    if (restoration.length === 0) continue;
    const lostIn = routes.map(({ demand, hops }) =>
      isRestored(demands[demand]) ? failuresHitting(network, walk(demands[demand].from, hops)) : undefined,
    );
    for (const { failure, routes: moved, dropped } of restoration) {
      const gone = new Set([...moved.map((route) => route.demand), ...dropped]);
      const staying = routes.filter(({ demand }, r) => !gone.has(demand) && !lostIn[r]?.has(failure));
      yield { routes: [...staying, ...moved], isFailure: true };
    }
  }
}
