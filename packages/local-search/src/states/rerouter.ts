import type { PathRule } from '@plynet/method';
import { hasBackup, isDiversified, type Random } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { longerOfTwo } from '../moves/picks.ts';
import { STATE_ROUTING } from '../parameters.ts';
import { Distances } from '../routing/distances.ts';
import { LayerSearch } from '../routing/layer-search.ts';
import { Request } from '../routing/request.ts';
import { forEachRisk } from '../routing/risk-penalties.ts';
import type { Layout } from '../state/layout.ts';
import { type Arc, sameHops } from '../state/path.ts';
import { FIT } from '../state/precision.ts';
import type { Flow, Flows } from './flows.ts';
import { HopPrices } from './hop-prices.ts';
import type { Journal } from './journal.ts';
import type { Supply } from './supply.ts';

/** Routes and moves flows within one state at a time, on the room that there is. */
export class Rerouter {
  readonly prices: HopPrices;
  /** The slots of the state at hand that may be overloaded. */
  readonly overloaded: number[] = [];
  private readonly layout: Layout;
  private readonly search: LayerSearch;
  private readonly request = new Request();

  constructor(
    supply: Supply,
    private readonly journal: Journal,
    private readonly base: Flows,
    private readonly random: Random,
    private readonly allowsPath?: PathRule,
  ) {
    this.layout = supply.layout;
    this.prices = new HopPrices(supply, random);
    this.search = new LayerSearch(supply.layout, this.prices, new Distances(supply.layout.network));
    this.request.payload.isRoute = true;
  }

  /** Starts on a state: notes which of these carriers it overloads. */
  inspect(state: Flows, carriers: Iterable<number>): void {
    this.overloaded.length = 0;
    for (const c of carriers) {
      if (state.freeOn(2 * c) < -FIT) this.overloaded.push(2 * c);
      if (state.mask === -1 && state.freeOn(2 * c + 1) < -FIT) this.overloaded.push(2 * c + 1);
    }
  }

  /** Routes more of a commodity, over full hops too unless `onFreeRoom`. Returns the amount that found no way. */
  route(state: Flows, k: number, amount: number, onFreeRoom = false): number {
    const { prices } = this;
    const commodity = this.layout.commodities[k];
    let left = amount;
    for (let parts = 1; left > NOISE; parts++) {
      const wanted = Math.min(left, state.amounts[k]);
      this.ask(state, k, wanted, onFreeRoom || parts < STATE_ROUTING.mostParts);
      prices.mayOverload = !onFreeRoom;
      this.keepApart(state, k, undefined, wanted);
      const hops = this.find(Infinity);
      if (!hops) break;
      let part = this.partOn(state, hops);
      let backup: Arc[] | undefined;
      if (hasBackup(commodity)) {
        this.keepApart(state, k, hops, part);
        backup = this.find(Infinity);
        if (!backup) break;
        part = Math.min(part, this.partOn(state, backup));
      }
      this.add(state, state.on(k, hops, backup), part);
      left -= part;
    }
    return left > NOISE ? left : 0;
  }

  add(state: Flows, flow: Flow, amount: number): void {
    this.journal.change(state, flow, amount);
    this.noteOverloads(state, flow.hops);
    if (flow.backup) this.noteOverloads(state, flow.backup);
  }

  /**
   * Moves flows off overloaded slots until there is none, or until `patience` moves in a row have not lowered the
   * overload. Flows that are `settled` are moved last.
   */
  relieve(state: Flows, patience: number, isSettled?: (flow: Flow) => boolean): boolean {
    const { overloaded, random, prices } = this;
    let [least, stalled] = [Infinity, 0];
    for (let total = this.totalOverload(state); total > 0; total = this.totalOverload(state)) {
      if (total < least * (1 - STATE_ROUTING.leastProgress)) [least, stalled] = [total, 0];
      else if (++stalled > patience) break;
      const slot = random.pick(overloaded);
      const clients = state.clients[slot >> 1];
      if (!clients?.length) break;
      let flow = longerOfTwo(random, clients);
      for (let draws = STATE_ROUTING.settledDraws - stalled; draws > 0 && isSettled?.(flow); draws--) {
        flow = random.pick(clients);
      }
      this.evade(state, flow, slot);
    }
    prices.forgetOverloads();
    return overloaded.length === 0;
  }

  /** Moves a flow, or a part of it, to a cheaper way that has room. */
  shorten(state: Flows, flow: Flow): void {
    const isBackup = flow.backup !== undefined && this.random.below(2) === 0;
    this.shift(state, flow, isBackup, flow.amount - flow.floor, -1);
  }

  private evade(state: Flows, flow: Flow, slot: number): void {
    const { mask } = state;
    const isBackup = !flow.hops.some((arc) => (arc & mask) === slot);
    if (isBackup && !flow.backup?.some((arc) => (arc & mask) === slot)) return;
    const { layer } = this.layout.commodities[flow.commodity];
    const grain = this.grainOf(flow.commodity);
    const excess = -state.freeOn(slot) / state.sizeOn(slot >> 1, layer);
    const amount = grain === Infinity ? flow.amount : grain > 0 ? Math.ceil(excess - FIT) : excess;
    this.shift(state, flow, isBackup, Math.min(amount, flow.amount - flow.floor), slot);
    this.prices.noteOverload(slot);
  }

  /** Moves up to an amount of one leg of a flow to a cheaper way. It may overload others only to leave `slot`. */
  private shift(state: Flows, flow: Flow, isBackup: boolean, amount: number, slot: number): void {
    const { prices } = this;
    const { commodity: k } = flow;
    this.ask(state, k, amount, true);
    if (amount < NOISE || (flow.floor > 0 && this.grainOf(k) === Infinity)) return;
    const [leg, mate] = isBackup ? [flow.backup as Arc[], flow.hops] : [flow.hops, flow.backup];
    state.carry(k, leg, -amount);
    prices.mayOverload = true;
    const limit = prices.priceOfStaying(leg, this.request.payload, slot) * (1 - NOISE);
    prices.mayOverload = slot >= 0;
    prices.without = slot;
    flow.amount -= amount;
    this.keepApart(state, k, mate, amount);
    flow.amount += amount;
    const hops = this.find(limit);
    const part = hops ? this.partOn(state, hops) : 0;
    state.carry(k, leg, amount);
    if (!hops || sameHops(hops, leg)) return;
    this.journal.change(state, flow, -part);
    this.add(state, isBackup ? state.on(k, flow.hops, hops) : state.on(k, hops, mate), part);
  }

  /** The least that a route may carry: 1, 0 for any fraction, or Infinity where a demand does not split. */
  private grainOf(k: number): number {
    return this.layout.network.flow === 'single-path' ? Infinity : this.layout.commodities[k].grain;
  }

  private ask(state: Flows, k: number, amount: number, maySplit: boolean): void {
    const { request, prices } = this;
    const commodity = this.layout.commodities[k];
    const layer = this.layout.network.layers[commodity.layer];
    const { maxKm, maxHops } = state.normal ? layer : commodity;
    const grain = this.grainOf(k);
    const sliver = STATE_ROUTING.leastPart * amount;
    request.from = commodity.from;
    request.to = commodity.to;
    request.demand = commodity.demands[0];
    request.maxKm = maxKm;
    request.maxHops = maxHops;
    request.payload.layer = commodity.layer;
    request.payload.unit = state.unitOf(commodity.layer);
    request.payload.count = amount;
    request.payload.whole = grain > 0;
    request.payload.least = maySplit
      ? Math.min(amount, grain > 0 ? Math.max(grain, Math.floor(sliver)) : sliver)
      : amount;
    prices.enter(state);
    prices.paysRouting = state === this.base;
  }

  /** Bars the failures that a further `amount` may not share with its mate, or with the rest of its commodity. */
  private keepApart(state: Flows, k: number, mate: Arc[] | undefined, amount: number): void {
    const { carriers, commodities } = this.layout;
    const { exposed } = commodities[k];
    const { prices } = this;
    if (mate) forEachRisk(carriers, mate, exposed, (s) => prices.bar(s));
    if (!isDiversified(commodities[k])) return;
    const lost = new Map<number, number>();
    for (const flow of state.of(k)) {
      forEachRisk(carriers, flow.hops, exposed, (s) => lost.set(s, (lost.get(s) ?? 0) + flow.amount));
    }
    for (const [s, loss] of lost) if (loss + amount > state.amounts[k] + NOISE) prices.bar(s);
  }

  private find(limit: number): Arc[] | undefined {
    const { request, prices, search, layout, allowsPath } = this;
    let hops = search.find(request, limit);
    if (hops && hops.length > request.maxHops) {
      prices.hopSurcharge = STATE_ROUTING.fewestHopsSurcharge;
      hops = search.find(request, Infinity);
      prices.hopSurcharge = 0;
    }
    if (!hops || hops.length > request.maxHops) return undefined;
    return !allowsPath || allowsPath(request.payload.layer, request.demand, layout.walkOf(request.from, hops))
      ? hops
      : undefined;
  }

  /** How much of the payload fits those of the hops that have room for any. */
  private partOn(state: Flows, hops: Arc[]): number {
    const { layer, count, least, whole } = this.request.payload;
    let part = count;
    for (const arc of hops) {
      const fits = (state.freeOn(arc & state.mask) + FIT) / state.sizeOn(arc >> 1, layer);
      if (fits >= least && fits < part)
        part = Math.max(least, whole ? Math.floor(fits) : fits - FIT / state.sizeOn(arc >> 1, layer));
    }
    return part;
  }

  private noteOverloads(state: Flows, hops: Arc[]): void {
    for (const arc of hops) {
      const slot = arc & state.mask;
      if (state.freeOn(slot) < -FIT && !this.overloaded.includes(slot)) this.overloaded.push(slot);
    }
  }

  /** Also drops the slots that are relieved. */
  private totalOverload(state: Flows): number {
    const { overloaded } = this;
    let total = 0;
    for (let i = overloaded.length - 1; i >= 0; i--) {
      const over = -state.freeOn(overloaded[i]);
      if (over > FIT) total += over;
      else {
        overloaded[i] = overloaded[overloaded.length - 1];
        overloaded.pop();
      }
    }
    return total;
  }
}
