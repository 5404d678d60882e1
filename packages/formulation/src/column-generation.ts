import type { Column, LpResult, Model, Row } from '@plynet/lp';
import type { MethodContext } from '@plynet/method';
import { hasProtection, type Network, routedAmount, sum } from '@plynet/model';
import { FEASIBILITY, LOOSE_MARGIN, MARGIN, NOISE } from '@plynet/tolerances';
import type { Limits } from './detours.ts';
import { oracleCutRow } from './hardware.ts';
import { reasonsOf } from './infeasibility.ts';
import { PathModel, type PathModelOptions } from './path-model.ts';
import type { PathSet } from './paths/path-set.ts';
import { Pricer } from './pricing/pricer.ts';
import { firstPrices, knownPaths, type Prices, pricesOf } from './pricing/prices.ts';

/** Duals that prove a bound over all admissible paths. */
export interface Certificate {
  bound: number;
  lp: LpResult;
  /** Both unset where the master has all paths. `floors` are those of `Pricer.price`. */
  prices?: Prices;
  floors?: Float64Array;
}

export interface Relaxation {
  /** `optimal` and `infeasible` hold over all admissible paths. */
  status: 'optimal' | 'infeasible' | 'unfinished';
  /** True whatever the status; Infinity where infeasible. */
  bound: number;
  /** The last solution of the master that routes every demand and survives every failure. */
  lp?: LpResult;
  /** The duals of the best bound. */
  certificate?: Certificate;
  /** Where infeasible: the demands and limits at fault. */
  reasons?: string[];
}

export interface SolveOptions {
  /** Called with each better bound. */
  onBound?: (bound: number) => void;
  /** Stops as soon as the bound reaches this. */
  cutoff?: number;
  /** Stops pricing once the bound is within this share of the master's value. */
  gap?: number;
  /** Stops after this many quick rounds of pricing, as soon as the master routes every demand. */
  rounds?: number;
}

export interface Objective {
  costOf(column: number): number;
  /** The factor that `costOf` puts on routing costs. */
  routingWeight: number;
}

export type MasterContext = Pick<
  MethodContext,
  'backends' | 'threads' | 'allowsPath' | 'bestCost' | 'incumbent' | 'sharedPaths' | 'oracleCuts'
>;

export type Clock = Pick<MethodContext, 'remaining' | 'shouldStop'>;

/** A master whose value falls by less than this share in a round is nearly solved. */
const SETTLED = 0.001;
/** Once this many containers are proven to find no route, a tighter proof adds nothing. */
const CLEAR_SHORTFALL = 0.001;
/** How often the penalty on artificial columns is raised, and by what factor. */
const PENALTY = { raises: 3, factor: 100 };
/** Keeps the master within a few hundred megabytes. */
const MOST_PATHS = 250_000;
const SHORTFALL: Objective = { costOf: () => 0, routingWeight: 0 };

/**
 * The LP relaxation of the path model over all admissible paths. Artificial columns keep the master feasible. They only
 * relax it, so every bound holds while they are there.
 */
export class ColumnGeneration {
  readonly model: PathModel;
  private readonly context: MasterContext;
  private readonly lp: Model;
  private readonly pricer?: Pricer;
  /** By column: its demand, or -1 for that of a pair of nodes. */
  private readonly artificials = new Map<number, number>();
  private objective: Objective;
  private penalty: number;
  private undo?: Map<number, Column>;
  /** See `Prices.known`. It slows pricing, so it waits for the first stall. */
  private rulesOutKnown = false;
  private isPrimed = false;
  private seen = { sharedPaths: 0, oracleCuts: 0, cost: Infinity };

  /** `complete` says that `paths` has all admissible paths already, so that there is nothing to price. */
  constructor(context: MasterContext, paths: PathSet, options: PathModelOptions & { complete?: boolean } = {}) {
    const model = new PathModel(paths, { ...options, lazyFailures: true });
    this.context = context;
    this.model = model;
    this.lp = context.backends.lp.createModel();
    this.pricer = options.complete ? undefined : new Pricer(paths, context);
    this.objective = { costOf: (column) => model.problem.columns[column].cost, routingWeight: 1 };
    this.penalty = firstPenalty(paths.network);
    const addArtificial = (row: number, demand: number): void => {
      this.artificials.set(model.addColumn({}, new Map([[row, 1]])), demand);
    };
    for (const [k, row] of model.demandRows.entries()) if (paths.network.demands[k].amount > 0) addArtificial(row, k);
    for (const { row } of model.containers) addArtificial(row, -1);
  }

  /** Takes in the run's best plan and the paths that other methods have shared. */
  adoptPaths(): void {
    const { context, seen } = this;
    const incumbent = context.bestCost() < seen.cost ? context.incumbent() : undefined;
    if (incumbent) this.model.paths.addRouting(incumbent.solution);
    const shared = context.sharedPaths();
    this.model.paths.addShared(shared.slice(seen.sharedPaths), context.allowsPath);
    this.seen = { ...seen, sharedPaths: shared.length, cost: incumbent?.cost ?? seen.cost };
  }

  /** Takes in the cuts that plugins have given, and says whether any was new. */
  adoptOracleCuts(): boolean {
    const cuts = this.context.oracleCuts().slice(this.seen.oracleCuts);
    this.addRows(cuts.map((cut) => oracleCutRow(this.model.hardware, cut)));
    this.seen.oracleCuts += cuts.length;
    return cuts.length > 0;
  }

  /** Rows in hardware and container columns, which leave pricing as it is. */
  addRows(rows: readonly Row[]): void {
    for (const row of rows) this.model.problem.addRow(row);
  }

  /** Pricing does not know of an upper bound on a route or grooming path: the bound stays true, but may stall. */
  setBounds(column: number, lower: number, upper: number): void {
    if (this.undo?.has(column) === false) this.undo.set(column, { ...this.model.problem.columns[column] });
    Object.assign(this.model.problem.columns[column], { lower, upper });
    if (column < this.lp.columnCount) this.lp.setColumnBounds(column, lower, upper);
  }

  /** Does some work with further upper bounds, and then restores every bound that was set meanwhile. */
  async within<T>(limits: Limits, work: () => Promise<T>): Promise<T> {
    const { columns } = this.model.problem;
    const undo = new Map<number, Column>();
    this.undo = undo;
    for (const [column, upper] of limits) this.setBounds(column, columns[column].lower, upper);
    try {
      return await work();
    } finally {
      this.undo = undefined;
      for (const [column, { lower, upper }] of undo) this.setBounds(column, lower, upper);
    }
  }

  setObjective(objective: Objective): void {
    this.objective = objective;
    this.writeCosts(objective, 0);
  }

  async solve(clock: Clock, options: SolveOptions = {}): Promise<Relaxation> {
    if (!this.isPrimed) {
      this.isPrimed = true;
      this.model.extend();
      await this.pricer?.price(firstPrices(this.model), clock.shouldStop, true);
    }
    for (let attempt = 0; ; attempt++) {
      const { isShort, ...result } = await this.generate(this.objective, clock, options);
      const isCutOff = result.bound >= (options.cutoff ?? Infinity);
      if (!isShort || isCutOff || attempt === PENALTY.raises || clock.shouldStop()) return result;
      // Either no routing exists, or the penalty is too low to call for one.
      this.writeCosts(SHORTFALL, 0);
      const shortfall = await this.generate(SHORTFALL, clock, { cutoff: CLEAR_SHORTFALL });
      const isFeasible = shortfall.lp !== undefined;
      if (isFeasible) this.penalty *= PENALTY.factor;
      this.writeCosts(this.objective, 0);
      if (shortfall.bound > LOOSE_MARGIN) {
        return { status: 'infeasible', bound: Infinity, reasons: this.reasonsIn(shortfall.certificate?.lp) };
      }
      if (!isFeasible) return result;
    }
  }

  async close(): Promise<void> {
    this.lp.dispose();
    await this.pricer?.close();
  }

  /** Solves and prices in turn. `isShort` says that no column helps any more, and artificial ones are still in use. */
  private async generate(
    objective: Objective,
    clock: Clock,
    { onBound, cutoff = Infinity, gap = MARGIN, rounds = Infinity }: SolveOptions,
  ): Promise<Relaxation & { isShort?: boolean }> {
    const { model } = this;
    // No cost is negative.
    const result: Relaxation = { status: 'unfinished', bound: 0 };
    const isProtected = hasProtection(model.network);
    let previous = Infinity;
    for (let round = 1; !clock.shouldStop(); round++) {
      const known = this.lp.columnCount;
      model.sync(this.lp);
      this.writeCosts(objective, known);
      const lp = this.lp.solveLp({ timeLimit: clock.remaining(), shouldStop: clock.shouldStop });
      if (lp.status === 'infeasible') return { status: 'infeasible', bound: Infinity, reasons: this.reasonsIn() };
      if (lp.status !== 'optimal') break;
      const size = model.paths.size;
      const isShort = [...this.artificials.keys()].some((column) => lp.values[column] > FEASIBILITY);
      const survives = !model.addViolatedFailureRows(lp.values);
      if (survives && !isShort) result.lp = lp;
      const isWithin = (share: number): boolean =>
        lp.objective - result.bound <= share * Math.abs(lp.objective) + NOISE;
      // Thorough pricing of protected demands is slow, and pays only once the master's value has settled.
      const isMoving = isProtected && lp.objective < (1 - SETTLED) * previous;
      const isQuick = isMoving || (rounds < Infinity && !isShort);
      previous = lp.objective;
      const certificate = isWithin(0) && result.lp === lp ? undefined : await this.price(objective, lp, clock, isQuick);
      if (certificate && (!result.certificate || certificate.bound >= result.certificate.bound)) {
        result.certificate = certificate;
        result.bound = Math.max(0, certificate.bound);
        onBound?.(result.bound);
      }
      if (result.lp === lp && isWithin(MARGIN)) return { ...result, status: 'optimal' };
      const isCloseEnough = result.lp === lp && (isWithin(gap) || round >= rounds);
      if (result.bound >= cutoff || isCloseEnough) break;
      if (survives && model.paths.size === size && !isMoving) {
        const mayHaveStalled = model.network.directions.capacityEachWay && !this.rulesOutKnown && !isQuick;
        if (!mayHaveStalled) return { ...result, isShort };
        this.rulesOutKnown = true;
      }
      if (model.paths.size > MOST_PATHS) break;
    }
    return result;
  }

  /** The Lagrangian bound: the master's value, less what each demand could gain by its cheapest column. */
  private async price(
    { routingWeight }: Objective,
    lp: LpResult,
    clock: Clock,
    isQuick: boolean,
  ): Promise<Certificate | undefined> {
    if (!this.pricer) return { bound: lp.objective, lp };
    const prices = pricesOf(this.model, lp, routingWeight);
    if (this.rulesOutKnown && !isQuick) prices.known = knownPaths(this.model);
    const floors = await this.pricer.price(prices, clock.shouldStop, isQuick);
    if (!floors) return undefined;
    const { demands } = this.model.network;
    const gains = floors.map((floor, k) => routedAmount(demands[k]) * Math.max(0, prices.demands[k] - floor));
    return { bound: lp.objective - sum(gains), lp, prices, floors };
  }

  private writeCosts(objective: Objective, first: number): void {
    const { columns } = this.model.problem;
    const penalty = objective === SHORTFALL ? 1 : this.penalty;
    for (let column = first; column < this.lp.columnCount; column++) {
      const cost = this.artificials.has(column) ? penalty : objective.costOf(column);
      if (first === 0 || cost !== columns[column].cost) this.lp.setCost(column, cost);
    }
  }

  private reasonsIn(lp?: LpResult): string[] {
    const { network, loadRows } = this.model;
    if (!lp) return reasonsOf(network);
    const unrouted = [...this.artificials].flatMap(([column, k]) => (k >= 0 && lp.values[column] > MARGIN ? k : []));
    const fullLinks = loadRows.links.flatMap((rows, e) => (rows.some((row) => lp.duals[row] < -NOISE) ? e : []));
    return reasonsOf(network, unrouted, fullLinks);
  }
}

/** Far more than one more container is likely to cost. */
function firstPenalty({ nodes, links, cards }: Network): number {
  const dearest = (items: { cost: number }[]): number => items.reduce((most, { cost }) => Math.max(most, cost), 0);
  const onLinks = dearest(links.map((link) => ({ cost: dearest(link.offers) + link.setupCost + link.routingCost })));
  return 100 * (1 + onLinks + dearest(cards) + dearest(nodes.flatMap((node) => node.offers)));
}
