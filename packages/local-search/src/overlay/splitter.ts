import { NOISE, roundUp } from '@plynet/tolerances';
import { OVERLAY } from '../parameters.ts';
import type { LegRouter } from './leg-router.ts';
import type { Overlay } from './overlay.ts';
import { Leg } from './parts.ts';

/** Pieces are too coarse to fill containers exactly. So in the end, what does not fit is split off and goes another way. */
export function splitOff(overlay: Overlay, router: LegRouter, leg: Leg): Leg[] {
  const { first, mate, kind } = leg;
  if (first === undefined) return [];
  const grain = kind.grain || (OVERLAY.finestShare * first.width) / kind.unit;
  const amount = grain * roundUp(leg.overload / kind.unit / grain, NOISE);
  if (!(amount > 0 && amount < leg.amount - grain / 2)) return [];
  const part = copyOf(leg, amount);
  part.mate = mate;
  overlay.takeOut(part);
  router.route(part);
  if (part.first === undefined || overlay.rise >= -NOISE) {
    overlay.undo();
    return [];
  }
  const parts = mate ? [part, copyOf(mate, amount)] : [part];
  if (mate) [part.mate, parts[1].mate] = [parts[1], part];
  for (const [i, whole] of (mate ? [leg, mate] : [leg]).entries()) {
    whole.resize(whole.amount - amount);
    for (const hop of [whole.first, whole.second, whole.third]) hop?.legs.push(parts[i]);
    whole.pair.legs.push(parts[i]);
  }
  overlay.commit();
  return parts;
}

function copyOf({ pair, kind, first, second, third }: Leg, amount: number): Leg {
  const copy = new Leg(pair, kind, amount);
  copy.first = first;
  copy.second = second;
  copy.third = third;
  copy.isIn = true;
  return copy;
}
