import type { Link, LinkOffer, Network } from '@plynet/model';

/**
 * The most of a design that some optimal plan has on a link. Several small modules beyond those installed can give
 * way to one large module that costs no more, takes no more ports and gives no less. A plugin might object to that.
 */
export function undominatedCount({ nodes, layers }: Network, link: Link, small: LinkOffer): number {
  const countsMatter =
    link.minDesigns > 1 ||
    layers.some(({ channels }) => channels !== undefined) ||
    [link.from, link.to].some((v) => nodes[v].switching === 'capacity');
  if (countsMatter || small.continuous || small.cost <= 0) return small.max;
  let most = small.max;
  for (const large of link.offers) {
    if (large.capacity <= small.capacity || large.max < Infinity) continue;
    const count = Math.max(1, Math.ceil(large.cost / small.cost));
    const fits = large.ports.every((ports, p) => ports <= count * small.ports[p]);
    if (fits && count * small.capacity <= large.capacity) most = Math.min(most, small.min + count - 1);
  }
  return most;
}
