import {
  type Demand,
  hasStates,
  type IndexedRoute,
  isRestored,
  matricesOf,
  type Network,
  type Routing,
  routesInFailure,
  type State,
  statesOf,
} from '@plynet/model';
import { NOISE } from '@plynet/tolerances';

/** One state as a network of its own. */
export interface StateNetwork extends Network {
  /** The failure that the restored demands must avoid. */
  down?: number;
}

const known = new WeakMap<Network, State[]>();

/**
 * The states that have routes of their own, beside the base traffic with nothing down: each scenario, and each failure
 * in which something is restored. Any other failure holds if the normal state does. A scenario precedes its failures.
 */
export function furtherStates(network: Network): State[] {
  const hasRoutes = ({ scenario, failure, amountOf }: State): boolean =>
    failure === undefined
      ? scenario !== undefined
      : network.demands.some((demand, k) => isRestored(demand) && amountOf(k) > 0);
  const states = known.get(network) ?? (hasStates(network) ? statesOf(network).filter(hasRoutes) : []);
  known.set(network, states);
  return states;
}

/** About how many routes the further states of one plan have. */
export function stateRouteCount(network: Network): number {
  return furtherStates(network).length * network.demands.length;
}

export function nameOfState({ scenarios, failures }: Network, { scenario, failure }: State): string {
  const matrix = scenario === undefined ? [] : ['in', scenarios[scenario].id];
  const down = failure === undefined ? [] : ['without', failures[failure].kind, failures[failure].id];
  return [...matrix, ...down].join(' ');
}

/** What a state must find routes for. In a failure, a demand that keeps its routes has no amount. */
export function demandIn({ demands, layers, scenarios }: Network, state: State, k: number): Demand {
  const demand = demands[k];
  if (state.failure === undefined) {
    return state.scenario === undefined ? demand : { ...demand, amount: scenarios[state.scenario].amounts[k] };
  }
  const { maxKm, maxHops } = layers[demand.layer];
  return { ...demand, amount: isRestored(demand) ? state.amountOf(k) : 0, restore: 1, maxKm, maxHops };
}

/** The network with only this state to carry. It has the same hardware, and every plan is one of it too. */
export function networkIn(network: Network, state: State): StateNetwork {
  const matrix = matricesOf(network)[(state.scenario ?? -1) + 1];
  if (state.failure === undefined) return matrix;
  const { demands, layers, existing } = matrix;
  return {
    ...matrix,
    down: state.failure,
    layers: layers.map((layer) => ({ ...layer, utilisation: layer.utilisationInFailure })),
    demands: demands.map((demand, k) => (isRestored(demand) ? demandIn(network, state, k) : demand)),
    existing: { ...existing, routes: existing.routes.filter(({ demand }) => !isRestored(demands[demand])) },
  };
}

/** By further state, its own routes in a routing. In a failure they carry no more than is due. */
export function routesByState(network: Network, routing: Routing): IndexedRoute[][] {
  const states = furtherStates(network);
  if (states.length === 0) return [];
  const matrices = [routing, ...network.scenarios.map((_, s) => routing.scenarios?.[s] ?? { routes: [] })];
  const inFailure = matrices.map((matrix) => routesInFailure(network, routing, matrix));
  return states.map((state) => {
    const m = (state.scenario ?? -1) + 1;
    if (state.failure === undefined) return matrices[m].routes;
    const due = network.demands.map((_, k) => demandIn(network, state, k).amount);
    return inFailure[m](state.failure).flatMap((route) => {
      const amount = Math.min(route.amount, due[route.demand]);
      due[route.demand] -= amount;
      return amount > NOISE ? { ...route, amount } : [];
    });
  });
}
