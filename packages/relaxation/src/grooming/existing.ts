import type { Sites } from '@plynet/cuts';
import { type Network, walker } from '@plynet/model';
import type { Layout } from './layout.ts';

/** What the existing routes of a layer that pass through other sites, none of them twice, take in every plan. */
export interface KeptDetours {
  /** By `Sites.key` of their ends. */
  ofPair: Map<number, number>;
  /** By `Sites.key` of each of their hops. */
  onHop: Map<number, number>;
  /** By site that they pass through. */
  through: Map<number, number>;
}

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

/** By layer. Only the routes between listed pairs count. */
export function keptDetours(network: Network, sites: Sites, { pairs }: Layout): KeptDetours[] {
  const walkOf = walker(network, network.existing);
  const kept = network.layers.map((): KeptDetours => ({ ofPair: new Map(), onHop: new Map(), through: new Map() }));
  for (const { demand, amount, hops, backup } of network.existing.routes) {
    const { from, to, layer } = network.demands[demand];
    const key = sites.key(sites.of[from], sites.of[to]);
    if (!pairs.has(key) || !sites.traffic[layer].has(key)) continue;
    const { ofPair, onHop, through } = kept[layer];
    const add = (loads: Map<number, number>, at: number): void => void loads.set(at, (loads.get(at) ?? 0) + amount);
    for (const leg of backup ? [hops, backup] : [hops]) {
      const stops = walkOf(from, leg).own.map((v) => sites.of[v]);
      const visited = stops.filter((site, i) => site !== stops[i - 1]);
      if (visited.length <= 2 || new Set(visited).size < visited.length) continue;
      add(ofPair, key);
      for (const site of visited.slice(1, -1)) add(through, site);
      for (let i = 1; i < visited.length; i++) add(onHop, sites.key(visited[i - 1], visited[i]));
    }
  }
  return kept;
}
