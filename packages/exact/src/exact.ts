import {
  budgetWithin,
  ColumnGeneration,
  enumeratePaths,
  PathModel,
  PathSet,
  type Relaxation,
  reasonsOf,
  reasonsOver,
  searchDetours,
  solvePathMip,
  stateRouteCount,
} from '@plynet/formulation';
import type { Row } from '@plynet/lp';
import { type Method, type MethodContext, within } from '@plynet/method';
import { diving } from '@plynet/rounding';
import { branchAndPrice } from './branch-and-price.ts';
import { solveComplete } from './complete-mip.ts';
import { fixings, gapTo } from './fixing.ts';
import { Layout } from './layout.ts';
import { FEW_PATHS } from './size.ts';
import { strengthen } from './strengthen.ts';
import { WitnessGuard } from './witness.ts';

export interface ExactOptions {
  /** Up to this many paths, all are listed at once and nothing is priced. */
  fewPaths?: number;
  /** The most paths within the gap that are listed for a proof. Beyond that, the method branches. */
  mostPaths?: number;
}

/** The share of the remaining time that each phase may take. */
const SHARE = { cuts: 0.5, plans: 0.2, listing: 0.2, branching: 0.6 };
/** A larger MIP over generated paths finds nothing in its time, and may not stop when asked. */
const MOST_PATHS_FOR_PLANS = 20_000;
const NODES_FOR_PLANS = 500;
/** Before the cuts, pricing need not finish. */
const FIRST_PRICING_GAP = 0.001;

/** The integrated model (1) to (12), by column generation and cuts, up to a proof. */
export function exactMethod({ fewPaths = FEW_PATHS, mostPaths = 60_000 }: ExactOptions = {}): Method {
  return {
    name: 'exact',
    async run(context) {
      const { network, allowsPath, shouldStop } = context;
      const { paths, complete } = enumeratePaths(network, { limit: fewPaths, allowsPath, shouldStop });
      const layout = new Layout(network);
      const master = new ColumnGeneration(context, complete ? paths : new PathSet(network), {
        ...layout.options,
        complete,
      });
      try {
        await new Proof(context, master, layout).run(complete, mostPaths);
      } finally {
        await master.close();
      }
    },
  };
}

export const exact = exactMethod();

class Proof {
  private readonly context: MethodContext;
  private readonly master: ColumnGeneration;
  private readonly layout: Layout;
  private readonly guard: WitnessGuard;
  private cuts: Row[] = [];

  constructor(context: MethodContext, master: ColumnGeneration, layout: Layout) {
    this.context = context;
    this.master = master;
    this.layout = layout;
    this.guard = new WitnessGuard(context, layout.options);
  }

  async run(hasAllPaths: boolean, mostPaths: number): Promise<void> {
    const { context, master } = this;
    if (hasAllPaths) this.guard.checkPaths(master.model.paths, Infinity);
    master.adoptPaths();
    master.adoptOracleCuts();
    const plain = await master.solve(context, { onBound: context.reportBound, gap: FIRST_PRICING_GAP });
    if (plain.status === 'infeasible') return context.reportInfeasible(plain.reasons ?? []);
    if (context.bestCost() === Infinity && !context.shouldStop()) await diving.run(this.phase(SHARE.plans));
    if (context.shouldStop()) return;
    const root = await this.addCuts(plain);
    if (root.status === 'infeasible') {
      return context.reportInfeasible(
        hasAllPaths ? reasonsOver(context, master.model.paths) : reasonsOf(context.network),
      );
    }
    if (hasAllPaths) return this.prove(master.model.paths, root, context.bestCost());

    const tree = branchAndPrice(context, master, root.bound);
    for (let listedFor: number | undefined; !context.shouldStop(); ) {
      await this.findPlans();
      const cutoff = context.bestCost();
      const paths = cutoff === listedFor ? undefined : this.pathsWithin(root, cutoff, mostPaths);
      if (paths) return this.prove(paths, root, cutoff);
      if (tree.isFinished) return;
      listedFor = cutoff;
      await tree.search(this.phase(SHARE.branching));
      if (tree.bound === Infinity && context.bestCost() === Infinity) {
        return context.reportInfeasible(reasonsOf(context.network));
      }
    }
  }

  /** At least a second, so that the end of a run is not cut into slivers. */
  private phase(share: number): MethodContext {
    return within(this.context, Math.max(1, share * this.context.remaining()));
  }

  private async addCuts(plain: Relaxation): Promise<Relaxation> {
    const { master } = this;
    master.adoptPaths();
    const space = this.layout.spaceOf(master.model);
    const { relaxation, cuts } = await strengthen(this.phase(SHARE.cuts), master, space, plain);
    this.cuts = cuts;
    return relaxation;
  }

  private modelOver(paths: PathSet): PathModel {
    const model = new PathModel(paths, this.layout.options);
    for (const row of this.cuts) model.problem.addRow(row);
    return model;
  }

  /** The MIP over the paths generated so far. It gives plans, and no bound. */
  private async findPlans(): Promise<void> {
    const { context, master } = this;
    master.adoptPaths();
    if (master.model.paths.size + stateRouteCount(context.network) > MOST_PATHS_FOR_PLANS || context.shouldStop())
      return;
    const model = this.modelOver(master.model.paths);
    const options = { emphasis: 'solutions', nodeLimit: NODES_FOR_PLANS } as const;
    const { rejection } = await solvePathMip(this.phase(SHARE.plans), model, options);
    if (!rejection) return;
    await searchDetours(this.phase(SHARE.plans), model, rejection, 10, async (limits) => {
      // The paths that go round a closed link may not have been generated yet.
      const hardwareLimits = [...limits].filter(([column]) => model.isHardware(column));
      await master.within(new Map(hardwareLimits), () => master.solve(this.phase(0), { gap: 0.02 }));
      model.extend();
      return (await solvePathMip(this.phase(SHARE.plans / 4), model, { ...options, limits })).rejection;
    });
  }

  /** All paths that a plan of cost `cutoff` or less can use, unless they are too many. */
  private pathsWithin({ certificate }: Relaxation, cutoff: number, limit: number): PathSet | undefined {
    const { network, allowsPath } = this.context;
    const { prices, floors } = certificate ?? {};
    const budget =
      certificate && prices && floors && cutoff < Infinity
        ? budgetWithin(this.master.model.paths, prices, floors, gapTo(cutoff, certificate), allowsPath !== undefined)
        : undefined;
    const { shouldStop } = this.phase(SHARE.listing);
    const { paths, complete } = enumeratePaths(network, { limit, allowsPath, shouldStop, budget });
    if (complete) this.guard.checkPaths(paths, cutoff);
    return complete ? paths : undefined;
  }

  private async prove(paths: PathSet, { certificate }: Relaxation, cutoff: number): Promise<void> {
    if (this.context.shouldStop()) return;
    const model = this.modelOver(paths);
    for (const { column, lower, upper } of certificate ? fixings(model, certificate, cutoff, this.guard) : []) {
      Object.assign(model.problem.columns[column], { lower, upper });
    }
    this.context.reportFinding('pathsInProof', paths.size);
    await solveComplete(this.context, model, cutoff);
  }
}
