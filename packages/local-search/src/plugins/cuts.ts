import type { HardwareCut } from '@plynet/method';
import type { Hardware } from '@plynet/model';
import { FEASIBILITY, NOISE } from '@plynet/tolerances';
import type { Equipment } from '../hardware/equipment.ts';

/** How far the hardware lies outside the plugins' cuts, in counts of the items that they name. */
export function shortfallOf(cuts: readonly HardwareCut[], equipment: Equipment): number {
  let shortfall = 0;
  for (const { terms, lower, upper } of cuts) {
    let activity = 0;
    let largest = NOISE;
    for (const { kind, place, item, coefficient } of terms) {
      activity += coefficient * countsAt(equipment, kind, place)[item];
      largest = Math.max(largest, Math.abs(coefficient));
    }
    const violation = Math.max(lower - activity, activity - upper);
    if (violation > FEASIBILITY) shortfall += violation / largest;
  }
  return shortfall;
}

function countsAt({ steps, nodeHardware }: Equipment, kind: keyof Hardware, place: number): number[] {
  if (kind === 'linkDesigns') return steps[place].counts;
  return kind === 'cards' ? nodeHardware[place].cards : nodeHardware[place].designs;
}
