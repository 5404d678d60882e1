import {
  type Demand,
  type IndexedReroute,
  type IndexedRoute,
  isRestored,
  type MatrixRouting,
  type Solution,
} from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { STATE_ROUTING } from '../parameters.ts';
import { Snapshot } from '../state/convert.ts';
import type { Arc } from '../state/path.ts';
import { FIT } from '../state/precision.ts';
import { isHit } from './construction.ts';
import type { Design } from './design.ts';
import { type Flow, Flows } from './flows.ts';
import { Journal } from './journal.ts';
import { Rerouter } from './rerouter.ts';
import { hasBit } from './traffic.ts';

/** The design as a solution. Its failures move little traffic that they do not hit, and drop only what does not fit. */
export function solutionOfDesign(design: Design): Solution {
  const snapshot = new Snapshot(design.layout);
  const routeOf = ({ commodity, amount, hops, backup }: Flow): IndexedRoute => ({
    demand: design.layout.commodities[commodity].demands[0],
    amount,
    hops: snapshot.hopsOf(hops),
    backup: backup && snapshot.hopsOf(backup),
  });
  const [base, ...scenarios] = design.traffic.normals.map((normal, m): MatrixRouting => {
    const covers = design.traffic.coverOf[m];
    const calming = covers.length > 0 ? new Calming(design, normal) : undefined;
    return {
      routes: normal.first.flatMap((_, k) => normal.of(k).map(routeOf)),
      restoration: calming && covers.map((cover, failure) => calming.entryFor(failure, cover, routeOf)),
    };
  });
  return { ...snapshot.solution(), ...base, scenarios };
}

/** Routes the failures of one matrix afresh. Each starts from a copy of the normal state, and is undone after. */
class Calming {
  private readonly state: Flows;
  private readonly journal: Journal;
  private readonly rerouter: Rerouter;
  private readonly restored: number[];
  /** Those of which less than all must arrive. */
  private readonly partlyDue: number[];

  constructor(
    private readonly design: Design,
    private readonly normal: Flows,
  ) {
    const { layout, supply, network } = design;
    const demandOf = (k: number): Demand => network.demands[layout.commodities[k].demands[0]];
    this.state = new Flows(supply, normal.amounts, normal);
    this.journal = new Journal(layout);
    this.rerouter = new Rerouter(supply, this.journal, normal, design.random, design.allowsPath);
    this.restored = [...layout.commodities.keys()].filter((k) => isRestored(demandOf(k)));
    this.partlyDue = this.restored.filter((k) => demandOf(k).restore < 1);
    for (const k of this.restored)
      for (const { hops, amount } of normal.of(k)) this.state.set(this.state.on(k, hops), amount);
  }

  /** `cover` is a routing that is known to do in this failure. */
  entryFor(failure: number, cover: Flows, routeOf: (flow: Flow) => IndexedRoute): IndexedReroute {
    const { design, state, journal, partlyDue } = this;
    state.failure = failure;
    if (!this.reroute([]) && !(partlyDue.length > 0 && this.reroute(partlyDue))) this.copy(cover);
    const changed = journal.commodities();
    for (let pass = 0; pass < STATE_ROUTING.calmingPasses; pass++) for (const k of changed) this.returnHome(k);
    for (const k of changed) this.fillUp(k);
    if (!design.meters.holds(state)) this.copy(cover);

    const moved = journal.commodities().filter((k) => !this.isHome(k));
    const entry = {
      failure,
      routes: moved.flatMap((k) => state.of(k).map(routeOf)),
      dropped: moved.filter((k) => !state.first[k]).map((k) => design.layout.commodities[k].demands[0]),
    };
    journal.undo();
    return entry;
  }

  /** Looks for room for what is hit, with the commodities in `yielding` cut down to what is due. */
  private reroute(yielding: number[]): boolean {
    const { state, rerouter, journal } = this;
    const { traffic, layout } = this.design;
    const { risks, words } = layout.carriers;
    journal.undo();
    for (const [c, clients = []] of state.clients.entries()) {
      if (clients.length === 0 || !hasBit(risks, c * words, state.failure)) continue;
      for (const flow of [...clients]) journal.change(state, flow, -flow.amount);
    }
    const missing = (k: number): number => traffic.wanted(state, k) - state.routed(k);
    for (const k of yielding) {
      for (const flow of state.of(k))
        if (missing(k) < 0) journal.change(state, flow, Math.max(missing(k), -flow.amount));
    }
    rerouter.inspect(state, []);
    if (journal.commodities().some((k) => rerouter.route(state, k, missing(k)) > 0)) return false;
    const isSettled = ({ commodity, hops }: Flow): boolean =>
      this.normal.of(commodity).some((flow) => flow.hops === hops);
    return rerouter.relieve(state, STATE_ROUTING.calmingPatience, isSettled);
  }

  private copy(cover: Flows): void {
    const { state, journal } = this;
    for (const k of this.restored) {
      for (const flow of state.of(k)) journal.change(state, flow, -flow.amount);
      for (const { hops, amount } of cover.of(k)) journal.change(state, state.on(k, hops), amount);
    }
  }

  /** Moves traffic back to the unharmed routes of its commodity, and lets it grow there, as far as they have room. */
  private returnHome(k: number): void {
    const { state, journal } = this;
    for (const { hops, amount } of this.unharmed(k)) {
      const home = state.on(k, hops);
      if (home.amount >= amount - NOISE) continue;
      for (const away of state.of(k)) {
        const surplus = away.amount - this.normalAmountOn(k, away.hops);
        const wanted = Math.min(surplus, amount - home.amount);
        if (wanted < NOISE) continue;
        state.carry(k, away.hops, -wanted);
        const fitting = this.fitting(k, hops, wanted);
        state.carry(k, away.hops, wanted);
        const part = this.isSinglePath && fitting < away.amount ? 0 : fitting;
        if (part === 0) continue;
        journal.change(state, away, -part);
        journal.change(state, home, part);
      }
      if (this.isSinglePath && state.routed(k) > home.amount) continue;
      const missing = Math.min(amount - home.amount, state.amounts[k] - state.routed(k));
      if (missing > NOISE) journal.change(state, home, this.fitting(k, hops, missing));
    }
  }

  /** Routes what need not arrive, where there is room for it. */
  private fillUp(k: number): void {
    const { state, rerouter, journal } = this;
    const missing = state.amounts[k] - state.routed(k);
    const flow = state.first[k];
    if (missing < NOISE) return;
    if (flow && this.isSinglePath) journal.change(state, flow, this.fitting(k, flow.hops, missing));
    else rerouter.route(state, k, missing, true);
  }

  private fitting(k: number, hops: Arc[], amount: number): number {
    const { state } = this;
    const { layer } = this.design.layout.commodities[k];
    const { flow, layers } = this.design.network;
    const fits = Math.min(
      ...hops.map((arc) => (state.freeOn(arc & state.mask) + FIT / 2) / state.sizeOn(arc >> 1, layer)),
    );
    const isWhole = flow === 'integer' || layers[layer].channels !== undefined;
    return fits >= amount
      ? amount
      : isWhole || fits < STATE_ROUTING.leastPart * amount
        ? Math.max(0, Math.floor(fits))
        : fits;
  }

  private isHome(k: number): boolean {
    const flows = this.state.of(k);
    const isAsUsual = ({ hops, amount }: Flow): boolean => Math.abs(amount - this.normalAmountOn(k, hops)) < NOISE;
    return flows.length === this.unharmed(k).length && flows.every(isAsUsual);
  }

  private normalAmountOn(k: number, hops: Arc[]): number {
    return this.normal.on(k, hops).amount;
  }

  /** The normal flows of a commodity that the failure does not hit. */
  private unharmed(k: number): Flow[] {
    return this.normal.of(k).filter(({ hops }) => !isHit(this.design, hops, this.state.failure));
  }

  private get isSinglePath(): boolean {
    return this.design.network.flow === 'single-path';
  }
}
