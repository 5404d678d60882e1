import { atLeast, type Row, type Term } from '@plynet/lp';
import { MARGIN, VIOLATION } from '@plynet/tolerances';

/** A variable within [lower, upper] that gives `weight` ≥ 0 for each unit. Integer ones have whole bounds. */
export interface CoverItem {
  column: number;
  weight: number;
  integer: boolean;
  lower: number;
  upper: number;
}

/** Σ weight · x ≥ need, each column at most once. */
export interface Cover {
  items: CoverItem[];
  need: number;
}

/** A row, and the distance by which it cuts off a point. */
export interface RankedCut {
  row: Row;
  efficacy: number;
}

const MOST_DIVISORS = 6;

/** The fractional part of a right-hand side, or 0 where it may be a rounding error. */
export function remainderOf(value: number): number {
  const remainder = value - Math.floor(value);
  return remainder > MARGIN * Math.max(1, Math.abs(value)) ? remainder : 0;
}

/** The MIR function F(a) = ⌊a⌋ + min(1, frac(a) / r) for a right-hand side of remainder r > 0. */
export function roundedWeight(weight: number, remainder: number): number {
  const whole = Math.floor(weight);
  return whole + Math.min(1, (weight - whole) / remainder);
}

/**
 * The mixed-integer rounding of a cover divided by `divisor`, or nothing where the division leaves no remainder.
 * Variables count from their lower bound, or down from their upper bound where `fromAbove` says so.
 */
export function mixedIntegerRounding(
  cover: Cover,
  divisor: number,
  fromAbove?: (item: CoverItem) => boolean,
): Cover | undefined {
  const open = openNeed(cover);
  if (open <= 0) return undefined;
  const isTurned = (item: CoverItem): boolean => item.integer && item.upper < Infinity && fromAbove?.(item) === true;
  // One whole unit that meets the need alone gives no more than the need.
  const scaled = (item: CoverItem): number => (item.integer ? Math.min(item.weight, open) : item.weight) / divisor;
  let need = open / divisor;
  for (const item of cover.items) if (isTurned(item)) need -= scaled(item) * (item.upper - item.lower);
  const remainder = remainderOf(need);
  if (remainder === 0 || open <= MARGIN * cover.need) return undefined;
  need = Math.ceil(need);
  const items = cover.items.map((item): CoverItem => {
    const turned = isTurned(item);
    let weight = scaled(item) / remainder;
    if (item.integer)
      weight = turned ? -roundedWeight(-scaled(item), remainder) : roundedWeight(scaled(item), remainder);
    need += weight * (turned ? item.upper : item.lower);
    return { column: item.column, weight, integer: item.integer, lower: item.lower, upper: item.upper };
  });
  return { items, need };
}

/**
 * The cover itself, or a rounding of it by one or two of its weights in turn: whichever cuts deepest into the point.
 * Nothing where the point meets them all.
 */
export function strongestRounding(cover: Cover, point: ArrayLike<number>): RankedCut | undefined {
  let best: Cover | undefined;
  let efficacy = 0;
  const consider = (candidate: Cover | undefined): void => {
    const distance = candidate ? efficacyOf(candidate, point) : 0;
    if (distance <= efficacy * (1 + MARGIN)) return;
    best = candidate;
    efficacy = distance;
  };
  const isHigh = (item: CoverItem): boolean => point[item.column] > (item.lower + item.upper) / 2;
  const turns = cover.items.some((item) => item.integer && item.lower < item.upper && isHigh(item));
  for (const divisor of divisorsOf(cover, point)) {
    if (turns) consider(mixedIntegerRounding(cover, divisor, isHigh));
    const rounded = mixedIntegerRounding(cover, divisor);
    if (!rounded) continue;
    consider(rounded);
    for (const next of divisorsOf(rounded, point)) if (next > 1) consider(mixedIntegerRounding(rounded, next));
  }
  consider(cover);
  return rankedCut(best, point);
}

/** Nothing where the point meets the cover. */
export function rankedCut(cover: Cover | undefined, point: ArrayLike<number>): RankedCut | undefined {
  const efficacy = cover ? efficacyOf(cover, point) : 0;
  return cover && efficacy > 0 ? { row: coverRow(cover), efficacy } : undefined;
}

/** Fixed variables move to the right-hand side. */
export function coverRow({ items, need }: Cover): Row {
  const terms: Term[] = [];
  let lower = need;
  for (const item of items) {
    if (item.lower === item.upper) lower -= item.weight * item.lower;
    else terms.push([item.column, item.weight]);
  }
  return atLeast(terms, lower);
}

/** What the cover needs beyond its variables' lower bounds. */
export function openNeed({ items, need }: Cover): number {
  let open = need;
  for (const item of items) open -= item.weight * item.lower;
  return open;
}

/** How much the point gives beyond the need; negative where it violates the cover. */
export function surplusOf({ items, need }: Cover, point: ArrayLike<number>): number {
  let surplus = -need;
  for (const item of items) surplus += item.weight * point[item.column];
  return surplus;
}

function efficacyOf(cover: Cover, point: ArrayLike<number>): number {
  const violation = -surplusOf(cover, point);
  if (violation <= MARGIN * Math.max(1, cover.need)) return 0;
  let squares = 0;
  for (const item of cover.items) if (item.lower < item.upper) squares += item.weight ** 2;
  const distance = violation / Math.sqrt(squares || 1);
  return distance > VIOLATION ? distance : 0;
}

/** The weights of the integer variables that the point uses, then of those that it does not. */
function divisorsOf(cover: Cover, point: ArrayLike<number>): number[] {
  const divisors = new Set<number>();
  for (const used of [true, false]) {
    for (const { column, weight, integer, lower, upper } of cover.items) {
      if (divisors.size === MOST_DIVISORS) break;
      if (integer && weight > 0 && lower < upper && point[column] > lower + MARGIN === used) divisors.add(weight);
    }
  }
  return [...divisors];
}

/** The rows of the deepest cuts, without repeats. */
export function deepest(cuts: readonly (RankedCut | undefined)[], limit: number): Row[] {
  const rows = new Map<string, Row>();
  for (const { row } of cuts.filter((cut) => cut !== undefined).sort((a, b) => b.efficacy - a.efficacy)) {
    if (rows.size === limit) break;
    rows.set(`${row.lower} ${row.columns} ${row.values}`, row);
  }
  return [...rows.values()];
}
