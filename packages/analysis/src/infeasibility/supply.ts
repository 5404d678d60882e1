import { type Link, type Network, type Node, sum } from '@plynet/model';
import { NOISE, roundDown } from '@plynet/tolerances';

/** A product in which nothing times Infinity is nothing. */
const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

/** The most of something that a place's designs can give together. */
function mostOf<Offer extends { max: number }>(
  place: { offers: Offer[]; maxDesigns: number },
  each: (offer: Offer) => number,
): number {
  let [total, left] = [0, place.maxDesigns];
  for (const offer of place.offers.toSorted((a, b) => each(b) - each(a))) {
    const count = Math.min(offer.max, left);
    total += times(count, each(offer));
    if (count < Infinity) left -= count;
  }
  return total;
}

/** By port type, no fewer than the most ports that a node can have. */
function mostPorts(network: Network, node: Node): number[] {
  return network.portTypes.map((_, p) =>
    sum(
      network.slotTypes.map((_, s) => {
        const cards = network.cards.filter((card) => card.slotType === s && card.ports[p] > 0);
        if (cards.some((card) => card.slots === 0)) return Infinity;
        const slots = mostOf(node, (offer) => offer.slots[s]);
        return times(slots, Math.max(0, ...cards.map((card) => card.ports[p] / card.slots)));
      }),
    ),
  );
}

/** By link, no less than the most capacity that it can have within its own limits and those of its ends. */
export function mostCapacities(network: Network): number[] {
  const ports = network.nodes.map((node) => mostPorts(network, node));
  return network.links.map((link: Link) => {
    const offers = link.offers.map((offer) => {
      const fits = offer.ports.map((count, p) =>
        count > 0 ? Math.min(ports[link.from][p], ports[link.to][p]) / count : Infinity,
      );
      const max = Math.min(offer.max, ...fits);
      return { ...offer, max: offer.continuous ? max : roundDown(max, NOISE) };
    });
    return mostOf({ ...link, offers }, (offer) => offer.capacity);
  });
}
