import { sum } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import type { CutSpace } from '../family.ts';

/** By link, the traffic that one unit of its capacity carries, in both directions together. */
export function throughputs({ network }: CutSpace, density: number[]): number[] {
  return density.map((value) => (network.directions.capacityEachWay ? 2 * value : value));
}

/** By link, the traffic that a point has room for. */
export function roomAt({ network, hardware }: CutSpace, throughput: number[], point: ArrayLike<number>): number[] {
  return network.links.map(({ offers }, e) => {
    const counts = hardware.linkDesigns[e].map((column) => (point[column] > NOISE ? point[column] : 0));
    return throughput[e] * sum(offers.map((offer, d) => offer.capacity * counts[d]));
  });
}
