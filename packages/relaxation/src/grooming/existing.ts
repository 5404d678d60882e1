import { walker } from '@plynet/model';
import type { Detours } from './detours.ts';
import type { Layout } from './layout.ts';
import type { LogicalNetwork } from './logical-network.ts';

/** Every plan keeps the existing containers, so they are lower bounds on those between their sites. */
export function keepContainers({ problem, space, sites, containers }: Layout): void {
  for (const { layer, from, to, containers: count } of space.network.existing.groomingPaths) {
    const ofLayer = containers.get(layer);
    const column = ofLayer?.between(sites.of[from], sites.of[to]);
    if (column !== undefined && ofLayer?.atNode.has(from) && ofLayer.atNode.has(to)) {
      problem.columns[column].lower += count;
    }
  }
}

/** An existing route that passes through other sites, none of them twice, is a detour and takes transit at each. */
export function keepDetours(
  { problem, space: { network }, sites }: LogicalNetwork,
  layer: number,
  detours: Detours,
  transit: ReadonlyMap<number, number>,
): void {
  const walkOf = walker(network, network.existing);
  for (const { demand, amount, hops, backup } of network.existing.routes) {
    const { from, to, layer: own } = network.demands[demand];
    const detour = detours.get(layer)?.get(sites.key(sites.of[from], sites.of[to]))?.ofDemands;
    if (own !== layer || detour === undefined) continue;
    for (const leg of backup ? [hops, backup] : [hops]) {
      const stops = walkOf(from, leg).own.map((v) => sites.of[v]);
      const visited = stops.filter((site, i) => site !== stops[i - 1]);
      if (visited.length <= 2 || new Set(visited).size < visited.length) continue;
      problem.columns[detour].lower += amount;
      for (const site of visited.slice(1, -1)) problem.columns[transit.get(site) as number].lower += amount;
    }
  }
}
