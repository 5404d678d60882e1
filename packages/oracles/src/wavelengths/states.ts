import { type Grid, type IndexedRoute, type Network, type Routing, routesInFailure } from '@plynet/model';
import type { Leg } from './legs.ts';

/**
 * The legs of a grid that are lit together, state by state: the base traffic first, then each state with routes of its
 * own on the grid. A leg that an earlier state has lit comes as a copy with those channels pinned.
 */
export function* litTogether(network: Network, routing: Routing, grid: Grid, legs: Leg[]): Generator<Leg[]> {
  const own = legs.filter(({ layer }) => grid.layers.includes(layer));
  const built = own.filter(({ route }) => !route);
  const byRoute = new Map<IndexedRoute | undefined, Leg[]>();
  for (const leg of own) if (!byRoute.get(leg.route)?.push(leg)) byRoute.set(leg.route, [leg]);
  const isLit = (route: IndexedRoute): boolean => byRoute.has(route);
  const seen = new Set<Leg>();
  const legsWith = (routes: IndexedRoute[]): Leg[] =>
    [...built, ...routes.flatMap((route) => byRoute.get(route) ?? [])].map((leg) => {
      if (seen.has(leg)) return { ...leg, pinned: leg.channels, channels: [] };
      seen.add(leg);
      return leg;
    });
  for (const matrix of [routing, ...(routing.scenarios ?? [])]) {
    if (matrix === routing || matrix.routes.some(isLit)) yield legsWith(matrix.routes);
    const entries = (matrix.restoration ?? []).filter(({ routes }) => routes.some(isLit));
    if (entries.length === 0) continue;
    const routesIn = routesInFailure(network, routing, matrix);
    for (const { failure } of entries) yield legsWith(routesIn(failure));
  }
}
