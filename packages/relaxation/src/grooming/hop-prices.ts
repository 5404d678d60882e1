import type { CutSpace, Layering, Sites } from '@plynet/cuts';
import { distancesFrom } from '@plynet/graph';
import { Prices } from '@plynet/sequential';
import type { Containers } from './containers.ts';
import type { Reach } from './reach.ts';

/** What the prices need of a `Layout`. */
interface Hops {
  space: CutSpace;
  sites: Sites;
  reach: Reach;
  layering: Layering;
  containers: Map<number, Containers>;
}

/**
 * By layer that rides in others, and then at from · sites + to: about what one of its containers costs on the hop
 * between two sites, in the cheapest mode that reaches. It is Infinity only where there can be no such hop. No bound
 * depends on these prices for its truth.
 */
export function hopPricesOf({ space, sites, reach, layering, containers }: Hops): Float64Array[] {
  const { layers, nodes, directions } = space.network;
  const { count } = sites;
  const catalogue = new Prices(space.network);
  const onLinks = (some: number[], layer: number): number => {
    const carrying = some.filter((e) => layering.carried[e].includes(layer));
    const least = Math.min(...carrying.map((e) => catalogue.ofContainer(e, layer)));
    return least < Infinity ? least : 0;
  };
  const prices: Float64Array[] = [];
  for (const layer of layering.active.filter((l) => layering.servers[l].length > 0).reverse()) {
    const hops = new Float64Array(count * count).fill(Infinity);
    const offer = (from: number, to: number, price: number): void => {
      if (from !== to) hops[from * count + to] = Math.min(hops[from * count + to], price);
    };
    for (const [e, { from, to }] of sites.edges.entries()) {
      if (!layering.carried[e].includes(layer)) continue;
      offer(from, to, onLinks([e], layer));
      if (!directions.oneWayHops) offer(to, from, onLinks([e], layer));
    }
    for (const server of layering.servers[layer]) {
      const ends = [...(containers.get(server) as Containers).terminals].map(([site, terminals]) => ({
        site,
        access: onLinks(
          terminals.flatMap((v) => nodes[v].links),
          server,
        ),
      }));
      const share = layers[layer].unit / layers[server].unit;
      for (const from of ends) {
        const below = prices[server] && cheapestFrom(from.site, count, prices[server]);
        for (const to of ends.filter(({ site }) => reach.joins(server, from.site, site))) {
          const ride = below && below[to.site] < Infinity ? below[to.site] : 0;
          offer(from.site, to.site, share * (from.access + to.access + ride));
        }
      }
    }
    prices[layer] = hops;
  }
  return prices;
}

function cheapestFrom(source: number, count: number, hops: Float64Array): Float64Array {
  return distancesFrom(count, source, (from, offer) => {
    for (let to = 0; to < count; to++) offer(to, hops[from * count + to]);
  });
}
