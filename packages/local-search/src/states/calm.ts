import { type IndexedReroute, type IndexedRoute, isRestored, type MatrixRouting, type Solution } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { STATE_ROUTING } from '../parameters.ts';
import { Snapshot } from '../state/convert.ts';
import { type Arc, sameHops } from '../state/path.ts';
import { FIT } from '../state/precision.ts';
import { isHit } from './construction.ts';
import type { Design } from './design.ts';
import { type Flow, Flows } from './flows.ts';
import { Journal } from './journal.ts';
import { Rerouter } from './rerouter.ts';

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
    const calming = new Calming(design, normal);
    return {
      routes: normal.first.flatMap((_, k) => normal.of(k).map(routeOf)),
      restoration: design.traffic.coverOf[m].map((cover, failure) => calming.entryFor(failure, cover, routeOf)),
    };
  });
  return { ...snapshot.solution(), ...base, scenarios };
}

/** Routes the failures of one matrix afresh, from its normal state. */
class Calming {
  private readonly state: Flows;
  private readonly journal: Journal;
  private readonly rerouter: Rerouter;
  private readonly restored: number[];
  /** By commodity: its normal flows that the failure at hand does not hit. */
  private unharmed: Flow[][] = [];

  constructor(
    private readonly design: Design,
    private readonly normal: Flows,
  ) {
    const { commodities } = design.layout;
    this.state = new Flows(design.supply, normal.amounts, normal);
    this.journal = new Journal(design.layout);
    this.rerouter = new Rerouter(design.supply, this.journal, normal, design.random, design.allowsPath);
    this.restored = [...commodities.keys()].filter((k) => isRestored(commodities[k]) && normal.amounts[k] > 0);
  }

  /** `cover` is a routing that is known to do in this failure. */
  entryFor(failure: number, cover: Flows, routeOf: (flow: Flow) => IndexedRoute): IndexedReroute {
    const { design, state, restored } = this;
    state.failure = failure;
    for (const k of restored) this.unharmed[k] = this.normal.of(k).filter(({ hops }) => !isHit(design, hops, failure));
    const hasBestEffort = restored.some((k) => this.unharmedAmount(k) > design.traffic.wanted(state, k));
    if (!this.reroute(true) && !(hasBestEffort && this.reroute(false))) this.copy(cover);
    for (let pass = 0; pass < STATE_ROUTING.calmingPasses; pass++) for (const k of restored) this.returnHome(k);
    for (const k of restored) this.fillUp(k);
    if (!design.meters.holds(state)) this.copy(cover);
    this.journal.commit();

    const moved = restored.filter((k) => !this.isHome(k));
    return {
      failure,
      routes: moved.flatMap((k) => state.of(k).map(routeOf)),
      dropped: moved.filter((k) => !state.first[k]).map((k) => design.layout.commodities[k].demands[0]),
    };
  }

  /** Keeps the unharmed flows, or only as much of them as is due, and looks for room for the rest. */
  private reroute(keepsAll: boolean): boolean {
    const { design, state, restored, unharmed, rerouter } = this;
    const { traffic, layout } = design;
    state.clear();
    for (const k of restored) {
      let left = keepsAll ? Infinity : traffic.wanted(state, k);
      for (const { hops, amount } of unharmed[k]) {
        state.set(state.on(k, hops), Math.min(amount, left));
        left -= amount;
      }
    }
    rerouter.inspect(state, []);
    if (restored.some((k) => rerouter.route(state, k, traffic.wanted(state, k) - state.routed(k)) > 0)) return false;
    const isSettled = ({ commodity, hops }: Flow): boolean => unharmed[commodity].some((flow) => flow.hops === hops);
    layout.work += restored.length;
    return rerouter.relieve(state, STATE_ROUTING.calmingPatience, isSettled);
  }

  private copy(cover: Flows): void {
    const { state } = this;
    state.clear();
    for (const k of this.restored) for (const { hops, amount } of cover.of(k)) state.set(state.on(k, hops), amount);
  }

  /** Moves traffic back to the unharmed routes of its commodity, and lets it grow there, as far as they have room. */
  private returnHome(k: number): void {
    const { state } = this;
    for (const { hops, amount } of this.unharmed[k]) {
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
        state.set(away, away.amount - part);
        state.set(home, home.amount + part);
      }
      if (this.isSinglePath && state.routed(k) > home.amount) continue;
      const missing = Math.min(amount - home.amount, state.amounts[k] - state.routed(k));
      if (missing > NOISE) state.set(home, home.amount + this.fitting(k, hops, missing));
    }
  }

  /** Routes what need not arrive, where there is room for it. */
  private fillUp(k: number): void {
    const { state, rerouter } = this;
    const missing = state.amounts[k] - state.routed(k);
    const flow = state.first[k];
    if (missing < NOISE) return;
    if (flow && this.isSinglePath) state.set(flow, flow.amount + this.fitting(k, flow.hops, missing));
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
    return flows.length === this.unharmed[k].length && flows.every(isAsUsual);
  }

  private normalAmountOn(k: number, hops: Arc[]): number {
    return this.unharmed[k].find((flow) => sameHops(flow.hops, hops))?.amount ?? 0;
  }

  private unharmedAmount(k: number): number {
    return this.unharmed[k].reduce((all, { amount }) => all + amount, 0);
  }

  private get isSinglePath(): boolean {
    return this.design.network.flow === 'single-path';
  }
}
