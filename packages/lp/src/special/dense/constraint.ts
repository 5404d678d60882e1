import type { Row } from '../../backend.ts';

/** lower ≤ Σ values · x ≤ upper: the bounds of a column, or a row that is scaled so that its largest entry is 1. */
export class Constraint {
  lower = -Infinity;
  upper = Infinity;
  /** Of its column or row; -1 for a row that has been deleted. */
  index = -1;
  /** One over its length, which turns a violation into a distance. */
  readonly scale: number;

  private constructor(
    readonly columns: Int32Array,
    readonly values: Float64Array,
    /** What the row was divided by. */
    readonly divisor: number,
    readonly isRow: boolean,
  ) {
    this.scale = 1 / Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) || 1);
  }

  static ofColumn(column: number, lower: number, upper: number): Constraint {
    const constraint = new Constraint(Int32Array.of(column), Float64Array.of(1), 1, false);
    constraint.index = column;
    constraint.setBounds(lower, upper);
    return constraint;
  }

  static ofRow({ columns, values }: Row): Constraint {
    const entries = Float64Array.from(values);
    const largest = entries.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
    for (let i = 0; i < entries.length; i++) entries[i] /= largest;
    return new Constraint(Int32Array.from(columns), entries, largest, true);
  }

  setBounds(lower: number, upper: number): void {
    this.lower = lower / this.divisor;
    this.upper = upper / this.divisor;
  }

  activity(point: Float64Array): number {
    const { columns, values } = this;
    let sum = 0;
    for (let i = 0; i < columns.length; i++) sum += values[i] * point[columns[i]];
    return sum;
  }
}
