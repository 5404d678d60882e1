import { MARGIN } from '@plynet/tolerances';
import { type Cover, type CoverItem, mixedIntegerRounding, openNeed } from './capacity/mir.ts';

const MOST_DIVISORS = 6;

/** The weights of a cover's whole variables, the largest first. */
export function divisorsOf({ items }: Cover): number[] {
  const weights = new Set(items.filter(({ integer, weight }) => integer && weight > 0).map(({ weight }) => weight));
  return [...weights].sort((a, b) => b - a).slice(0, MOST_DIVISORS);
}

/** A cover and its roundings, without repeats. Nothing where the lower bounds meet it. */
export function formsOf(cover: Cover): Cover[] {
  const open = openNeed(cover);
  if (open <= MARGIN * cover.need) return [];
  const divisors = new Set(divisorsOf(cover).map((divisor) => (divisor > open ? 2 * open : divisor)));
  const rounded = [...divisors].flatMap((divisor) => mixedIntegerRounding(cover, divisor) ?? []);
  // Where all variables are whole and weigh the same, the rounding says all that the cover does.
  const isUniform = cover.items.every(({ integer, weight }) => integer && weight === cover.items[0].weight);
  return isUniform && rounded.length > 0 ? rounded : [cover, ...rounded];
}

/**
 * A lower bound on Σ price · (x − lower) over the points that meet the covers, by greedy dual ascent. Each group
 * holds forms of one requirement. No price is negative.
 */
export function leastExtra(groups: readonly (readonly Cover[])[], price: (column: number) => number): number {
  const left = new Map<number, number>();
  const leftOf = ({ column }: CoverItem): number => left.get(column) ?? price(column);
  const isFree = ({ weight, lower, upper }: CoverItem): boolean => weight > 0 && lower < upper;
  let total = 0;
  for (const forms of groups) {
    for (let round = 0; round < forms.length; round++) {
      let best = { gain: 0, dual: 0, items: [] as CoverItem[] };
      for (const cover of forms) {
        const items = cover.items.filter(isFree);
        const dual = items.reduce((least, item) => Math.min(least, leftOf(item) / item.weight), Infinity);
        const gain = dual * openNeed(cover);
        if (gain > best.gain && gain < Infinity) best = { gain, dual, items };
      }
      total += best.gain;
      for (const item of best.items) left.set(item.column, Math.max(0, leftOf(item) - best.dual * item.weight));
    }
  }
  return total;
}
