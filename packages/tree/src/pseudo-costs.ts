export const DOWN = 0;
export const UP = 1;
export type Side = typeof DOWN | typeof UP;

/** A column that has not been tried is given the benefit of the doubt: this many times the mean gain. */
const OPTIMISM = 3;
/** The share of the mean gain that every column starts with, so that one try without a gain does not bury it. */
const SMOOTHING = 0.1;
/** A column that moved less than this tells little of its slope. */
const LEAST_DISTANCE = 0.05;

/** By column and side: how much the bound has risen for each unit that branching moved the column. */
export class PseudoCosts {
  private readonly gains: Float64Array;
  private readonly counts: Int32Array;
  private totalGain = 1;
  private totalCount = 1;

  /** `guess` gives the slope of a column that has not been tried. */
  constructor(
    columnCount: number,
    private readonly guess?: (column: number) => number,
  ) {
    this.gains = new Float64Array(2 * columnCount);
    this.counts = new Int32Array(2 * columnCount);
  }

  record(column: number, value: number, side: Side, gain: number): void {
    if (!Number.isFinite(gain)) return;
    const slope = Math.max(0, gain) / Math.max(LEAST_DISTANCE, distanceOf(value, side));
    this.gains[2 * column + side] += slope;
    this.counts[2 * column + side]++;
    this.totalGain += slope;
    this.totalCount++;
  }

  /** How often the less known side of a column has been seen. */
  timesSeen(column: number): number {
    return Math.min(this.counts[2 * column], this.counts[2 * column + 1]);
  }

  estimate(column: number, value: number, side: Side): number {
    const mean = this.totalGain / this.totalCount;
    const count = this.counts[2 * column + side];
    if (count === 0) return distanceOf(value, side) * (this.guess?.(column) ?? OPTIMISM * mean);
    return (distanceOf(value, side) * (this.gains[2 * column + side] + SMOOTHING * mean)) / count;
  }
}

function distanceOf(value: number, side: Side): number {
  return side === UP ? Math.ceil(value) - value : value - Math.floor(value);
}
