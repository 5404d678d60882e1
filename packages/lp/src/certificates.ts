import { FEASIBILITY, isWhole, LOOSE_MARGIN, MARGIN, NOISE } from '@plynet/tolerances';
import type { Store } from './store.ts';

/** Looser than any solver's own tolerance: it catches a wrong answer, not rounding. */
function within(value: number, lower: number, upper: number, magnitude: number): boolean {
  const slack = LOOSE_MARGIN + MARGIN * magnitude;
  return Number.isFinite(value) && value >= lower - slack && value <= upper + slack;
}

/** What a point breaks, in words; undefined where it meets all bounds and rows. */
export function faultOf(store: Store, point: ArrayLike<number>, integral: boolean): string | undefined {
  if (point.length !== store.columnCount) return `has ${point.length} values for ${store.columnCount} columns`;
  for (let column = 0; column < point.length; column++) {
    const value = point[column];
    if (!within(value, store.lower[column], store.upper[column], Math.abs(value))) {
      return `breaks the bounds of column ${column}`;
    }
    if (integral && store.integer[column] && !isWhole(value, LOOSE_MARGIN)) {
      return `is fractional in column ${column}`;
    }
  }
  const activity = new Float64Array(store.rowCount);
  const magnitude = new Float64Array(store.rowCount);
  const { entryRow, entryColumn, entryValue, entryCount } = store;
  for (let e = 0; e < entryCount; e++) {
    const term = entryValue[e] * point[entryColumn[e]];
    activity[entryRow[e]] += term;
    magnitude[entryRow[e]] += Math.abs(term);
  }
  for (let row = 0; row < activity.length; row++) {
    if (!within(activity[row], store.rowLower[row], store.rowUpper[row], magnitude[row])) return `breaks row ${row}`;
  }
  return undefined;
}

/** min Σ weights[i] · x[i] over a box. A weight of rounding size on an infinite side counts as zero. */
function boxMinimum(weights: ArrayLike<number>, lower: number[], upper: number[], noise: number): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) {
    const side = weights[i] > 0 ? lower[i] : upper[i];
    if (Number.isFinite(side) || !(Math.abs(weights[i]) <= noise)) sum += weights[i] * side;
  }
  return sum;
}

export function reducedCostsOf(store: Store, duals: ArrayLike<number>): Float64Array {
  return store.combine(duals).map((sum, column) => store.cost[column] - sum);
}

/** Weak duality: the lower bound on the LP that any row multipliers prove. */
export function dualBound(store: Store, duals: ArrayLike<number>): number {
  const noise = MARGIN + NOISE * store.cost.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  return (
    boxMinimum(duals, store.rowLower, store.rowUpper, noise) +
    boxMinimum(reducedCostsOf(store, duals), store.lower, store.upper, noise)
  );
}

/** Farkas: the rows, summed with these multipliers, ask for more than the column bounds allow. */
export function provesInfeasible(store: Store, ray: Float64Array): boolean {
  const size = ray.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const negated = store.combine(ray).map((sum) => -sum);
  const excess =
    boxMinimum(ray, store.rowLower, store.rowUpper, FEASIBILITY * size) +
    boxMinimum(negated, store.lower, store.upper, FEASIBILITY * size);
  return excess > NOISE * size;
}
