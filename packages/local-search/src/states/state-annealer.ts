import type { HardwareCut, PathRule } from '@plynet/method';
import type { Network, Random, Routing } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { Annealer } from '../annealer.ts';
import { geometric, linear } from '../cooling.ts';
import type { Candidate, Improver, StartOptions } from '../improver.ts';
import { PENALTY, SCHEDULE, STATE_COOLING, STATE_MIX, STATE_MOVES, STATE_ROUTING } from '../parameters.ts';
import { shortfallOf } from '../plugins/cuts.ts';
import { solutionOfDesign } from './calm.ts';
import { construct } from './construction.ts';
import { Design } from './design.ts';
import {
  attract,
  changeRule,
  clearCarrier,
  combine,
  lightLink,
  redraw,
  rewire,
  type StateMove,
  shortenAll,
  tidy,
} from './moves.ts';
import { Repair } from './repair.ts';
import { envelopeOf } from './traffic.ts';

const MOVES: Record<keyof typeof STATE_MIX, StateMove> = {
  close: rewire('-'),
  open: rewire('+'),
  newWay: rewire('-+', true),
  swing: rewire('-+'),
  merge: rewire('-+-'),
  split: rewire('+-+'),
  exchange: rewire('-+-+', true),
  longMerge: rewire('-+-+-'),
  combine,
  clearCarrier,
  lightLink,
  changeRule,
  redraw,
  tidy,
};

/** Simulated annealing on the containers that all states share. Every state fits after every move. */
export class StateAnnealer implements Improver {
  best: Candidate | undefined;
  hasBeenWithinLimits = false;
  private design: Design;
  private repair: Repair;
  private readonly wheel: (keyof typeof STATE_MIX)[];
  /** Until a start succeeds, the design carries no traffic. */
  private isComplete = false;
  private temperature = 0;
  private changesSinceEstimates = 0;
  /** The work after which a record may be written down again. */
  private nextRecordAt = 0;

  constructor(
    private readonly network: Network,
    private readonly random: Random,
    private readonly allowsPath?: PathRule,
    private readonly cuts: readonly HardwareCut[] = [],
  ) {
    this.design = new Design(network, random, allowsPath);
    this.repair = new Repair(this.design);
    const names = Object.keys(MOVES) as (keyof typeof STATE_MIX)[];
    this.wheel = names.flatMap((name) => Array.from({ length: STATE_MIX[name] }, () => name));
  }

  get commodityCount(): number {
    return this.design.layout.commodities.length;
  }

  get cost(): number {
    return this.design.cost;
  }

  get isPlan(): boolean {
    return this.isComplete && this.design.layout.energy.totals.broken === 0 && this.shortfall === 0;
  }

  start(routing: Routing, shouldStop: () => boolean, options?: StartOptions): boolean {
    const designFrom = (given: Routing | undefined): Design | undefined => {
      const design = given && new Design(this.network, this.random, this.allowsPath);
      return design && construct(design, given, shouldStop) ? design : undefined;
    };
    const design =
      designFrom(this.isUsable(routing) ? routing : undefined) ??
      designFrom(this.planEnvelope(routing, shouldStop, options));
    if (!design) return false;
    this.design = design;
    this.isComplete = true;
    this.repair = new Repair(design);
    this.nextRecordAt = 0;
    this.cool(1);
    this.checkpoint();
    return true;
  }

  cool(progress: number): void {
    const { design } = this;
    const { energy } = design.layout;
    const { worth } = design.supply;
    const point = Math.max(0, progress);
    const fade = Math.min(1, STATE_COOLING.fadedTo + (1 - point) / STATE_COOLING.fadeShare);
    const smallness = 1 + STATE_COOLING.fewCommodities / Math.max(1, this.commodityCount);
    this.temperature = fade * smallness * geometric(STATE_COOLING.temperature, progress);
    design.volumeWeight = fade * linear(STATE_COOLING.volumeWeight, point);
    design.slackWeight = fade * linear(STATE_COOLING.slackWeight, point);
    energy.roomWeight = fade * linear(STATE_COOLING.roomWeight, point);
    energy.portWeight = fade * linear(STATE_COOLING.portWeight, point);
    const penalty = energy.penalty * (this.isPlan ? PENALTY.fall : PENALTY.rise);
    energy.penalty = Math.min(PENALTY.most * worth, Math.max(worth, penalty));
  }

  step(): void {
    const { design, repair, random } = this;
    const { traffic } = design;
    if (this.changesSinceEstimates > STATE_MOVES.estimateUses * Math.sqrt(this.commodityCount)) {
      this.changesSinceEstimates = 0;
      design.bypasses.refresh(traffic.normals);
    }
    const allowedRise = -this.temperature * design.supply.worth * Math.log(1 - random.next());
    const ceiling = this.energy + allowedRise;
    // Room that a move leaves unused is given up last, which gains much where links carry routes.
    const mayGainLater = design.supply.hasRoutesOnLinks || design.meters.isNeeded;
    repair.ceiling = ceiling + (mayGainLater ? STATE_MOVES.leeway * random.next() * design.supply.worth : 0);
    repair.additions = STATE_MOVES.mostAdditions;
    const isDone =
      MOVES[random.pick(this.wheel)](design, ceiling) &&
      repair.mendCutsets() &&
      this.mendNormals() &&
      this.mendFailures(ceiling);
    if (!isDone) {
      design.undo();
      return;
    }
    if (design.layout.isChanged) this.changesSinceEstimates++;
    design.commit();
    if (design.layout.work >= this.nextRecordAt) this.checkpoint();
  }

  current(): Candidate {
    const { layout } = this.design;
    const workBefore = layout.work;
    this.straighten();
    const candidate = { cost: this.cost, solution: solutionOfDesign(this.design) };
    this.design.undo();
    const work = Math.max(0, layout.work - workBefore - STATE_MOVES.freeRecordWork);
    this.nextRecordAt = layout.work + STATE_MOVES.recordPause * work;
    return { cost: candidate.cost, solution: () => candidate.solution };
  }

  checkpoint(): Candidate | undefined {
    if (!this.isPlan) return undefined;
    this.hasBeenWithinLimits = true;
    if (this.cost < (this.best?.cost ?? Infinity) * (1 - NOISE)) this.best = this.current();
    return this.best;
  }

  forgetBest(): void {
    this.best = undefined;
  }

  private get shortfall(): number {
    return shortfallOf(this.cuts, this.design.layout.equipment);
  }

  private get energy(): number {
    return this.design.energy + this.design.layout.energy.penalty * this.shortfall;
  }

  /** Moves the routes of the normal states to shorter ways in km, where that costs nothing. The caller undoes it. */
  private straighten(): void {
    const { design, repair, cost, isPlan } = this;
    const { traffic, rerouter, layout, journal } = design;
    rerouter.prices.kmWeight = STATE_ROUTING.finalKmWeight;
    for (let pass = 0; pass < STATE_ROUTING.calmingPasses; pass++) {
      for (const state of traffic.normals) for (const k of layout.commodities.keys()) shortenAll(design, state, k);
    }
    rerouter.prices.kmWeight = 0;
    repair.additions = 0;
    const fits = repair.mendFailures();
    if (fits) design.fit([...journal.touched.list]);
    if (!fits || this.cost > cost * (1 + NOISE) || this.isPlan !== isPlan) design.undo();
  }

  private mendNormals(): boolean {
    const { design } = this;
    for (const state of design.traffic.normals) for (const c of design.builder.enlarged) attract(design, state, c);
    return this.repair.mendStates(design.traffic.normals) && this.energy <= this.repair.ceiling;
  }

  private mendFailures(ceiling: number): boolean {
    const { design } = this;
    if (!this.repair.mendFailures()) return false;
    design.fit([...design.journal.touched.list]);
    return this.energy <= ceiling;
  }

  /** Whether a routing gives a design to go on from. */
  private isUsable({ routes, groomingPaths }: Routing): boolean {
    const ids = new Set(groomingPaths.map(({ id }) => id));
    return (
      routes.length > this.network.existing.routes.length &&
      this.network.existing.groomingPaths.every(({ id }) => ids.has(id))
    );
  }

  /** A plan with nothing down for the highest amount of each demand, by the search for one state. */
  private planEnvelope(routing: Routing, shouldStop: () => boolean, options?: StartOptions): Routing | undefined {
    const annealer = new Annealer(envelopeOf(this.network), this.random, this.allowsPath, this.cuts);
    if (!annealer.start(routing, shouldStop, options)) return undefined;
    const moves =
      routing.routes.length > 0
        ? 0
        : Math.min(STATE_MOVES.mostEnvelopeMoves, STATE_MOVES.envelopeMoves * annealer.commodityCount);
    for (let move = 0; move < moves && !shouldStop(); move++) {
      if (move % SCHEDULE.batchMoves === 0) annealer.cool(linear([STATE_MOVES.envelopePoint, 1], move / moves));
      annealer.step();
    }
    return (annealer.best ?? annealer.current()).solution();
  }
}
