import { NOISE, roundDown } from '@plynet/tolerances';
import type { Commodity } from './commodities.ts';

/** Cuts an amount into one piece of up to `bulk`, and the rest evenly into pieces of about `size` at most. */
export function cutIntoPieces(
  { amount: total, grain }: Pick<Commodity, 'amount' | 'grain'>,
  bulk: number,
  size: number,
): number[] {
  const inGrains = (amount: number): number => (grain > 0 ? grain * roundDown(amount / grain, NOISE) : amount);
  const pieces = [inGrains(bulk)];
  let left = total - pieces[0];
  for (let count = Math.ceil(left / size); count > 0; count--) {
    const amount = count > 1 ? inGrains(left / count) : left;
    pieces.push(amount);
    left -= amount;
  }
  return pieces.filter((amount) => amount >= NOISE * total);
}
