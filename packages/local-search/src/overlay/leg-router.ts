import { OVERLAY_MOVES } from '../parameters.ts';
import { lowestBit } from '../routing/risk-penalties.ts';
import type { Overlay } from './overlay.ts';
import type { Hop, Leg, Pair } from './parts.ts';

/** Gives legs routes of up to three hops, which share no failure with their mates. */
export class LegRouter {
  /** The mean price of a unit of capacity. */
  rate = 1;
  /** The failures that the leg at hand must keep clear of. */
  private readonly barred: Int32Array;
  private isBarred = false;
  /** The price of the hop that `cheapest` gave last. */
  private price = 0;

  constructor(
    private readonly overlay: Overlay,
    riskWords: number,
  ) {
    this.barred = new Int32Array(riskWords);
  }

  /** Puts a leg that is out on its cheapest route. Where its mate leaves it none, the mate makes way. */
  place(leg: Leg): void {
    this.route(leg);
    const { mate } = leg;
    if (leg.first !== undefined || mate?.first === undefined) return;
    this.overlay.takeOut(mate);
    this.overlay.takeOut(leg);
    this.route(leg);
    this.route(mate);
  }

  /** Moves a leg onto one or two hops between its ends, if it may take them and they are cheaper than its route. */
  offer(leg: Leg, hop: Hop, next: Hop | undefined): void {
    const { first, second, third, volume } = leg;
    if (!leg.isIn || first === hop || second === hop || third === hop) return;
    if (
      next !== undefined &&
      (leg.kind.maxHops < 2 || (second === undefined && first !== undefined && first.excess <= 0))
    )
      return;
    const isShorter = next === undefined && second !== undefined;
    if (!isShorter && this.priceOf(leg) <= hop.priceOf(volume) + (next === undefined ? 0 : next.priceOf(volume)))
      return;
    if (hop.km + (next === undefined ? 0 : next.km) > leg.kind.maxKm) return;
    this.bar(leg);
    if (!this.isClear(hop) || (next !== undefined && !this.isClear(next))) return;
    this.overlay.takeOut(leg);
    this.overlay.putIn(leg, hop, next, undefined);
  }

  /** By how much the energy would fall without a leg. */
  priceOf({ first, second, third, volume }: Leg): number {
    if (first === undefined) return this.overlay.unroutedRate * volume;
    const further =
      second === undefined ? 0 : second.priceOf(-volume) + (third === undefined ? 0 : third.priceOf(-volume));
    return -first.priceOf(-volume) - further;
  }

  /** Whether a leg could take a hop beside its mate. */
  mayTake(leg: Leg, hop: Hop): boolean {
    this.bar(leg);
    return this.isClear(hop);
  }

  /** Puts a leg that is out on its cheapest route beside its mate. */
  route(leg: Leg): void {
    const { overlay } = this;
    const { neighbours, words } = overlay;
    const { pair, volume } = leg;
    const { maxKm, maxHops } = leg.kind;
    const { from, to } = pair;
    const usual = this.rate * volume;
    this.bar(leg);
    let best = overlay.unroutedRate * volume;
    let first = this.cheapest(pair, volume);
    let second: Hop | undefined;
    let third: Hop | undefined;
    if (first !== undefined && this.price < best && first.km <= maxKm) best = this.price;
    else first = undefined;
    for (let w = 0; w < words && maxHops > 1 && best > OVERLAY_MOVES.twoHops * usual; w++) {
      for (let bits = neighbours[from * words + w] & neighbours[to * words + w]; bits !== 0; bits &= bits - 1) {
        const via = 32 * w + lowestBit(bits);
        const one = this.cheapest(overlay.pair(from, via), volume);
        const { price } = this;
        if (one === undefined || price >= best) continue;
        const other = this.cheapest(overlay.pair(via, to), volume);
        if (other === undefined || price + this.price >= best || one.km + other.km > maxKm) continue;
        best = price + this.price;
        first = one;
        second = other;
      }
    }
    const starts = overlay.hopsAt[from];
    for (let i = 0; i < starts.length && maxHops > 2 && best > OVERLAY_MOVES.threeHops * usual; i++) {
      const one = starts[i];
      const near = one.pair.across(from);
      const firstPrice = one.priceOf(volume);
      if (near === to || firstPrice + OVERLAY_MOVES.twoHops * usual > best || !this.isClear(one)) continue;
      for (let w = 0; w < words; w++) {
        for (let bits = neighbours[near * words + w] & neighbours[to * words + w]; bits !== 0; bits &= bits - 1) {
          const far = 32 * w + lowestBit(bits);
          const last = far === from ? undefined : this.cheapest(overlay.pair(far, to), volume);
          const price = firstPrice + this.price;
          if (last === undefined || price >= best) continue;
          const middle = this.cheapest(overlay.pair(near, far), volume);
          if (middle === undefined || price + this.price >= best || one.km + middle.km + last.km > maxKm) continue;
          best = price + this.price;
          first = one;
          second = middle;
          third = last;
        }
      }
    }
    overlay.putIn(leg, first, second, third);
  }

  private cheapest({ open }: Pair, volume: number): Hop | undefined {
    let best: Hop | undefined;
    let lowest = Infinity;
    for (let i = 0; i < open.length; i++) {
      const price = open[i].priceOf(volume);
      if (price >= lowest || !this.isClear(open[i])) continue;
      best = open[i];
      lowest = price;
    }
    this.price = lowest;
    return best;
  }

  private bar({ mate, kind: { exposed } }: Leg): void {
    this.isBarred = mate?.first !== undefined;
    if (mate?.first === undefined) return;
    const { first, second = first, third = first } = mate;
    const { barred } = this;
    for (let w = 0; w < barred.length; w++)
      barred[w] = (first.risks[w] | second.risks[w] | third.risks[w]) & ~exposed[w];
  }

  private isClear({ risks }: Hop): boolean {
    if (!this.isBarred) return true;
    const { barred } = this;
    for (let w = 0; w < barred.length; w++) if ((risks[w] & barred[w]) !== 0) return false;
    return true;
  }
}
