import type { Demand, Network } from '@plynet/model';
import { MARGIN, scaled } from '@plynet/tolerances';

/** The longest walk that a limit admits, with the tolerance of the rules. */
export function reach(maxKm: number): number {
  return maxKm + scaled(MARGIN, maxKm);
}

/** By layer, the layers that it can be asked to carry: those with demands or existing paths, and their carriers. */
export function clientLayers(network: Network): number[][] {
  const { layers, demands, existing, scenarios } = network;
  const hasTraffic = ({ amount }: Demand, k: number): boolean =>
    amount > 0 || scenarios.some(({ amounts }) => amounts[k] > 0);
  const busy = new Set([...demands.filter(hasTraffic), ...existing.groomingPaths].map((x) => x.layer));
  if (!network.flat) for (const l of busy) for (const carrier of layers[l].carriers) busy.add(carrier);
  return layers.map((_, c) => [...busy].filter((l) => layers[l].carriers.includes(c)));
}

/**
 * The pairs of nodes between which a grooming path of a layer can carry anything: both support the layer and, under
 * nested grooming, one and the same client layer. Each pair comes once, or in both orders where links are directed.
 */
export function* groomingPairs(network: Network, layer: number): Generator<[from: number, to: number]> {
  const { nodes, flat } = network;
  const clients = clientLayers(network)[layer];
  const share = (u: number, v: number): boolean =>
    clients.some((l) => flat || (nodes[u].supports[l] && nodes[v].supports[l]));
  const ends = [...nodes.keys()].filter((v) => nodes[v].supports[layer] && share(v, v));
  for (const u of ends) {
    const others = ends.filter((v) => (network.directions.oneWayHops ? u !== v : u < v));
    for (const v of others) if (share(u, v)) yield [u, v];
  }
}

/** The least amount that a route of a demand can carry; 0 where flows are fractional. */
export function routeStep(network: Network, demand: number): number {
  return stepOf(network, network.demands[demand]);
}

/** The same for a demand as some state has it. */
export function stepOf(network: Network, { amount, layer }: Demand): number {
  if (network.flow === 'single-path') return amount;
  // Each container of a layer with channels has a channel, so it is whole.
  return network.flow === 'integer' || network.layers[layer].channels !== undefined ? 1 : 0;
}

/** The pairs of `groomingPairs` in all layers, unless they are more than `most`. */
export function containerPairs(
  network: Network,
  most: number,
): { layer: number; from: number; to: number }[] | undefined {
  const pairs: { layer: number; from: number; to: number }[] = [];
  for (const layer of network.layers.keys()) {
    for (const [from, to] of groomingPairs(network, layer)) {
      if (pairs.push({ layer, from, to }) > most) return undefined;
    }
  }
  return pairs;
}
