import {
  type Hop,
  type IndexedRoute,
  type Loads,
  loadsOf,
  mapEveryRoute,
  type Network,
  type Routing,
  routesInFailure,
} from '@plynet/model';
import { FEASIBILITY, roundUp } from '@plynet/tolerances';

/** The same routing without the grooming paths that no route uses and that the instance does not ask to keep. */
export function withoutIdlePaths(network: Network, routing: Routing): Routing {
  const linkCount = network.links.length;
  const groomingPaths: Routing['groomingPaths'] = [];
  const placed = new Map<Hop, Hop>();
  const place = (hop: Hop): Hop => {
    if (hop < linkCount) return hop;
    if (!placed.has(hop)) {
      const path = routing.groomingPaths[hop - linkCount];
      const hops = path.hops.map(place);
      placed.set(hop, linkCount + groomingPaths.push({ ...path, hops }) - 1);
    }
    return placed.get(hop) as Hop;
  };
  for (const [q, { id }] of routing.groomingPaths.entries()) if (id !== undefined) place(linkCount + q);
  const { routes, restoration, scenarios } = routing;
  const matrices = { routes, ...(restoration && { restoration }), ...(scenarios && { scenarios }) };
  const moved = (r: IndexedRoute): IndexedRoute => ({ ...r, hops: r.hops.map(place), backup: r.backup?.map(place) });
  return { ...mapEveryRoute(matrices, moved), groomingPaths };
}

/**
 * Gives each grooming path the whole containers that its load needs in any state, layer by layer from the top: (9), rounded up.
 * The counts that the routing comes with are upper limits. Idle paths are left out.
 */
export function fitContainers(network: Network, given: Routing): Routing {
  const routing = withoutIdlePaths(network, given);
  const kept = new Map(network.existing.groomingPaths.map(({ id, containers }) => [id, containers]));
  const most = routing.groomingPaths.map((path) => path.containers);
  for (const path of routing.groomingPaths) path.containers = 0;
  const peak = peakLoads(network, routing);
  for (const layer of network.topDown) {
    if (!routing.groomingPaths.some((path) => path.layer === layer)) continue;
    const groomed = loadsOf(network, { groomingPaths: routing.groomingPaths, routes: [] }).forward;
    for (const [q, path] of routing.groomingPaths.entries()) {
      if (path.layer !== layer) continue;
      const hop = network.links.length + q;
      const needed = roundUp((groomed[hop] + peak[hop]) / network.layers[layer].unit, FEASIBILITY);
      path.containers = Math.max(1, kept.get(path.id) ?? 0, Math.min(most[q], needed));
      path.channels &&= path.channels.slice(0, path.containers);
    }
  }
  return routing;
}

/** By hop, the highest load of any direction and state, with headroom. */
function peakLoads(network: Network, routing: Routing): Float64Array {
  const { groomingPaths, scenarios = [] } = routing;
  const layers = network.layers.map((layer) => ({ ...layer, utilisation: layer.utilisationInFailure }));
  const peak = new Float64Array(network.links.length + groomingPaths.length);
  const raise = ({ forward, backward }: Loads): void => {
    for (const hop of peak.keys()) peak[hop] = Math.max(peak[hop], forward[hop], backward[hop]);
  };
  for (const matrix of [routing, ...scenarios]) {
    raise(loadsOf(network, { groomingPaths, routes: matrix.routes }, true));
    const routesIn = routesInFailure(network, routing, matrix);
    for (const { failure } of matrix.restoration ?? []) {
      raise(loadsOf({ ...network, layers }, { groomingPaths, routes: routesIn(failure) }, true));
    }
  }
  return peak;
}
