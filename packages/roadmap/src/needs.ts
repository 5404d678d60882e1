import { type IndexedRoute, loadsOf, type Network, type Routing, walker } from '@plynet/model';
import { FEASIBILITY, roundUp } from '@plynet/tolerances';
import { routesByState } from './routes-by-state.ts';

/** By hop, the most capacity that routes take in any state and direction, with their headroom. */
export function routeRoom(network: Network, routing: Routing): Float64Array {
  const groomingPaths = routing.groomingPaths.map((path) => ({ ...path, containers: 0 }));
  const room = new Float64Array(network.links.length + groomingPaths.length);
  for (const { routes, isFailure } of routesByState(network, routing)) {
    const padded = routes.map((route): IndexedRoute => {
      const layer = network.layers[network.demands[route.demand].layer];
      return { ...route, amount: route.amount / (isFailure ? layer.utilisationInFailure : layer.utilisation) };
    });
    const { forward, backward } = loadsOf(network, { groomingPaths, routes: padded });
    for (const hop of room.keys()) room[hop] = Math.max(room[hop], forward[hop], backward[hop]);
  }
  return room;
}

/** By hop, the capacity that grooming paths take. */
export function containerRoom(network: Network, { groomingPaths }: Pick<Routing, 'groomingPaths'>): Float64Array {
  return loadsOf(network, { groomingPaths, routes: [] }).forward;
}

/** By grooming path, the fewest containers that carry the routes of every state, and no fewer than `floors`. */
export function containersNeeded(network: Network, routing: Routing, floors: number[]): number[] {
  const { links, layers, topDown } = network;
  const room = routeRoom(network, routing);
  const containers = routing.groomingPaths.map(() => 0);
  for (const l of topDown) {
    for (const [q, { layer, hops }] of routing.groomingPaths.entries()) {
      if (layer !== l) continue;
      const load = room[links.length + q];
      const filled = load > 0 ? Math.max(1, roundUp(load / layers[l].unit, FEASIBILITY)) : 0;
      containers[q] = Math.max(filled, floors[q] ?? 0);
      for (const hop of hops) room[hop] += containers[q] * layers[l].unit;
    }
  }
  return containers;
}

/** By node, the most flow or paths that it switches in any state, where its switching measure is one of those. */
export function switchingNeeded(network: Network, routing: Routing): Float64Array {
  const { nodes, demands, layers } = network;
  const most = new Float64Array(nodes.length);
  if (!nodes.some(({ switching }) => switching === 'flow' || switching === 'paths')) return most;
  const walk = walker(network, routing);
  for (const { routes } of routesByState(network, routing)) {
    const used = new Float64Array(nodes.length);
    const meter = (measure: 'flow' | 'paths', visited: number[], amount: number): void => {
      for (const v of visited) if (nodes[v].switching === measure) used[v] += amount;
    };
    for (const { from, hops, containers } of routing.groomingPaths) meter('paths', walk(from, hops).own, containers);
    for (const { demand, amount, hops, backup } of routes) {
      const { from, layer } = demands[demand];
      for (const leg of backup ? [hops, backup] : [hops]) {
        const { own, nodes: visited } = walk(from, leg);
        meter('paths', own, amount);
        meter('flow', visited, amount * layers[layer].unit);
      }
    }
    for (const v of most.keys()) most[v] = Math.max(most[v], used[v]);
  }
  return most;
}
