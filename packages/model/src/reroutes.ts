import type { Network } from './network.ts';
import type { IndexedRoute, MatrixRouting, Routing } from './routing.ts';
import { isRestored } from './traffic/protection.ts';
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
