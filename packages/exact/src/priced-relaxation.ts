import type { ColumnGeneration, Relaxation as Priced } from '@plynet/formulation';
import type { Column, Row } from '@plynet/lp';
import type { Clock, Relaxation, Solved } from '@plynet/tree';

/** The path LP as the tree sees it: each solve prices, and its bound holds over all admissible paths. */
export class PricedRelaxation implements Relaxation {
  readonly columns: readonly Column[];
  /** The cuts that it has been given. */
  readonly cuts: Row[] = [];

  /** `price` solves the master, as far as its user needs. */
  constructor(
    private readonly master: ColumnGeneration,
    private readonly price: (clock: Clock, limit: number) => Promise<Priced>,
  ) {
    this.columns = master.model.problem.columns;
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.master.setBounds(column, lower, upper);
  }

  async solve(clock: Clock, limit: number): Promise<Solved> {
    this.master.adoptPaths();
    const { status, bound, lp } = await this.price(clock, limit);
    if (status === 'unfinished' && clock.shouldStop()) return { bound, isCutShort: true };
    // The master's reduced costs know nothing of the paths that it lacks.
    return { bound, point: lp && { objective: lp.objective, values: lp.values } };
  }

  /** The plugins' cuts come in with the others. */
  addCuts(rows: readonly Row[]): boolean {
    for (const row of rows) this.cuts.push(row);
    this.master.addRows(rows);
    return this.master.adoptOracleCuts() || rows.length > 0;
  }
}
