import type { Store } from '@plynet/lp';
import { sequence } from '@plynet/lp';
import { EPSILON, FEASIBILITY } from '@plynet/tolerances';
import type { LinearProgram } from './solver.ts';

const FIRST_WITH_SCALED_COLUMNS = 3;

/** An LP as a solver sees it, and the way back. */
export interface Presentation {
  program: LinearProgram;
  /** Set where a single row is out of reach of the column bounds. */
  ray?: Float64Array;
  valuesOf(values: ArrayLike<number>): Float64Array;
  dualsOf(duals: ArrayLike<number>): Float64Array;
}

/**
 * Leaves out fixed columns and rows that cannot bind. Each `variant` above 0 orders the rest anew, the odd ones also
 * scale the rows, and the later ones the columns, so that a solver that failed takes other pivots.
 */
export function present(store: Store, variant: number): Presentation {
  const { cost, lower, upper } = store;
  const kept = ordered(store.columnCount, variant).filter((column) => lower[column] !== upper[column]);
  const place = new Int32Array(store.columnCount).fill(-1);
  for (const [at, column] of kept.entries()) place[column] = at;
  const units = variant >= FIRST_WITH_SCALED_COLUMNS ? unitsOf(store) : cost.map(() => 1);
  const program: LinearProgram = {
    columns: kept.map((j) => ({ cost: cost[j] * units[j], lower: lower[j] / units[j], upper: upper[j] / units[j] })),
    rows: [],
  };
  const origins: { row: number; scale: number }[] = [];
  const matrix = store.byRows();
  let ray: Float64Array | undefined;
  for (const row of ordered(store.rowCount, variant)) {
    const [columns, values]: number[][] = [[], []];
    let [fixed, least, most] = [0, 0, 0];
    for (let e = matrix.starts[row]; e < matrix.starts[row + 1]; e++) {
      const column = matrix.indices[e];
      const value = matrix.values[e];
      if (place[column] < 0) {
        fixed += value * lower[column];
        continue;
      }
      columns.push(place[column]);
      values.push(value * units[column]);
      least += value * (value > 0 ? lower[column] : upper[column]);
      most += value * (value > 0 ? upper[column] : lower[column]);
    }
    const [from, to] = [store.rowLower[row] - fixed, store.rowUpper[row] - fixed];
    const noise = FEASIBILITY + EPSILON * Math.abs(fixed);
    if (most < from - noise || least > to + noise) {
      ray = new Float64Array(store.rowCount);
      ray[row] = most < from ? 1 : -1;
      break;
    }
    if (columns.length === 0 || (least >= from && most <= to)) continue;
    const scale = variant % 2 === 1 ? scaleOf(values) : 1;
    program.rows.push({
      lower: scale * from,
      upper: scale * to,
      columns,
      values: values.map((value) => scale * value),
    });
    origins.push({ row, scale });
  }
  return {
    program,
    ray,
    valuesOf: (values) =>
      Float64Array.from(place, (at, column) => (at < 0 ? lower[column] : values[at] * units[column])),
    dualsOf(duals) {
      const all = new Float64Array(store.rowCount);
      for (const [at, { row, scale }] of origins.entries()) all[row] = scale * duals[at];
      return all;
    },
  };
}

function ordered(count: number, variant: number): number[] {
  const order = Array.from({ length: count }, (_, index) => index);
  if (variant === 0) return order;
  const below = sequence(variant);
  for (let i = count - 1; i > 0; i--) {
    const j = below(i + 1);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

/** By column: what the solver's unit of it stands for. */
function unitsOf(store: Store): number[] {
  const entries = store.cost.map((): number[] => []);
  const { starts, indices, values } = store.byRows();
  for (let e = 0; e < starts[store.rowCount]; e++) if (values[e] !== 0) entries[indices[e]].push(values[e]);
  return entries.map((column) => (column.length > 0 ? scaleOf(column) : 1));
}

/** The power of two that brings the geometric mean of the entries nearest to 1. */
function scaleOf(values: number[]): number {
  return 2 ** -Math.round(values.reduce((sum, value) => sum + Math.log2(Math.abs(value)), 0) / values.length);
}
