import { type Backend, Problem, rowOf, type Term } from '@plynet/lp';
import { sum } from '@plynet/model';
import { exceeds, NOISE } from '@plynet/tolerances';

/** Improves a point of a MIP in place, by solving for a few columns at a time with all others fixed. */
export class BlockDescent {
  private readonly rowsOf: number[][];

  constructor(
    private readonly problem: Problem,
    private readonly point: Float64Array,
    private readonly backend: Backend,
  ) {
    this.rowsOf = problem.columns.map(() => []);
    for (const [r, row] of problem.rows.entries()) for (const c of Array.from(row.columns)) this.rowsOf[c].push(r);
  }

  /** Says whether the point got cheaper. */
  improve(block: number[], seconds: number): boolean {
    const { point } = this;
    const { columns } = this.problem;
    const cost = sum(block.map((c) => columns[c].cost * point[c]));
    if (cost === 0) return false;
    const mip = this.restrictedTo(block).load(this.backend);
    try {
      const { values, objective } = mip.solveMip({ timeLimit: seconds, start: block.map((c) => point[c]) });
      if (!values || !exceeds(cost, objective, NOISE)) return false;
      for (const [i, c] of block.entries()) point[c] = columns[c].integer ? Math.round(values[i]) : values[i];
      return true;
    } finally {
      mip.dispose();
    }
  }

  private restrictedTo(block: number[]): Problem {
    const part = new Problem();
    const position = new Map(block.map((c) => [c, part.addColumn(this.problem.columns[c])]));
    for (const r of new Set(block.flatMap((c) => this.rowsOf[c]))) {
      const { columns, values, lower, upper } = this.problem.rows[r];
      const terms: Term[] = [];
      let fixed = 0;
      for (let i = 0; i < columns.length; i++) {
        const at = position.get(columns[i]);
        if (at === undefined) fixed += values[i] * this.point[columns[i]];
        else terms.push([at, values[i]]);
      }
      part.addRow(rowOf(terms, lower - fixed, upper - fixed));
    }
    return part;
  }
}
