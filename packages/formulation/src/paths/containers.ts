import { type Hop, loadsOf, type Network, type Routing } from '@plynet/model';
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
  const routes = routing.routes.map((r) => ({ ...r, hops: r.hops.map(place), backup: r.backup?.map(place) }));
  return { groomingPaths, routes };
}

/**
 * Gives each grooming path the whole containers that its load needs, layer by layer from the top: (9), rounded up.
 * The counts that the routing comes with are upper limits. Idle paths are left out.
 */
export function fitContainers(network: Network, given: Routing): Routing {
  const routing = withoutIdlePaths(network, given);
  const kept = new Map(network.existing.groomingPaths.map(({ id, containers }) => [id, containers]));
  const most = routing.groomingPaths.map((path) => path.containers);
  for (const path of routing.groomingPaths) path.containers = 0;
  for (const layer of network.topDown) {
    if (!routing.groomingPaths.some((path) => path.layer === layer)) continue;
    const { forward, backward } = loadsOf(network, routing, true);
    for (const [q, path] of routing.groomingPaths.entries()) {
      if (path.layer !== layer) continue;
      const hop = network.links.length + q;
      const needed = roundUp(Math.max(forward[hop], backward[hop]) / network.layers[layer].unit, FEASIBILITY);
      path.containers = Math.max(1, kept.get(path.id) ?? 0, Math.min(most[q], needed));
      path.channels &&= path.channels.slice(0, path.containers);
    }
  }
  return routing;
}
