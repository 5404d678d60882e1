import { remove } from '../state/carriers.ts';
import type { FibrePrices } from './fibre-prices.ts';
import type { LoadPrices } from './load-prices.ts';
import { type Hop, type Leg, Pair } from './parts.ts';
import type { SitePrices } from './site-prices.ts';

/** Containers between sites and the legs on them. Every change is logged, until `commit` keeps or `undo` reverts it. */
export class Overlay {
  /** The rise in energy since the last commit. */
  rise = 0;
  /** The price of a unit of volume that has no route. */
  unroutedRate = 0;
  /** By site, `words` each: the set of sites to which it has containers. */
  readonly neighbours: Int32Array;
  readonly words: number;
  /** By site: the hops with containers that leave it. */
  readonly hopsAt: Hop[][];
  /** The hops whose load or capacity has changed since the last commit, some of them more than once. */
  readonly touched: Hop[] = [];
  touchedCount = 0;
  private readonly pairs: (Pair | undefined)[];
  private readonly oldExcess: number[] = [];
  private readonly changed: Leg[] = [];
  private changedCount = 0;
  private readonly resized: Hop[] = [];
  private readonly resizedBy: number[] = [];
  private resizedCount = 0;

  constructor(
    readonly sites: number,
    private readonly isEachWay: boolean,
    private readonly sitePrices: SitePrices,
    private readonly fibrePrices: FibrePrices,
    private readonly loadPrices: LoadPrices,
  ) {
    this.words = Math.ceil(sites / 32);
    this.neighbours = new Int32Array(sites * this.words);
    this.hopsAt = Array.from({ length: sites }, () => []);
    this.pairs = new Array(sites * sites).fill(undefined);
  }

  pair(a: number, b: number): Pair {
    return this.pairs[a * this.sites + b] ?? this.newPair(a, b);
  }

  /** The same, where it has had traffic or containers. */
  knownPair(a: number, b: number): Pair | undefined {
    return this.pairs[a * this.sites + b];
  }

  /** Adds containers to a hop, or takes them away. Its legs stay. */
  equip(hop: Hop, count: number): void {
    this.rise += this.changeHardware(hop, count);
    this.resized[this.resizedCount] = hop;
    this.resizedBy[this.resizedCount++] = count;
    if (hop.count === 0) this.loadPrices.reset(hop);
    this.recount(hop, count);
    this.load(hop, -count * hop.width);
    if (hop.back !== hop) this.load(hop.back, -count * hop.width);
  }

  /** Gives an empty hop containers for good, whose hardware is there already, and a load for good in each direction. */
  keep(hop: Hop, count: number, load: number, loadBack: number): void {
    this.fibrePrices.change(hop, count);
    this.loadPrices.reset(hop);
    this.recount(hop, count);
    Object.assign(hop.back, { kept: count, keptLoad: loadBack, excess: loadBack - count * hop.width });
    Object.assign(hop, { kept: count, keptLoad: load, excess: load - count * hop.width });
  }

  takeOut(leg: Leg): void {
    if (!leg.isChanged) {
      leg.isChanged = true;
      leg.oldFirst = leg.first;
      leg.oldSecond = leg.second;
      leg.oldThird = leg.third;
      this.changed[this.changedCount++] = leg;
    }
    if (leg.isIn) this.carry(leg, -leg.volume);
    leg.isIn = false;
    leg.first = leg.second = leg.third = undefined;
  }

  /** For a leg that is out. */
  putIn(leg: Leg, first: Hop | undefined, second: Hop | undefined, third: Hop | undefined): void {
    leg.first = first;
    leg.second = second;
    leg.third = third;
    leg.isIn = true;
    this.carry(leg, leg.volume);
  }

  commit(): void {
    for (let i = 0; i < this.changedCount; i++) {
      const leg = this.changed[i];
      const { first, second, third, oldFirst, oldSecond, oldThird } = leg;
      leg.isChanged = false;
      if (first === oldFirst && second === oldSecond && third === oldThird) continue;
      for (const hop of [oldFirst, oldSecond, oldThird]) if (hop) remove(hop.legs, leg);
      for (const hop of [first, second, third]) hop?.legs.push(leg);
    }
    this.forget();
  }

  undo(): void {
    for (let i = this.touchedCount - 1; i >= 0; i--) this.touched[i].excess = this.oldExcess[i];
    for (let i = 0; i < this.changedCount; i++) {
      const leg = this.changed[i];
      leg.first = leg.oldFirst;
      leg.second = leg.oldSecond;
      leg.third = leg.oldThird;
      leg.isChanged = false;
      leg.isIn = true;
    }
    for (let i = this.resizedCount - 1; i >= 0; i--) {
      this.changeHardware(this.resized[i], -this.resizedBy[i]);
      this.recount(this.resized[i], -this.resizedBy[i]);
    }
    this.forget();
  }

  private changeHardware(hop: Hop, count: number): number {
    const { sitePrices } = this;
    const { pair, mode } = hop;
    const atEnds = sitePrices.change(pair.from, mode, count) + sitePrices.change(pair.to, mode, count);
    return atEnds + this.fibrePrices.change(hop, count);
  }

  private forget(): void {
    this.touchedCount = this.changedCount = this.resizedCount = 0;
    this.rise = 0;
  }

  private newPair(a: number, b: number): Pair {
    const pair = this.isEachWay || a < b ? new Pair(a, b) : new Pair(b, a);
    if (this.isEachWay) {
      pair.back = new Pair(b, a);
      pair.back.back = pair;
    }
    this.pairs[a * this.sites + b] = pair;
    this.pairs[b * this.sites + a] = pair.back;
    return pair;
  }

  private carry({ first, second, third }: Leg, volume: number): void {
    if (first === undefined) this.rise += this.unroutedRate * volume;
    else this.load(first, volume);
    if (second !== undefined) this.load(second, volume);
    if (third !== undefined) this.load(third, volume);
  }

  private load(hop: Hop, volume: number): void {
    this.rise += hop.priceOf(volume);
    this.touched[this.touchedCount] = hop;
    this.oldExcess[this.touchedCount++] = hop.excess;
    hop.excess += volume;
  }

  private recount(hop: Hop, count: number): void {
    const wasOpen = hop.count > 0;
    const { back } = hop;
    back.count = hop.count += count;
    if (wasOpen === hop.count > 0) return;
    const { from, to, open } = hop.pair;
    if (wasOpen) {
      remove(open, hop);
      remove(this.hopsAt[from], hop);
      remove(this.hopsAt[to], back);
      if (back !== hop) remove(back.pair.open, back);
    } else {
      open.push(hop);
      this.hopsAt[from].push(hop);
      this.hopsAt[to].push(back);
      if (back !== hop) back.pair.open.push(back);
    }
    if (open.length !== (wasOpen ? 0 : 1)) return;
    this.neighbours[from * this.words + (to >> 5)] ^= 1 << to;
    this.neighbours[to * this.words + (from >> 5)] ^= 1 << from;
  }
}
