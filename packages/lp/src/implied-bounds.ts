import { FEASIBILITY, MARGIN, roundDown, roundUp } from '@plynet/tolerances';
import type { Compressed, Store } from './store.ts';

export interface Box {
  lower: number[];
  upper: number[];
}

/** Each round reads the matrix twice. A chain from routes over containers, links and cards to chassis takes five. */
const ROUNDS = 10;
/** A bound that moves by less than this share is not worth another round. */
const PROGRESS = 0.05;

/** Narrows the bounds of columns by what the rows and the objective of a model imply. */
export class ImpliedBounds {
  private readonly matrix: Compressed;

  constructor(private readonly store: Store) {
    this.matrix = store.byRows();
  }

  /** Narrows a box so that it keeps every solution that it has. Its sides may end up crossed. */
  keepSolutions(box: Box): void {
    for (let round = 0; round < ROUNDS && this.narrowByRows(box); round++);
  }

  /** A box that holds an optimum, if that costs no more than `ceiling`. */
  aroundOptimum(ceiling: number): Box {
    const box = { lower: [...this.store.lower], upper: [...this.store.upper] };
    this.narrowByObjective(box, ceiling);
    for (let round = 0, hasMoved = true; hasMoved && round < ROUNDS; round++) {
      hasMoved = this.narrowByRows(box);
      hasMoved = this.narrowToEnough(box) || hasMoved;
    }
    return box;
  }

  private narrowByObjective(box: Box, ceiling: number): void {
    const indices = Int32Array.from(this.store.cost.keys()).filter((column) => this.store.cost[column] !== 0);
    const values = Float64Array.from(indices, (column) => this.store.cost[column]);
    this.narrowByRow(box, { starts: Int32Array.of(0, indices.length), indices, values }, 0, 1, ceiling);
  }

  private narrowByRows(box: Box): boolean {
    const { rowLower, rowUpper, rowCount } = this.store;
    let hasMoved = false;
    for (let row = 0; row < rowCount; row++) {
      if (this.narrowByRow(box, this.matrix, row, 1, rowUpper[row])) hasMoved = true;
      if (this.narrowByRow(box, this.matrix, row, -1, -rowLower[row])) hasMoved = true;
    }
    return hasMoved;
  }

  /** For sign · row ≤ side: no term can rise above its least value by more than the slack of the whole row. */
  private narrowByRow(box: Box, matrix: Compressed, row: number, sign: number, side: number): boolean {
    if (side === Infinity) return false;
    const { starts, indices, values } = matrix;
    const { lower, upper } = box;
    const slack = side - leastActivity(box, matrix, row, sign);
    if (!(slack >= 0 && slack < Infinity)) return false;
    const room = slack + FEASIBILITY * (1 + slack + Math.abs(side));
    let hasMoved = false;
    for (let e = starts[row]; e < starts[row + 1]; e++) {
      const column = indices[e];
      const width = room / Math.abs(values[e]);
      if (width >= upper[column] - lower[column]) continue;
      const isRising = sign * values[e] > 0;
      const moved = isRising
        ? this.setUpper(box, column, lower[column] + width)
        : this.setLower(box, column, upper[column] - width);
      hasMoved ||= moved;
    }
    return hasMoved;
  }

  /**
   * A column that costs nothing to lower need not exceed the value at which it meets, on its own, each row that asks
   * for more of it. Lowering a column keeps all others within the box, so this holds for all columns at once.
   */
  private narrowToEnough(box: Box): boolean {
    const { cost, integer, rowLower, rowUpper, rowCount } = this.store;
    const { starts, indices, values } = this.matrix;
    const enough = [...box.lower];
    const ask = (row: number, sign: number, side: number): void => {
      if (side === -Infinity) return;
      const lack = side - leastActivity(box, this.matrix, row, sign);
      for (let e = starts[row]; e < starts[row + 1]; e++) {
        const column = indices[e];
        if (sign * values[e] < 0) continue;
        const needed = lack < Infinity ? box.lower[column] + lack / Math.abs(values[e]) : Infinity;
        enough[column] = Math.max(enough[column], needed);
      }
    };
    for (let row = 0; row < rowCount; row++) {
      ask(row, 1, rowLower[row]);
      ask(row, -1, -rowUpper[row]);
    }
    let hasMoved = false;
    for (const [column, needed] of enough.entries()) {
      if (cost[column] < 0 || !Number.isFinite(needed)) continue;
      if (this.setUpper(box, column, integer[column] ? Math.ceil(needed) : needed)) hasMoved = true;
    }
    return hasMoved;
  }

  private setUpper({ lower, upper }: Box, column: number, value: number): boolean {
    const before = upper[column] - lower[column];
    upper[column] = Math.min(upper[column], this.store.integer[column] ? roundDown(value) : value);
    return hasShrunk(before, upper[column] - lower[column]);
  }

  private setLower({ lower, upper }: Box, column: number, value: number): boolean {
    const before = upper[column] - lower[column];
    lower[column] = Math.max(lower[column], this.store.integer[column] ? roundUp(value) : value);
    return hasShrunk(before, upper[column] - lower[column]);
  }
}

function hasShrunk(before: number, after: number): boolean {
  return after < (1 - PROGRESS) * before - MARGIN;
}

function leastActivity(
  { lower, upper }: Box,
  { starts, indices, values }: Compressed,
  row: number,
  sign: number,
): number {
  let activity = 0;
  for (let e = starts[row]; e < starts[row + 1]; e++) {
    const value = sign * values[e];
    activity += value * (value > 0 ? lower[indices[e]] : upper[indices[e]]);
  }
  return activity;
}
