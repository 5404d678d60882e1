import type { Column } from '@plynet/lp';
import { FEASIBILITY, greatestCommonDivisor, MARGIN } from '@plynet/tolerances';

/** The number of which the objective of every solution is a multiple, or 0 where there is none. */
export function objectiveStep(columns: readonly Pick<Column, 'cost' | 'integer'>[]): number {
  const priced = columns.filter(({ cost }) => cost !== 0);
  if (!priced.every(({ cost, integer }) => integer && Number.isSafeInteger(cost))) return 0;
  return priced.reduce((step, { cost }) => greatestCommonDivisor(step, Math.abs(cost)), 0);
}

/** What a solver's tolerances may have added to an objective. */
export function errorOf(objective: number): number {
  return FEASIBILITY * Math.abs(objective) + MARGIN;
}

/** Rounds a bound up to a multiple of the step, after taking off what a solver's tolerances may have added. */
export function roundToStep(bound: number, step: number): number {
  if (step === 0 || !Number.isFinite(bound)) return bound;
  return Math.ceil((bound - errorOf(bound)) / step) * step + 0;
}
