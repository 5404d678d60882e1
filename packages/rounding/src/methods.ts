import {
  ColumnGeneration,
  enumeratePaths,
  type Limits,
  oracleCutRow,
  PathModel,
  PathSet,
  pointOf,
  type Rejection,
  reasonsOver,
  searchDetours,
  solvePathMip,
} from '@plynet/formulation';
import { violation } from '@plynet/lp';
import { type Method, type MethodContext, within } from '@plynet/method';
import type { Solution } from '@plynet/model';
import { MARGIN } from '@plynet/tolerances';
import { dive } from './dive.ts';
import { roundedSolution } from './rounded-solution.ts';

/** The share of the remaining time that each phase may take. */
const SHARE = { relaxation: 0.5, dive: 0.75, repair: 0.3, detour: 0.2 };
/** The most paths that a last-resort MIP lists. */
const MOST_PATHS = 20_000;
/** Attempts without a better plan, once a plugin has accepted one. */
const PATIENCE = 3;

/** The LP relaxation by column generation, rounded up layer by layer (section 4.1). */
export const rounding: Method = { name: 'rounding', run: (context) => new Rounder(context, false).run() };

/** The same relaxation, rounded a few columns at a time and solved again. */
export const diving: Method = { name: 'diving', run: (context) => new Rounder(context, true).run() };

class Rounder {
  private readonly context: MethodContext;
  private readonly dives: boolean;
  private readonly master: ColumnGeneration;

  constructor(context: MethodContext, dives: boolean) {
    this.context = context;
    this.dives = dives;
    this.master = new ColumnGeneration(context, new PathSet(context.network));
  }

  async run(): Promise<void> {
    const { context, master } = this;
    try {
      master.adoptPaths();
      master.adoptOracleCuts();
      let root = await master.solve(this.phase(context, SHARE.relaxation));
      if (root.status === 'unfinished' && !root.lp) root = await master.solve(context, { rounds: 1 });
      if (root.status === 'infeasible') return context.reportInfeasible(root.reasons ?? []);
      if (root.status === 'optimal') context.reportBound(root.bound);
      const rejection = await master.within(new Map(), () => this.round(context, root.lp?.values, new Map()));
      if (rejection) await this.avoid(rejection);
      // The plan came first. What time is left goes to the bound.
      if (root.status === 'unfinished') root = await master.solve(context);
      if (root.status === 'optimal') context.reportBound(root.bound);
    } finally {
      await master.close();
    }
  }

  private async avoid(rejection: Rejection): Promise<void> {
    const { context, master } = this;
    await searchDetours(context, master.model, rejection, PATIENCE, (limits) => {
      const attempt = this.phase(context, SHARE.detour);
      master.adoptOracleCuts();
      return master.within(limits, async () => {
        const { status, lp } = await master.solve(this.phase(attempt, SHARE.relaxation), { gap: 0.01 });
        return status === 'infeasible' ? undefined : this.round(attempt, lp?.values, limits);
      });
    });
  }

  private phase(context: MethodContext, share: number): MethodContext {
    return within(context, share * context.remaining());
  }

  /** Submits what an LP point rounds to. Where that gives no plan it dives, and after that asks a MIP. */
  private async round(
    context: MethodContext,
    point: Float64Array | undefined,
    limits: Limits,
  ): Promise<Rejection | undefined> {
    let outcome = point && (await this.submit(context, point, limits));
    if (point && (this.dives || !outcome)) {
      const end = await dive(this.phase(context, SHARE.dive), this.master, point);
      outcome = (await this.submit(context, end, limits)) ?? outcome;
    }
    return outcome ? outcome.rejection : this.solveAsMip(context, limits);
  }

  /** Returns nothing where the point gives no solution within the limits. */
  private async submit(
    context: MethodContext,
    point: Float64Array,
    limits: Limits,
  ): Promise<{ rejection?: Rejection } | undefined> {
    const solution = roundedSolution(this.phase(context, SHARE.repair), this.master.model, point);
    if (!solution || !this.respects(solution, limits)) return undefined;
    const verdict = await context.submit(solution);
    if (verdict.accepted) return {};
    return verdict.by === 'plugin' ? { rejection: { solution, ...verdict } } : undefined;
  }

  /** Hardware is bought without a look at the plugins' cuts or a detour's limits. */
  private respects(solution: Solution, limits: Limits): boolean {
    const { model } = this.master;
    const cuts = this.context.oracleCuts();
    if (limits.size + cuts.length === 0) return true;
    const point = pointOf(model, solution);
    return (
      [...limits].every(([column, upper]) => point[column] <= upper + MARGIN) &&
      cuts.every((cut) => violation(oracleCutRow(model.hardware, cut), point) <= MARGIN)
    );
  }

  /** Where limits are so tight that no rounding fits: a MIP over the generated paths, and then over all of them. */
  private async solveAsMip(context: MethodContext, limits: Limits): Promise<Rejection | undefined> {
    const { network, allowsPath, shouldStop } = context;
    const onHardware = new Map([...limits].filter(([column]) => this.master.model.isHardware(column)));
    const options = { limits: onHardware, emphasis: 'solutions', gap: 0.05 } as const;
    if (shouldStop()) return undefined;
    const generated = await solvePathMip(this.phase(context, 0.5), new PathModel(this.master.model.paths), options);
    if (generated.rejection || context.bestCost() < Infinity) return generated.rejection;
    const { paths, complete } = enumeratePaths(network, { limit: MOST_PATHS, allowsPath, shouldStop });
    if (!complete) return undefined;
    const { status, rejection } = await solvePathMip(context, new PathModel(paths), options);
    if (status === 'infeasible' && limits.size === 0 && context.bestCost() === Infinity) {
      context.reportInfeasible(reasonsOver(context, paths));
    }
    return rejection;
  }
}
