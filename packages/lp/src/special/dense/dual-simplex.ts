import { FEASIBILITY, NOISE, scaled } from '@plynet/tolerances';
import { Constraint } from './constraint.ts';
import { Vertex } from './vertex.ts';

/** `limit`: the cutoff or the last pivot is reached, and the objective is a bound. `failed`: nothing is known. */
export type Outcome = 'optimal' | 'infeasible' | 'limit' | 'failed';

const DUAL_NOISE = NOISE / 10;
const SHORT_TURNS = 4;
const REBUILD_PIVOTS = 300;

/**
 * The dual simplex for few columns and many rows, at the nodes of a tree. A node takes a few pivots, far less than
 * a call to a backend. Its state is a basis of constraints, so rows come and go for nothing.
 */
export class DualSimplex {
  /** The constraint of each column. */
  readonly bounds: Constraint[];
  readonly vertex: Vertex;
  rows: Constraint[] = [];
  /** Costs are divided by the largest, to suit the tolerances. */
  readonly costScale: number;
  private readonly costs: Float64Array;
  private readonly saved: Vertex;
  private readonly residual: Float64Array;
  private violated: Constraint[] = [];
  private shortTurns = 0;

  /** No cost is negative, and each lower bound is finite. */
  constructor(columns: readonly { cost: number; lower: number; upper: number }[]) {
    this.bounds = columns.map(({ lower, upper }, j) => Constraint.ofColumn(j, lower, upper));
    this.costScale = columns.reduce((most, { cost }) => Math.max(most, cost), 0) || 1;
    this.costs = Float64Array.from(columns, ({ cost }) => cost / this.costScale);
    this.vertex = new Vertex(this.bounds, this.costs);
    this.saved = new Vertex(this.bounds, this.costs);
    this.residual = new Float64Array(columns.length);
  }

  /** A lower bound at every step, and the optimum at the last. */
  get objective(): number {
    const { costs } = this;
    const { point } = this.vertex;
    let sum = 0;
    for (let j = 0; j < costs.length; j++) sum += costs[j] * point[j];
    return sum * this.costScale;
  }

  save(): void {
    this.saved.copy(this.vertex);
  }

  restore(): void {
    this.vertex.copy(this.saved);
  }

  /** Goes on from the present basis. Without a limit on pivots, it recovers from lost accuracy by a new inverse. */
  solve(cutoff: number, pivots?: number): Outcome {
    const { vertex } = this;
    if (pivots !== undefined) return this.iterate(cutoff, pivots);
    const most = 1000 + 20 * vertex.size;
    for (const restart of [vertex.pivots > REBUILD_PIVOTS ? 'rebuild' : 'none', 'rebuild', 'cold']) {
      if (restart !== 'none') vertex.load(restart === 'rebuild' ? vertex.basis() : undefined);
      const outcome = this.iterate(cutoff, most);
      const hasEnded = outcome === 'limit' ? this.objective > cutoff : outcome !== 'failed';
      if (hasEnded) return outcome;
    }
    return 'failed';
  }

  private iterate(cutoff: number, pivots: number): Outcome {
    const { vertex } = this;
    if (!vertex.turnToDuals(FEASIBILITY)) vertex.load();
    vertex.settle();
    this.shortTurns = 0;
    for (let count = 0; ; count++) {
      if (this.objective > cutoff) return this.isProven() ? 'limit' : 'failed';
      const entering = this.mostViolated();
      if (!entering) return this.isProven() ? 'optimal' : 'failed';
      if (count === pivots) return this.isProven() ? 'limit' : 'failed';
      const activity = entering.activity(vertex.point);
      const side = activity < entering.lower ? 1 : -1;
      vertex.express(entering);
      const leaving = this.ratioTest(side);
      if (leaving < 0) return this.provesEmpty(entering, side) ? 'infeasible' : 'failed';
      vertex.exchange(leaving, entering, side, (side > 0 ? entering.lower : entering.upper) - activity);
    }
  }

  private mostViolated(): Constraint | undefined {
    const { bounds } = this;
    const { point } = this.vertex;
    let worst: Constraint | undefined;
    let most = FEASIBILITY;
    for (let j = 0; j < bounds.length; j++) {
      const distance = Math.max(bounds[j].lower - point[j], point[j] - bounds[j].upper);
      if (distance <= most) continue;
      worst = bounds[j];
      most = distance;
    }
    // Reading all rows costs more than a pivot, so those that were violated last time get a few turns on their own.
    const isFullScan = this.shortTurns-- <= 0;
    const rows = isFullScan ? this.rows : this.violated;
    const violated: Constraint[] = [];
    for (let i = 0; i < rows.length; i++) {
      const constraint = rows[i];
      const activity = constraint.activity(point);
      const distance = constraint.scale * Math.max(constraint.lower - activity, activity - constraint.upper);
      if (distance > FEASIBILITY) violated.push(constraint);
      if (distance <= most) continue;
      worst = constraint;
      most = distance;
    }
    this.violated = violated;
    if (isFullScan) this.shortTurns = SHORT_TURNS;
    if (worst || isFullScan) return worst;
    this.shortTurns = 0;
    return this.mostViolated();
  }

  /** Harris's two passes: the largest pivot among those whose multiplier is about the first to reach zero. */
  private ratioTest(side: number): number {
    const { weights, places, placeCount, sides, duals, binding } = this.vertex;
    let longest = Infinity;
    for (let i = 0; i < placeCount; i++) {
      const k = places[i];
      const weight = side * sides[k] * weights[k];
      if (weight <= FEASIBILITY || binding[k].lower === binding[k].upper) continue;
      longest = Math.min(longest, (Math.max(0, sides[k] * duals[k]) + DUAL_NOISE) / weight);
    }
    let leaving = -1;
    let largest = FEASIBILITY;
    for (let i = 0; i < placeCount; i++) {
      const k = places[i];
      const weight = side * sides[k] * weights[k];
      if (weight <= largest || binding[k].lower === binding[k].upper || sides[k] * duals[k] > longest * weight)
        continue;
      leaving = k;
      largest = weight;
    }
    return leaving;
  }

  /** Checks the objective against the constraints themselves, so that no bound rests on the inverse. */
  private isProven(): boolean {
    this.residual.set(this.costs);
    const objective = this.objective / this.costScale;
    return this.combine(this.vertex.duals, 1) >= objective - scaled(10 * NOISE, objective);
  }

  /** Farkas: the binding constraints keep the entering one from being met. */
  private provesEmpty({ columns, values, lower, upper }: Constraint, side: number): boolean {
    this.residual.fill(0);
    for (let i = 0; i < columns.length; i++) this.residual[columns[i]] = -side * values[i];
    return this.combine(this.vertex.weights, -side) > (side > 0 ? -lower : upper);
  }

  /** A lower bound on `residual` · x from the binding constraints with these multipliers; -Infinity where they give none. */
  private combine(multipliers: Float64Array, sign: number): number {
    const { residual } = this;
    const { binding, size } = this.vertex;
    let bound = 0;
    for (let k = 0; k < size; k++) {
      const multiplier = sign * multipliers[k];
      const { columns, values, lower, upper } = binding[k];
      const level = multiplier > 0 ? lower : upper;
      if (Math.abs(multiplier) < DUAL_NOISE || !Number.isFinite(level)) continue;
      bound += multiplier * level;
      for (let i = 0; i < columns.length; i++) residual[columns[i]] -= multiplier * values[i];
    }
    for (let j = 0; j < size; j++) if (!(Math.abs(residual[j]) < FEASIBILITY)) return -Infinity;
    return bound;
  }
}
