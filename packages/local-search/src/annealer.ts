import type { HardwareCut, PathRule } from '@plynet/method';
import { type Network, type Random, type Routing, sum } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { coolingAt } from './cooling.ts';
import type { Improver, StartOptions } from './improver.ts';
import { Move } from './moves/move.ts';
import { OperatorSelector } from './moves/selector.ts';
import { CONSTRUCTION, COOLING, EFFORT, MULTIPLIERS, PENALTY, PRICES, SHEDDING } from './parameters.ts';
import { shortfallOf } from './plugins/cuts.ts';
import { sketchOn } from './sketch/index.ts';
import { loadExisting, loadRouting, Snapshot } from './state/convert.ts';
import { Layout } from './state/layout.ts';
import { lacking } from './state/routes.ts';

/** Ruin and recreate under simulated annealing, on one layout. */
export class Annealer implements Improver {
  readonly layout: Layout;
  best: Snapshot | undefined;
  hasBeenWithinLimits = false;
  isSketched = false;
  readonly selector: OperatorSelector;
  private readonly move: Move;
  /** False while a start has left some commodity without its routes. */
  private isComplete = false;
  private temperature = 0;
  private scale: number;
  private lastShortfall = 0;
  private multipliersUpdatedAt = 0;

  constructor(
    network: Network,
    private readonly random: Random,
    allowsPath?: PathRule,
    private readonly cuts: readonly HardwareCut[] = [],
  ) {
    this.layout = new Layout(network, !!allowsPath);
    this.move = new Move(this.layout, random, allowsPath);
    this.selector = new OperatorSelector(this.layout);
    const offers = [...network.links, ...network.nodes].flatMap((place): { cost: number }[] => place.offers);
    this.scale = sum(offers.map((offer) => offer.cost)) / offers.length || 1;
    this.layout.energy.penalty = PENALTY.first * this.scale;
    loadExisting(this.layout);
  }

  get commodityCount(): number {
    return this.layout.commodities.length;
  }

  get cost(): number {
    return this.layout.energy.cost;
  }

  get isPlan(): boolean {
    const { totals, tolerance } = this.layout.energy;
    return totals.broken === 0 && tolerance === 0;
  }

  /** Large amounts are routed first. */
  start(routing: Routing, shouldStop: () => boolean, options: StartOptions = {}): boolean {
    const { attempts = CONSTRUCTION.mostAttempts, sketchSeconds: seconds, isGreedy } = options;
    const { layout, move, random } = this;
    layout.setTolerance(0);
    const held = loadRouting(layout, routing);
    layout.commit();
    move.finder.arcCosts.perturb(CONSTRUCTION.noise);
    move.router.splits = false;
    layout.energy.roomWeight = CONSTRUCTION.roomWeight;
    layout.energy.portWeight = CONSTRUCTION.portWeight;
    move.finder.opens = true;
    move.finder.stackSearch.growsAnywhere = false;
    const maySketch = routing.routes.length === 0 && !isGreedy;
    if (maySketch) this.isSketched = sketchOn(layout, move.finder, random, { shouldStop, seconds });
    const { layers } = layout.network;
    const volumes = layout.commodities.map(({ layer }, k) => lacking(layout, k) * layers[layer].unit);
    const order = random
      .shuffle([...volumes.keys()].filter((k) => volumes[k] > 0))
      .sort((j, k) => volumes[k] - volumes[j]);
    this.isComplete = order.every((k) => !shouldStop() && move.router.completeAtAnyPrice(k, attempts, shouldStop));
    for (const { path, floor } of held) layout.setFloor(path, floor);
    layout.equipment.chooseRules();
    layout.commit();
    if (!this.isComplete) return false;
    this.measureScale();
    this.lastShortfall = shortfallOf(this.cuts, this.layout.equipment);
    this.keepIfBest();
    return true;
  }

  cool(progress: number): void {
    const { energy } = this.layout;
    const { temperature, tolerance, roomWeight, portWeight, overbookWeight } = coolingAt(progress);
    this.temperature = temperature;
    Object.assign(energy, { roomWeight, portWeight, overbookWeight });
    if (tolerance !== energy.tolerance) this.layout.setTolerance(tolerance);
    if (tolerance > 0 && Math.abs(progress - this.multipliersUpdatedAt) > MULTIPLIERS.interval) {
      this.multipliersUpdatedAt = progress;
      this.layout.updateMultipliers();
    }
    // The penalty swings so that the search crosses the border of the limits again and again.
    const penalty = energy.penalty * (this.isWithinLimits ? PENALTY.fall : PENALTY.rise);
    energy.penalty = Math.min(PENALTY.most * this.scale, Math.max(this.scale, penalty));
  }

  step(): void {
    const { layout, move, random } = this;
    const { energy } = layout;
    const operator = this.selector.next(random.next());
    const workBefore = this.work;
    const before = energy.value;
    move.begin();
    operator.ruin(move);
    const scale = move.changesCapacity
      ? Math.max(this.scale, move.largestWorth)
      : COOLING.reroutingTemperature * this.scale;
    const allowedRise = -this.temperature * scale * Math.log(1 - random.next());
    const ceiling = before + energy.penalty * this.lastShortfall + allowedRise;
    const sheds = move.changesCapacity && energy.tolerance > 0;
    const slack = sheds ? Math.min(SHEDDING.mostSlack, SHEDDING.slack * energy.overbookWeight) * scale : 0;
    if (move.recreate(ceiling, slack) && layout.isChanged && this.accepts(ceiling)) {
      layout.commit();
      this.keepIfBest();
    } else layout.undo();
    this.selector.record(operator, this.work - workBefore + EFFORT.moveWork, before - energy.value);
  }

  /** The layout as it would be with nothing overbooked. It may exceed limits. */
  current(): Snapshot {
    return this.withoutOverbooking(() => new Snapshot(this.layout));
  }

  /** The same where it is complete and within all limits, and then a candidate for the best. */
  checkpoint(): Snapshot | undefined {
    if (!this.isComplete) return undefined;
    return this.withoutOverbooking(() => {
      const { energy, equipment } = this.layout;
      if (energy.totals.broken > 0 || shortfallOf(this.cuts, equipment) > 0) return undefined;
      const snapshot = new Snapshot(this.layout);
      this.hasBeenWithinLimits = true;
      if (this.isRecord()) this.best = snapshot;
      return snapshot;
    });
  }

  forgetBest(): void {
    this.best = undefined;
  }

  private withoutOverbooking<T>(look: () => T): T {
    const { layout } = this;
    const { tolerance } = layout.energy;
    if (tolerance === 0) return look();
    layout.setTolerance(0);
    const result = look();
    layout.setTolerance(tolerance);
    return result;
  }

  /** The effort so far, in arcs priced. It does not depend on the clock. */
  private get work(): number {
    return this.move.finder.arcCosts.work + EFFORT.hopWork * this.layout.work;
  }

  private get isWithinLimits(): boolean {
    return this.layout.energy.totals.broken === 0 && this.lastShortfall === 0;
  }

  private accepts(ceiling: number): boolean {
    const { energy } = this.layout;
    const shortfall = shortfallOf(this.cuts, this.layout.equipment);
    const isTooDear = energy.value + energy.penalty * shortfall > ceiling;
    if (isTooDear && !(shortfall === 0 && this.isRecord())) return false;
    this.lastShortfall = shortfall;
    return true;
  }

  private isRecord(): boolean {
    const { energy } = this.layout;
    return (
      energy.totals.broken === 0 &&
      this.layout.carriers.overbookedCount === 0 &&
      energy.cost < (this.best?.cost ?? Infinity) * (1 - NOISE)
    );
  }

  private keepIfBest(): void {
    if (this.lastShortfall > 0 || !this.isRecord()) return;
    this.best = new Snapshot(this.layout);
    this.hasBeenWithinLimits = true;
  }

  /** The mean worth of the containers and modules that carry routes. */
  private measureScale(): void {
    const { carriers, energy } = this.layout;
    const used = [...carriers.clients.keys()].filter((c) =>
      carriers.clients[c].some((client) => client.commodity >= 0),
    );
    const worths = used.map((c) => carriers.worth[c]).filter((worth) => worth > 0);
    const guess = energy.cost / (PRICES.unpricedDivisor * used.length + 1);
    this.scale = sum(worths) / worths.length || guess || this.scale;
  }
}
