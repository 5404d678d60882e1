import { sum } from '@plynet/model';
import type { CutSpace } from '../family.ts';

/** By link, how far a point uses it. One that costs nothing to use is used as far as its designs let it be. */
export function useAt({ network, hardware }: CutSpace, point: ArrayLike<number>): number[] {
  return network.links.map(({ setupCost, offers }, e) => {
    if (setupCost > 0) return point[hardware.linkUsed[e]];
    if (offers.some(({ continuous }) => continuous)) return 1;
    return Math.min(1, sum(hardware.linkDesigns[e].map((column) => point[column])));
  });
}
