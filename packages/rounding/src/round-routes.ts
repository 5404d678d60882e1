import { type PathModel, routeStep } from '@plynet/formulation';
import { type IndexedRoute, isDiversified, routedAmount, sum } from '@plynet/model';
import { MARGIN, NOISE, roundDown } from '@plynet/tolerances';

export interface RoundedRoutes {
  routes: IndexedRoute[];
  /** False where some diversified demand could not be rounded within (12), and has only its existing routes. */
  complete: boolean;
}

/** A route with its value in the LP, in units of its column. */
interface Share {
  route: IndexedRoute;
  value: number;
}

/** Whole amounts for the routes of an LP point. Hops are numbered as in the model's path set. */
export function roundRoutes(model: PathModel, point: Float64Array): RoundedRoutes {
  const { network, paths } = model;
  const shares = network.demands.map((): Share[] => []);
  for (const [r, column] of model.routeColumns.entries()) {
    if (point[column] > NOISE) shares[paths.routes[r].demand].push({ route: paths.routes[r], value: point[column] });
  }
  const result: RoundedRoutes = { routes: [], complete: true };
  for (const [k, own] of shares.entries()) {
    const units = routeStep(network, k) > 0 ? wholeUnits(model, k, own) : own.map(({ value }) => value);
    result.complete &&= units !== undefined;
    for (const [i, { route }] of own.entries()) {
      const amount = units ? units[i] * model.scaleOf(k) : route.amount;
      if (amount > 0) result.routes.push({ ...route, amount });
    }
  }
  return result;
}

/** Rounds down, then hands each unit left to the route that lost the most and that no failure row forbids. */
function wholeUnits(model: PathModel, demand: number, shares: Share[]): number[] | undefined {
  const traffic = model.network.demands[demand];
  const scale = model.scaleOf(demand);
  const units = shares.map(({ value }) => roundDown(value));
  const risks = shares.map(({ route }) =>
    isDiversified(traffic) ? model.paths.risksOf(demand, route.hops) : new Set<number>(),
  );
  const lostIn = (s: number): number => sum(units.filter((_, i) => risks[i].has(s)));
  const hasRoom = (i: number): boolean => [...risks[i]].every((s) => lostIn(s) + 1 <= traffic.amount / scale + MARGIN);
  while (sum(units) < routedAmount(traffic) / scale - MARGIN) {
    const [next] = [...units.keys()]
      .filter(hasRoom)
      .sort((a, b) => shares[b].value - units[b] - (shares[a].value - units[a]));
    if (next === undefined) return undefined;
    units[next]++;
  }
  return units;
}
