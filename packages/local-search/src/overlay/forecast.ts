import { OVERLAY_FORECAST } from '../parameters.ts';
import type { Chain } from './chains.ts';
import type { Hop } from './parts.ts';
import type { SitePrices } from './site-prices.ts';

/**
 * Tells which chains are worth routing. Its estimate knows the hardware and the direct traffic. What the rest of the
 * traffic adds, it learns for each hop from the chains that were routed, by least mean squares.
 */
export class Forecast {
  /** The mean price of a container. */
  worth = 1;
  /** It moves so that a fixed share of all chains pass. */
  private bar = 0;
  private usualError = 0;

  constructor(
    private readonly chain: Chain,
    private readonly sitePrices: SitePrices,
  ) {}

  /** The rise in energy from the chain at hand, before traffic is shed. */
  estimate(): number {
    const { chain } = this;
    const { hops, length, stops } = chain;
    let rise = 0;
    for (let i = 0; i < length; i++) {
      const hop = hops[i];
      const sign = chain.signAt(i);
      rise -= OVERLAY_FORECAST.roomPrice * hop.rate * (sign * hop.width + directGain(hop, sign));
      if (hop.back !== hop)
        rise -= OVERLAY_FORECAST.roomPrice * hop.rate * (sign * hop.width + directGain(hop.back, sign));
      rise += sign > 0 ? hop.openingError : hop.closingError;
    }
    const isRing = stops[0] === stops[length];
    for (let i = isRing ? 1 : 0; i <= length; i++) {
      const before = i > 0 ? hops[i - 1].mode : -1;
      const after = i < length ? hops[i].mode : isRing ? hops[0].mode : -1;
      const opensNext = chain.signAt(i) > 0;
      rise += this.sitePrices.exchangePrice(stops[i], opensNext ? before : after, opensNext ? after : before);
    }
    return rise;
  }

  /** Whether to route a chain whose estimate is by so much above the rise that would be accepted. */
  passes(margin: number): boolean {
    const isPassed = margin < this.bar;
    this.bar += OVERLAY_FORECAST.barGain * this.worth * (OVERLAY_FORECAST.triedShare - Number(isPassed));
    return isPassed;
  }

  /** Takes by how much the chain at hand was dearer than its estimate. Once it is built, its hops start afresh. */
  learn(error: number, isBuilt: boolean): void {
    const { chain } = this;
    const { learning, forgetting, mostError, usualShare, usualGain } = OVERLAY_FORECAST;
    const bounded = Math.min(error, mostError * this.worth);
    const step = (learning * (bounded - usualShare * this.usualError)) / chain.length;
    this.usualError += usualGain * (bounded - this.usualError);
    for (let i = 0; i < chain.length; i++) {
      const hop = chain.hops[i];
      if (isBuilt) hop.openingError = hop.closingError = 0;
      else if (chain.signAt(i) > 0) hop.openingError += step - forgetting * hop.openingError;
      else hop.closingError += step - forgetting * hop.closingError;
      hop.back.openingError = hop.openingError;
      hop.back.closingError = hop.closingError;
    }
  }
}

/** By how much more of its pair's traffic can go direct, if a hop gains or loses a container. */
function directGain(changed: Hop, sign: number): number {
  const { open, volume, onOneHop } = changed.pair;
  let room = 0;
  for (let i = 0; i < open.length; i++) room += Math.min(onOneHop, open[i].count * open[i].width - open[i].keptLoad);
  const own = changed.count * changed.width - changed.keptLoad;
  const gain = Math.min(onOneHop, own + sign * changed.width) - Math.min(onOneHop, own);
  return Math.min(volume, room + gain) - Math.min(volume, room);
}
