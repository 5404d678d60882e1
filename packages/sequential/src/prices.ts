import { type Link, type LinkOffer, loadsOf, type Network, type Node, type Solution, sum } from '@plynet/model';

/** What a planner assumes before any hardware is chosen: each port and each unit of capacity has a flat price. */
export class Prices {
  private readonly network: Network;
  /** By node and port type; Infinity where the node cannot have such a port. */
  private readonly ports: number[][];
  private readonly loads?: number[];

  /** With an `earlier` plan, a link's price is spread over the load that it had there, and else over its capacity. */
  constructor(network: Network, earlier?: Solution) {
    this.network = network;
    this.ports = network.nodes.map((node) => network.portTypes.map((_, p) => portPrice(network, node, p)));
    if (!earlier) return;
    const { forward, backward } = loadsOf(network, earlier);
    this.loads = network.links.map((_, e) => Math.max(forward[e], backward[e]));
  }

  /** A link design with the ports that it takes at both ends. */
  ofDesign({ from, to }: Link, offer: LinkOffer): number {
    return (
      offer.cost +
      sum(offer.ports.map((count, p) => (count > 0 ? count * (this.ports[from][p] + this.ports[to][p]) : 0)))
    );
  }

  /** By link: one container of a layer; Infinity where the link cannot carry it. */
  ofContainers(layer: number): number[] {
    return this.network.links.map((link, e) => (link.supports[layer] ? this.ofContainer(e, layer) : Infinity));
  }

  /** One container of a layer on a link. */
  ofContainer(e: number, layer: number): number {
    const link = this.network.links[e];
    const size = link.size[layer];
    const shares = link.offers
      .filter(({ max, capacity }) => max > 0 && capacity > 0 && link.maxDesigns > 0)
      .map((offer) => {
        const filled = Math.min(offer.capacity, Math.max(size, this.loads?.[e] ?? Infinity));
        return ((this.ofDesign(link, offer) + link.setupCost) * size) / filled;
      });
    return Math.min(...shares) + link.routingCost * size;
  }
}

/** The least that a port costs with its share of a card and of a chassis. */
function portPrice({ cards }: Network, node: Node, p: number): number {
  const slotPrice = (type: number): number =>
    Math.min(
      ...node.offers.filter(({ slots, max }) => slots[type] > 0 && max > 0).map(({ cost, slots }) => cost / sum(slots)),
    );
  const fitting = cards.filter((card) => card.ports[p] > 0);
  return Math.min(
    ...fitting.map(({ cost, slots, slotType, ports }) => (cost + (slots && slots * slotPrice(slotType))) / sum(ports)),
  );
}
