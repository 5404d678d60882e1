import type { Basis, Column, LpModel, LpOptions, LpResult, Row } from '../../backend.ts';
import { withoutPoint } from '../../results.ts';
import { Constraint } from './constraint.ts';
import { DualSimplex } from './dual-simplex.ts';
import type { Basis as DenseBasis } from './vertex.ts';

/**
 * An LP of few columns and many rows, for the nodes of a tree. No cost is negative, and each column has a finite lower
 * bound. A solve takes a few pivots, so it ignores time limits.
 */
export class DenseModel implements LpModel {
  private readonly simplex: DualSimplex;
  /** A row that is deleted and added again is the same constraint, so that a stored basis can have it. */
  private readonly constraints = new WeakMap<Row, Constraint>();
  /** What `getBasis` has given out since the last solve. */
  private present?: DenseBasis;
  /** The basis of the simplex's saved vertex. */
  private saved?: DenseBasis;

  constructor(columns: readonly Column[], rows: readonly Row[] = []) {
    this.simplex = new DualSimplex(columns);
    this.addRows(rows);
  }

  get rowCount(): number {
    return this.simplex.rows.length;
  }

  addRows(rows: readonly Row[]): number {
    const first = this.rowCount;
    for (const row of rows) {
      const known = this.constraints.get(row);
      const constraint = known && known.index < 0 ? known : Constraint.ofRow(row);
      this.constraints.set(row, constraint);
      constraint.setBounds(row.lower, row.upper);
      constraint.index = this.simplex.rows.push(constraint) - 1;
    }
    return first;
  }

  deleteRows(rows: readonly number[]): void {
    const { simplex } = this;
    for (const row of rows) simplex.rows[row].index = -1;
    simplex.rows = simplex.rows.filter(({ index }) => index >= 0);
    for (const [index, constraint] of simplex.rows.entries()) constraint.index = index;
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.simplex.bounds[column].setBounds(lower, upper);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.simplex.rows[row].setBounds(lower, upper);
  }

  solveLp({ cutoff = Infinity, iterationLimit }: LpOptions = {}): LpResult {
    const { simplex } = this;
    // A short solve is a probe, after which the caller goes back. A copy is quicker than a new inverse.
    if (iterationLimit !== undefined && this.present && this.saved !== this.present) {
      simplex.save();
      this.saved = this.present;
    }
    this.present = undefined;
    const outcome = simplex.solve(cutoff, iterationLimit);
    if (outcome === 'optimal') return this.optimum();
    if (outcome === 'limit') return { ...withoutPoint('limit'), bound: simplex.objective };
    return outcome === 'infeasible'
      ? withoutPoint(outcome)
      : withoutPoint('error', 'The dense simplex has lost its accuracy');
  }

  getBasis(): Basis {
    this.present ??= this.simplex.vertex.basis();
    return this.present;
  }

  setBasis(basis: Basis): void {
    if (!('binding' in basis)) return;
    if (basis === this.saved) this.simplex.restore();
    else this.simplex.vertex.load(basis as DenseBasis);
    this.present = basis as DenseBasis;
  }

  private optimum(): LpResult {
    const { objective, vertex, costScale } = this.simplex;
    const duals = new Float64Array(this.rowCount);
    const reducedCosts = new Float64Array(vertex.size);
    for (let k = 0; k < vertex.size; k++) {
      const { isRow, index, divisor } = vertex.binding[k];
      (isRow ? duals : reducedCosts)[index] = (vertex.duals[k] * costScale) / divisor;
    }
    return { status: 'optimal', objective, values: vertex.point.slice(), duals, reducedCosts };
  }
}
