import {
  type Backend,
  type Basis,
  type Column,
  type LpModel,
  type LpOptions,
  type LpResult,
  type Model,
  type Problem,
  type Row,
  withoutPoint,
} from '@plynet/lp';

export interface Priced {
  /** New columns with a negative reduced cost. */
  columns: Column[];
  /** The most by which all columns that there could be lower the objective. */
  mostSaved: number;
}

/** Gives a problem the columns that are too many to list. None of them makes an infeasible LP feasible. */
export interface Pricing {
  /** Those so far, which follow the problem's own. They have entries in the problem's own rows only. */
  readonly columns: readonly Column[];
  /** `cuts` are the rows of the LP that follow the problem's own. */
  price(duals: Float64Array, cuts: readonly Row[]): Priced;
}

/** Pricing ends once all that it could still save is within these shares of the objective, and of its last rise. */
const TAIL = { ofObjective: 0.005, ofRise: 0.2 };

export type Lp = LpModel & Pick<Model, 'dispose'>;

/** The caller disposes of the model. */
export function loadLp({ problem, pricing }: { problem: Problem; pricing?: Pricing }, backend: Backend): Lp {
  const model = problem.load(backend);
  return pricing ? new PricedModel(model, pricing) : model;
}

/** An LP over all the columns of a pricing. The objective that it reports is the Lagrangian bound, so it is always true. */
class PricedModel implements Lp {
  private cuts: Row[] = [];
  private lastBound = 0;
  private readonly ownRows: number;

  /** Takes over a model that holds the problem and nothing else. Only one model at a time may price. */
  constructor(
    private readonly model: Model,
    private readonly pricing: Pricing,
  ) {
    this.ownRows = model.rowCount;
    model.addColumns(pricing.columns);
  }

  get rowCount(): number {
    return this.model.rowCount;
  }

  solveLp({ timeLimit = Infinity, cutoff = Infinity, shouldStop }: LpOptions = {}): LpResult {
    const end = performance.now() + 1000 * timeLimit;
    let best = -Infinity;
    while (best <= cutoff) {
      const result = this.model.solveLp({ timeLimit: Math.max(0, end - performance.now()) / 1000, shouldStop });
      if (result.status === 'limit') break;
      if (result.status !== 'optimal') return result;
      const { columns, mostSaved } = this.pricing.price(result.duals, this.cuts);
      const bound = result.objective - mostSaved;
      this.model.addColumns(columns);
      const rise = result.objective - this.lastBound;
      if (columns.length === 0 || mostSaved <= Math.min(TAIL.ofObjective * result.objective, TAIL.ofRise * rise)) {
        this.lastBound = bound;
        const values = new Float64Array(this.model.columnCount);
        values.set(result.values);
        return { ...result, values, objective: bound };
      }
      best = Math.max(best, bound);
    }
    return { ...withoutPoint('limit'), bound: best };
  }

  addRows(rows: readonly Row[]): number {
    for (const row of rows) this.cuts.push(row);
    return this.model.addRows(rows);
  }

  /** Only cuts may be deleted. */
  deleteRows(rows: readonly number[]): void {
    const deleted = new Set(rows);
    this.cuts = this.cuts.filter((_, i) => !deleted.has(this.ownRows + i));
    this.model.deleteRows(rows);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.model.setColumnBounds(column, lower, upper);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.model.setRowBounds(row, lower, upper);
  }

  getBasis(): Basis | undefined {
    return this.model.getBasis();
  }

  setBasis(basis: Basis): void {
    this.model.setBasis(basis);
  }

  dispose(): void {
    this.model.dispose();
  }
}
