import { Separators, tighten, usedMetric } from '@plynet/cuts';
import { type Sharing, searchOnThreads, solveMip, type TreeOnLp } from '@plynet/formulation';
import { atLeast, type MipOptions, type Row, violation } from '@plynet/lp';
import type { MethodContext } from '@plynet/method';
import { FEASIBILITY } from '@plynet/tolerances';
import { climb, doublingStrides, LpRelaxation, roundToStep, Tree, type TreeOptions, type Visit } from '@plynet/tree';
import type { Relaxed } from '../models.ts';
import { assertHolds, hardwareCosts, shareOf } from './plan-share.ts';
import { type Lp, loadLp } from './priced-model.ts';

/** The points of a MIP solve, the best ones, that are searched for cuts. */
const POINTS_CUT = 5;
/** A cut of the root is kept for the tree unless it has more slack than this. */
const KEPT_SLACK = 0.1;
const TREE = { isForBound: true, rootRounds: {}, nodeRounds: { most: 3 } };

export interface SolverHooks {
  onBound(bound: number): void;
  /** Only points that cost less are of interest. */
  cutoff(): number;
}

/** Proves bounds on one relaxed model, first by cutting planes and then by branching. Close it after use. */
export class Solver {
  /** No point costs less. Infinity where there is none. */
  bound = 0;
  /** Whether more work on this model can raise the bound. */
  isOpen = true;
  /** The best point that the MIP solver has found. */
  point?: Float64Array;
  private readonly cuts: Separators;
  /** The families that take next to no time, and go first. */
  private readonly quickCuts: Separators;
  private readonly rows: Row[];
  private search?: TreeOnLp & { model: Lp };

  constructor(
    private readonly context: MethodContext,
    readonly relaxed: Relaxed,
    private readonly hooks: SolverHooks,
  ) {
    this.cuts = new Separators(context, relaxed.space, { families: relaxed.families });
    const quick = relaxed.families.filter(({ isQuick }) => isQuick);
    this.quickCuts = new Separators(context, relaxed.space, { families: quick });
    this.rows = this.cuts.initial();
    this.checkWitness();
  }

  /** Holds this model's hardware to the bound that another has proven on its share of the cost. */
  addFloor({ relaxed, bound }: Solver): void {
    const terms = hardwareCosts(relaxed);
    if (terms) this.rows.push(atLeast(terms, bound));
  }

  /** Takes a bound that another thread has proven on the same model. */
  adopt(bound: number): void {
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.hooks.onBound(bound);
  }

  /** Raises the bound of the LP by cuts, and keeps those that bind or nearly so. */
  async cut(clock: MethodContext): Promise<void> {
    const model = this.load();
    try {
      for (const cuts of [this.quickCuts, this.cuts]) {
        const { bound, point, rows } = await tighten(model, cuts, clock, { onBound: (proven) => this.raise(proven) });
        if (bound === Infinity) this.finish(Infinity);
        if (!point) return;
        for (const row of rows) if (violation(row, point.values) > -KEPT_SLACK) this.rows.push(row);
      }
    } finally {
      model.dispose();
    }
    // A cut on columns that a plan does not name, such as detours, can only be checked with all other rows.
    this.checkWitness();
  }

  /**
   * Hands the model to the MIP solver, and starts again while cuts remove its optimum. It also returns once it has
   * proven that no point lies below `rung`.
   */
  async branch(clock: MethodContext, emphasis: MipOptions['emphasis'] = 'bound', rung = Infinity): Promise<void> {
    while (this.isOpen && !clock.shouldStop()) {
      const points: Float64Array[] = [];
      const top = this.top();
      const limit = Math.min(top, rung);
      const { status, bound, values } = await solveMip(clock, {
        problem: this.relaxed.problem,
        cuts: this.rows,
        cutoff: limit < Infinity ? limit : undefined,
        emphasis,
        onBound: (proven) => this.raise(proven),
        onSolution: (point) => points.push(point.slice()),
      });
      this.point = values ?? this.point;
      if (status === 'infeasible') return limit < top ? this.raise(limit) : this.finish(limit);
      if (status === 'limit') return this.raise(bound);
      if (status !== 'optimal' || !values) return this.finish(0);
      this.raise(bound);
      const broken = await this.cuts.separate(values);
      // A separation that the clock ended may have missed cuts.
      if (broken.length === 0) return clock.shouldStop() ? undefined : this.finish(bound);
      for (const row of broken) this.rows.push(row);
      for (const point of points.slice(-POINTS_CUT, -1)) {
        for (const row of await this.cuts.separate(point)) this.rows.push(row);
      }
    }
  }

  /** Branches under ever higher cutoffs. */
  async climb(clock: MethodContext): Promise<void> {
    if (!this.isOpen) return;
    const { constant, step } = this.relaxed;
    await climb(clock, {
      schedule: doublingStrides(step),
      bound: () => this.bound - constant,
      top: () => this.top(),
      isEmptyBelow: async (cutoff) => {
        const before = this.bound;
        await this.branch(clock, 'bound', cutoff);
        return this.isOpen && this.bound > before;
      },
    });
  }

  /**
   * Branch-and-cut, for a model that lives on its cuts, as a MIP solver takes none during its search. A second call
   * goes on where the first one stopped.
   */
  async branchAndCut(clock: MethodContext, sharing?: Omit<Sharing, 'cutoff'>): Promise<void> {
    if (!this.isOpen) return;
    this.search ??= this.newTree();
    if (sharing) await searchOnThreads(this.search, clock, { ...sharing, cutoff: () => this.cutoff() });
    else await this.search.tree.search(clock);
    this.isOpen = !this.search.tree.isFinished;
  }

  async close(): Promise<void> {
    this.search?.model.dispose();
    await this.cuts.close();
  }

  /** Without roots, it is a tree that borrows its nodes. */
  newTree(roots?: TreeOptions['roots']): TreeOnLp & { model: Lp } {
    const { problem, space, step } = this.relaxed;
    const metric = new Separators(this.context, space, { families: [usedMetric] });
    const model = loadLp(this.relaxed, this.context.backends.lp);
    const relaxation = new LpRelaxation(model, problem.columns);
    // To recall the rows a few at a time would take many rounds of pricing.
    if (this.relaxed.pricing) relaxation.pool.add(this.rows);
    else relaxation.pool.store(this.rows);
    const separate = async ({ values, isWhole }: Visit): Promise<Row[]> => {
      for (const cuts of isWhole ? [this.quickCuts, metric, this.cuts] : [this.quickCuts]) {
        const rows = await cuts.separate(values);
        if (rows.length > 0) return rows;
      }
      return [];
    };
    const method = { separate, cutoff: () => this.cutoff(), onBound: (bound: number) => this.raise(bound) };
    return { tree: new Tree(relaxation, method, { ...TREE, step, roots }), relaxation, model };
  }

  /** No optimum of the model is wanted above this. */
  private top(): number {
    return Math.min(this.cutoff(), shareOf(this.relaxed, this.context.incumbent()?.solution));
  }

  private cutoff(): number {
    return this.hooks.cutoff() - this.relaxed.constant;
  }

  private checkWitness(): void {
    const { witness } = this.context;
    if (witness) assertHolds(this.load(), this.relaxed, witness.solution, () => this.context.remaining());
  }

  private load(): Lp {
    const model = loadLp(this.relaxed, this.context.backends.lp);
    model.addRows(this.rows);
    return model;
  }

  private raise(objective: number): void {
    const { constant, step } = this.relaxed;
    this.adopt(constant + (step > 0 ? roundToStep(objective, step) : objective * (1 - FEASIBILITY)));
  }

  private finish(objective: number): void {
    this.raise(objective);
    this.isOpen = false;
  }
}
