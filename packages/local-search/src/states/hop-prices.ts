import type { Random } from '@plynet/model';
import { STATE_ROUTING } from '../parameters.ts';
import type { Payload } from '../routing/request.ts';
import { type Carriers, grown } from '../state/carriers.ts';
import type { Arc } from '../state/path.ts';
import { FIT } from '../state/precision.ts';
import type { Flows } from './flows.ts';
import { Marks } from './journal.ts';
import type { Supply } from './supply.ts';

const NOISES = 1024;
const { fullSurcharge, absentSurcharge, splitSurcharge } = STATE_ROUTING;

/**
 * The price of an arc for a route in one state, on capacity that stays as it is. A full arc may be taken at a
 * surcharge, and one that stays overloaded gets dearer for all, as in the negotiated routing of circuits.
 */
export class HopPrices {
  state!: Flows;
  /** The failures that the route must keep clear of. */
  private readonly barred: Int32Array;
  /** A slot that the route must leave, or -1. */
  without = -1;
  mayOverload = true;
  /** Added for each hop, in prices of a usual hop. */
  hopSurcharge = 0;
  noise = 0;
  /** The price of a km, in prices of a usual hop. */
  kmWeight = 0;
  paysRouting = false;
  /** By slot, in prices of a usual hop. */
  private history = new Float64Array(0);
  private readonly remembered = new Marks();
  private readonly carriers: Carriers;
  private readonly noises: Float64Array;
  private readonly isOneWay: boolean;
  private offset = 0;
  private isBarring = false;
  private usualRate = 1;
  private work = 0;

  constructor(
    private readonly supply: Supply,
    private readonly random: Random,
  ) {
    this.carriers = supply.carriers;
    this.isOneWay = supply.layout.network.directions.oneWayHops;
    this.barred = new Int32Array(supply.carriers.words);
    this.noises = Float64Array.from({ length: NOISES }, () => random.next());
  }

  /** Prepares for one search, clear of what is down in the state. */
  enter(state: Flows): void {
    this.state = state;
    this.without = -1;
    this.offset = this.random.below(NOISES);
    this.usualRate = this.supply.worth / this.supply.width;
    this.supply.layout.work += this.work;
    this.work = 0;
    for (let w = 0; this.isBarring && w < this.barred.length; w++) this.barred[w] = 0;
    this.isBarring = false;
    if (state.failure >= 0) this.bar(state.failure);
    if (this.history.length < state.load.length)
      this.history = grown(this.history, new Float64Array(state.load.length));
  }

  bar(failure: number): void {
    this.barred[failure >> 5] |= 1 << (failure & 31);
    this.isBarring = true;
  }

  noteOverload(slot: number): void {
    this.history[slot] += STATE_ROUTING.historyStep;
    this.remembered.add(slot);
  }

  forgetOverloads(): void {
    for (const slot of this.remembered.list) this.history[slot] = 0;
    this.remembered.clear();
  }

  leastRoom(): number {
    return -Infinity;
  }

  /** The search spends half of its time here. */
  price(arc: Arc, payload: Payload): number {
    const { state, barred, carriers, supply } = this;
    const c = arc >> 1;
    const slot = arc & state.mask;
    this.work++;
    if (slot === this.without || (this.isOneWay && arc & 1)) return Infinity;
    const isLink = c < carriers.linkCount;
    const size = isLink ? state.sizeOn(c, payload.layer) : payload.unit;
    const free = supply.room[c] + FIT - state.loadOn(slot);
    const isFull = free < payload.least * size;
    if (isFull && !this.mayOverload) return Infinity;
    if (this.isBarring) {
      for (let w = 0; w < barred.length; w++) if (carriers.risks[c * barred.length + w] & barred[w]) return Infinity;
    }
    let surcharge = this.hopSurcharge + this.history[slot];
    if (this.noise > 0) surcharge += this.noise * this.noises[(c + this.offset) & (NOISES - 1)];
    if (this.kmWeight > 0) surcharge += this.kmWeight * carriers.km[c];
    const wanted = payload.count * size;
    if (isFull) surcharge += supply.room[c] > 0 ? fullSurcharge : absentSurcharge;
    else if (free < wanted) surcharge += splitSurcharge * (1 - free / wanted);
    return (isLink ? this.plainPrice(c, size) : size * supply.rate[c]) + surcharge * payload.unit * this.usualRate;
  }

  /** The price of hops that a flow is on, of which `overloaded` lacks room. */
  priceOfStaying(hops: Arc[], payload: Payload, overloaded: number): number {
    const { state, supply } = this;
    let price = 0;
    for (const arc of hops) {
      const slot = arc & state.mask;
      if (slot !== overloaded) price += this.price(arc, payload);
      else if (supply.room[arc >> 1] === 0) return Infinity;
      else {
        const surcharge = this.hopSurcharge + this.history[slot] + fullSurcharge;
        price +=
          this.plainPrice(arc >> 1, state.sizeOn(arc >> 1, payload.layer)) + surcharge * payload.unit * this.usualRate;
      }
    }
    return price;
  }

  private plainPrice(c: number, size: number): number {
    const { rate, layout } = this.supply;
    const isCharged = this.paysRouting && c < this.carriers.linkCount;
    return size * (rate[c] + (isCharged ? STATE_ROUTING.routingWeight * layout.network.links[c].routingCost : 0));
  }
}
