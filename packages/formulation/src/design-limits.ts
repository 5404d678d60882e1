import { carriedAmount, matricesOf, type Network } from '@plynet/model';
import { furtherStates } from './states/further-states.ts';

/**
 * By link and offer, a finite count that some optimal plan stays within: the offer's own limit, or enough of it to
 * carry alone the most that the link can be asked to carry.
 */
export function designLimits(network: Network): number[][] {
  const passes = mostPasses(network);
  return network.links.map((link) => {
    let [load, containers] = [0, 0];
    for (const [l, count] of passes.entries()) {
      if (!link.supports[l]) continue;
      load += count * link.size[l];
      if (network.layers[l].channels !== undefined) containers += count;
    }
    return link.offers.map(({ capacity, min, max }) => {
      const enough = Math.max(capacity > 0 ? Math.ceil(load / capacity) : 0, Math.ceil(containers), 1);
      return Math.min(max, Math.ceil(link.maxDesigns), Math.max(enough, min, Math.ceil(link.minDesigns)));
    });
  });
}

/** By layer, the most containers that a plan without idle ones has. Each uses a link as its own hop at most once. */
function mostPasses(network: Network): number[] {
  const { layers, nodes } = network;
  const containers = layers.map(() => 0);
  const matrices = matricesOf(network);
  for (const [k, { layer }] of network.demands.entries()) {
    const most = matrices.reduce((amount, { demands }) => Math.max(amount, carriedAmount(demands[k])), 0);
    containers[layer] += most / layers[layer].utilisation;
  }
  // Each state may ride in grooming paths of its own.
  const states = 1 + furtherStates(network).length;
  const routed = [...containers];
  for (const path of network.existing.groomingPaths) containers[path.layer] += path.containers;
  for (const l of network.topDown) {
    const ownNodes = network.flat ? nodes.length : nodes.filter((node) => node.supports[l]).length;
    const hops = Math.max(0, Math.min(layers[l].maxHops, ownNodes - 1));
    // At worst, each container rides in containers of its own on each of its hops. Fractions may spread further.
    const fractions = network.flow === 'fractional' ? network.demands.length * nodes.length : 0;
    const pieces = Math.ceil(containers[l] + (states - 1) * routed[l]) + states * fractions;
    for (const c of layers[l].carriers)
      containers[c] += pieces * hops * Math.ceil(layers[l].unit / layers[l].utilisation / layers[c].unit);
  }
  return containers;
}
