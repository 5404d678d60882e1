import { sum } from './counts.ts';
import type { Network } from './network.ts';
import type { Hop, Routing } from './routing.ts';
import type { Solution } from './solution.ts';

/** Load by hop, in the base unit. The two sides differ only where routes are bidirected. */
export interface Loads {
  forward: Float64Array;
  backward: Float64Array;
}

/** `withHeadroom` divides the load of routes by their utilisation, as the capacity rule and the routing cost do. */
export function loadsOf(
  network: Network,
  { groomingPaths, routes }: Routing,
  withHeadroom = false,
  inFailure = false,
): Loads {
  const { links, layers, demands } = network;
  const forward = new Float64Array(links.length + groomingPaths.length);
  const backward = new Float64Array(forward.length);
  const carry = (layer: number, from: number, hops: Hop[], count: number, oneWay: boolean): void => {
    let at = from;
    for (const hop of hops) {
      const isLink = hop < links.length;
      const ends = isLink ? links[hop] : groomingPaths[hop - links.length];
      const load = count * (isLink ? links[hop].size[layer] : layers[layer].unit);
      const along = ends.from === at;
      if (along || !oneWay) forward[hop] += load;
      if (!along || !oneWay) backward[hop] += load;
      at = along ? ends.to : ends.from;
    }
  };
  for (const path of groomingPaths) carry(path.layer, path.from, path.hops, path.containers, false);
  for (const { demand, amount, hops, backup } of routes) {
    const { layer, from } = demands[demand];
    for (const leg of backup ? [hops, backup] : [hops]) {
      carry(
        layer,
        from,
        leg,
        withHeadroom ? amount / layers[layer][inFailure ? 'utilisationInFailure' : 'utilisation'] : amount,
        network.directions.capacityEachWay,
      );
    }
  }
  return { forward, backward };
}

export interface CostByKind {
  nodeDesigns: number;
  cards: number;
  linkDesigns: number;
  setup: number;
  routing: number;
}

/** The objective (7), with setup and routing costs. */
export function costByKind(network: Network, solution: Solution): CostByKind {
  const { forward, backward } = loadsOf(network, solution, true);
  const price = (items: { cost: number }[], counts: number[]): number => sum(items.map((x, i) => x.cost * counts[i]));
  const bothWays = network.directions.capacityEachWay;
  return {
    nodeDesigns: sum(network.nodes.map((node, v) => price(node.offers, solution.nodeDesigns[v]))),
    cards: sum(solution.cards.map((counts) => price(network.cards, counts))),
    linkDesigns: sum(network.links.map((link, e) => price(link.offers, solution.linkDesigns[e]))),
    setup: sum(network.links.map((link, e) => (sum(solution.linkDesigns[e]) > 0 ? link.setupCost : 0))),
    routing: sum(network.links.map((link, e) => link.routingCost * (forward[e] + (bothWays ? backward[e] : 0)))),
  };
}

export function costOf(network: Network, solution: Solution): number {
  // Twelve digits drop the noise of summing decimal prices.
  return Number(sum(Object.values(costByKind(network, solution))).toPrecision(12));
}
