import type { Demand } from '@plynet/model';
import { exceeds, LOOSE_MARGIN } from '@plynet/tolerances';

/** What a layer or a demand allows each of its paths. */
export type Limits = Pick<Demand, 'maxKm' | 'maxHops'>;

/** Whether no path of this length keeps a limit, however its km are added up. */
export function isTooLong(km: number, { maxKm }: Pick<Limits, 'maxKm'>): boolean {
  return km === Infinity || exceeds(km, maxKm, LOOSE_MARGIN);
}

export function hasLimit({ maxKm, maxHops }: Limits): boolean {
  return maxKm < Infinity || maxHops < Infinity;
}
