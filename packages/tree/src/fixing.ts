import { MARGIN, roundDown, roundUp } from '@plynet/tolerances';
import type { Point, Range, Restriction } from './relaxation.ts';

export interface FixingScope {
  /** Whole columns. */
  columns: Iterable<number>;
  rangeOf(column: number): Range;
  /** How far above the point's bound a solution may lie and still be wanted. */
  room: number;
  /** A looser restriction than this many steps is left out. */
  mostSteps?: number;
}

/**
 * Reduced-cost fixing: each step of a column away from the bound at which it stands adds its reduced cost to the
 * objective, so a solution that is wanted takes only so many.
 */
export function fixByReducedCosts(
  { values, reducedCosts }: Pick<Point, 'values' | 'reducedCosts'>,
  { columns, rangeOf, room, mostSteps = Infinity }: FixingScope,
): Restriction[] {
  const fixings: Restriction[] = [];
  if (!reducedCosts || room === Infinity) return fixings;
  for (const column of columns) {
    const slope = reducedCosts[column];
    if (Math.abs(slope) < MARGIN) continue;
    const steps = roundDown(Math.max(0, room) / Math.abs(slope));
    if (steps > mostSteps) continue;
    const { lower, upper } = rangeOf(column);
    // Towards an open side, a reduced cost can only be a solver's error.
    if (!Number.isFinite(slope > 0 ? lower : upper)) continue;
    const most = roundUp(values[column]) + steps;
    const least = roundDown(values[column]) - steps;
    if (slope > 0 && most < upper) fixings.push({ column, lower, upper: most });
    if (slope < 0 && least > lower) fixings.push({ column, lower: least, upper });
  }
  return fixings;
}
