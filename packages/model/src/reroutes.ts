import type { Network } from './network.ts';
import type { IndexedRoute, MatrixRouting, Routing } from './routing.ts';
import { hasRestoration, isRestored } from './traffic/protection.ts';
import { failuresHitting, walker } from './walks.ts';

/** Returns a function that gives the routes of a matrix that take capacity in a failure: those that stay, and reroutes. */
export function routesInFailure(
  network: Network,
  routing: Pick<Routing, 'groomingPaths'>,
  { routes, restoration = [] }: MatrixRouting,
): (failure: number) => IndexedRoute[] {
  const walk = walker(network, routing);
  const entries = new Map(restoration.map((entry) => [entry.failure, entry]));
  const lostIn = routes.map(({ demand, hops }) => {
    const traffic = network.demands[demand];
    return isRestored(traffic) ? failuresHitting(network, walk(traffic.from, hops)) : undefined;
  });
  return (failure) => {
    const { routes: reroutes = [], dropped = [] } = entries.get(failure) ?? {};
    const moved = new Set([...dropped, ...reroutes.map(({ demand }) => demand)]);
    return [...routes.filter(({ demand }, r) => !moved.has(demand) && !lostIn[r]?.has(failure)), ...reroutes];
  };
}

export interface RoutedState {
  /** None for the base traffic. */
  scenario?: number;
  /** None with nothing down. */
  failure?: number;
  /** All routes that take capacity. Those of a demand that is not restored do so even where they are hit. */
  routes: IndexedRoute[];
}

/** For the base traffic and then for each scenario: the state with nothing down and, under restoration, each failure. */
export function* routedStates(network: Network, routing: Routing): Generator<RoutedState> {
  for (const [m, matrix] of [routing, ...(routing.scenarios ?? [])].entries()) {
    const scenario = m === 0 ? undefined : m - 1;
    yield { scenario, routes: matrix.routes };
    if (!hasRestoration(network)) continue;
    const routesIn = routesInFailure(network, routing, matrix);
    for (const failure of network.failures.keys()) yield { scenario, failure, routes: routesIn(failure) };
  }
}
