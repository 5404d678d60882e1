import { distancesFrom } from '@plynet/graph';
import { headFrom, type Network } from '@plynet/model';
import { exceeds } from '@plynet/tolerances';

/** By node: the least km and, apart from that, the least hops of a path from one source; Infinity where there is none. */
export interface Distances {
  km: Float64Array;
  hops: Float64Array;
}

export function isWithin({ km, hops }: Distances, to: number, limits: { maxKm: number; maxHops: number }): boolean {
  return km[to] < Infinity && !exceeds(km[to], limits.maxKm) && hops[to] <= limits.maxHops;
}

/** What paths of each layer can reach over the links that can have capacity. It never underestimates the reach. */
export class Reach {
  private readonly network: Network;
  private readonly capacities: number[];
  private readonly known = new Map<string, Distances>();

  constructor(network: Network, capacities: number[]) {
    this.network = network;
    this.capacities = capacities;
  }

  /** Before the limits of the layer itself, but within those of the layers that carry it. */
  from(layer: number, source: number, isRoute: boolean): Distances {
    const key = `${layer} ${source} ${isRoute && this.network.flat}`;
    let distances = this.known.get(key);
    if (!distances) {
      const { layers, demands } = this.network;
      const km = this.search(layer, source, isRoute, true);
      const countsHops = layers[layer].maxHops < Infinity || demands.some(({ maxHops }) => maxHops < Infinity);
      distances = { km, hops: countsHops ? this.search(layer, source, isRoute, false) : new Float64Array(km.length) };
      this.known.set(key, distances);
    }
    return distances;
  }

  private search(layer: number, source: number, isRoute: boolean, inKm: boolean): Float64Array {
    const { nodes, links, layers, flat } = this.network;
    const mayPass = (v: number): boolean => nodes[v].supports[layer] || (flat && isRoute);
    const carriers = flat && !isRoute ? [] : layers[layer].carriers;
    return distancesFrom(nodes.length, source, (at, offer) => {
      for (const e of nodes[at].links) {
        const head = headFrom(this.network, links[e], at);
        const isUsable = links[e].supports[layer] && this.capacities[e] > 0;
        if (isUsable && head >= 0 && mayPass(head)) offer(head, inKm ? links[e].km : 1);
      }
      for (const carrier of carriers) {
        if (!nodes[at].supports[carrier]) continue;
        const below = this.from(carrier, at, false);
        for (let to = 0; to < nodes.length; to++) {
          if (mayPass(to) && isWithin(below, to, layers[carrier])) offer(to, inKm ? below.km[to] : 1);
        }
      }
    });
  }
}
