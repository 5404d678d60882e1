import type { Column, LpModel, LpResult, Row } from '@plynet/lp';
import { CutPool, type PoolOptions } from './cut-pool.ts';
import type { Clock, Point, Range, Relaxation, Restriction, Solved } from './relaxation.ts';

export interface LpRelaxationOptions {
  pool?: Partial<PoolOptions>;
  /** Sets of whole columns whose sums are worth branching on. They count as further columns, after the model's own. */
  totals?: readonly (readonly number[])[];
  /** The pivots that a probe may take. */
  probeIterations?: number;
  /** Whether a node starts from its parent's basis. It pays where a model can go back to one for next to nothing. */
  keepsBases?: boolean;
  /** Whether a solve asks the clock as it goes. That slows the many small solves of a tree. */
  isInterruptible?: boolean;
}

/** An LP whose columns are all there, with a pool for its cuts. */
export class LpRelaxation implements Relaxation {
  readonly columns: readonly Column[];
  readonly pool: CutPool;
  private readonly totals: readonly (readonly number[])[];
  private readonly ownColumns: number;
  private readonly firstTotalRow: number;

  constructor(
    private readonly model: LpModel,
    columns: readonly Column[],
    private readonly options: LpRelaxationOptions = {},
  ) {
    this.totals = options.totals ?? [];
    this.ownColumns = columns.length;
    this.firstTotalRow = model.rowCount;
    const range = { lower: 0, upper: Infinity };
    model.addRows(this.totals.map((parts) => ({ ...range, columns: parts, values: parts.map(() => 1) })));
    this.columns = [...columns, ...this.totals.map(() => ({ ...range, cost: 0, integer: true }))];
    this.pool = new CutPool(model, options.pool);
  }

  setBounds(column: number, lower: number, upper: number): void {
    if (column < this.ownColumns) this.model.setColumnBounds(column, lower, upper);
    else this.model.setRowBounds(this.firstTotalRow + column - this.ownColumns, lower, upper);
  }

  solve(clock: Clock, limit: number): Solved {
    const shouldStop = this.options.isInterruptible ? (): boolean => clock.shouldStop() : undefined;
    const result = this.model.solveLp({ timeLimit: clock.remaining(), cutoff: limit, shouldStop });
    const bound = boundOf(result);
    if (result.status !== 'optimal') return { bound, isCutShort: result.status === 'limit' };
    const point = this.pointOf(result);
    this.pool.age(result);
    return { bound, point };
  }

  addCuts(rows: readonly Row[]): boolean {
    return this.pool.add(rows);
  }

  recallCuts(values: Float64Array, isWhole: boolean): boolean {
    return this.pool.recall(values, isWhole);
  }

  probe({ column, lower, upper }: Restriction, present: Range, clock: Clock, limit: number): number {
    const { model, options } = this;
    const basis = options.keepsBases ? model.getBasis() : undefined;
    this.setBounds(column, lower, upper);
    const result = model.solveLp({
      timeLimit: clock.remaining(),
      iterationLimit: options.probeIterations,
      cutoff: limit,
    });
    this.setBounds(column, present.lower, present.upper);
    if (basis) model.setBasis(basis);
    return boundOf(result);
  }

  warmStart(): (() => void) | undefined {
    const basis = this.options.keepsBases ? this.model.getBasis() : undefined;
    if (!basis) return undefined;
    const restoreCuts = this.pool.snapshot();
    return () => {
      restoreCuts();
      this.model.setBasis(basis);
    };
  }

  /** A point of the model's own columns, with the totals after them. */
  withTotals(own: ArrayLike<number>): Float64Array {
    const values = new Float64Array(this.columns.length);
    values.set(own);
    for (let t = 0; t < this.totals.length; t++) {
      for (const column of this.totals[t]) values[this.ownColumns + t] += own[column];
    }
    return values;
  }

  private pointOf({ objective, values, reducedCosts, duals }: LpResult): Point {
    if (this.totals.length === 0) return { objective, values, reducedCosts };
    // The dual of a total's row is to the total what a reduced cost is to a column.
    const slopes = new Float64Array(this.columns.length);
    slopes.set(reducedCosts);
    slopes.set(duals.subarray(this.firstTotalRow, this.firstTotalRow + this.totals.length), this.ownColumns);
    return { objective, values: this.withTotals(values), reducedCosts: slopes };
  }
}

function boundOf({ status, objective, bound = -Infinity }: LpResult): number {
  if (status === 'infeasible') return Infinity;
  return status === 'optimal' ? objective : bound;
}
