import { ShortestPaths } from '@plynet/graph';
import { linkGraph, type Network, type Random, sum } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { linear } from '../cooling.ts';
import { moduleShares, modulesOf } from '../fibres/shares.ts';
import { SKETCH_WAYS } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc } from '../state/path.ts';
import { smoothCount } from './concave.ts';
import type { Pace } from './pace.ts';

/** The containers between two nodes, and their way over the links; empty while none is known. */
export interface Bundle {
  mode: number;
  from: number;
  to: number;
  count: number;
  maxKm: number;
  hops: Arc[];
}

/** Decides which fibres to light, as the sketch decides which pairs to join: bundles take their cheapest ways in turn. */
export class Ways {
  /** By link: the modules that containers fill. */
  readonly filled: Float64Array;
  private readonly network: Network;
  private readonly search: ShortestPaths;
  /** By mode and link: the share of a module that a container takes; Infinity where the link cannot carry it. */
  private readonly shares: Float64Array[] = [];
  /** By link: the price of a module, and how many it can have. */
  private readonly worth: Float64Array;
  private readonly most: Float64Array;
  private readonly prices: Float64Array;
  private linearShare = 1;
  private bend = 1;

  constructor(
    private readonly layout: Layout,
    private readonly bundles: Bundle[],
    private readonly random: Random,
  ) {
    const { covers } = layout.equipment;
    this.network = layout.network;
    this.search = new ShortestPaths(linkGraph(this.network));
    this.filled = new Float64Array(covers.length);
    this.prices = new Float64Array(covers.length);
    ({ worth: this.worth, most: this.most } = modulesOf(layout));
    for (const { mode } of bundles) this.shares[mode] ??= moduleShares(layout, mode);
  }

  anneal(pace: Pace): void {
    for (let passes = 0, point = 0; point < 1; ) {
      point = Math.min(1, pace(passes++));
      this.linearShare = linear(SKETCH_WAYS.linearShare, point);
      this.bend = linear(SKETCH_WAYS.bend, point);
      const noise = linear(SKETCH_WAYS.noise, point);
      for (const bundle of this.random.shuffle(this.bundles)) {
        this.carry(bundle, -1);
        bundle.hops = this.wayFor(bundle, noise) ?? bundle.hops;
        this.carry(bundle, 1);
      }
    }
  }

  private carry({ mode, count, hops }: Bundle, sign: number): void {
    const { filled } = this;
    for (const arc of hops)
      filled[arc >> 1] = Math.max(0, filled[arc >> 1] + sign * count * this.shares[mode][arc >> 1]);
  }

  /** Where the cheapest way is too long, km get a price that rises until one is short enough. */
  private wayFor(bundle: Bundle, noise: number): Arc[] | undefined {
    const { search, prices, random } = this;
    const { km } = this.layout.carriers;
    const { mode, from, to, count, maxKm } = bundle;
    const shares = this.shares[mode];
    for (let e = 0; e < prices.length; e++) {
      prices[e] =
        shares[e] === Infinity ? Infinity : this.priceOf(e, count * shares[e]) * (1 + noise * (2 * random.next() - 1));
    }
    for (let tries = 0; tries < SKETCH_WAYS.kmTries; tries++) {
      search.grow(from, prices, to);
      if (search.distance[to] === Infinity) return undefined;
      const hops = search.arcsTo(to).reverse();
      const length = sum(hops.map((arc) => km[arc >> 1]));
      if (length <= maxKm + NOISE) return hops;
      const kmPrice = (SKETCH_WAYS.kmPriceRise * search.distance[to]) / length;
      for (let e = 0; e < prices.length; e++) prices[e] += kmPrice * km[e];
    }
    return undefined;
  }

  private priceOf(e: number, share: number): number {
    const { linearShare, bend } = this;
    const before = this.filled[e];
    const after = before + share;
    const rise = smoothCount(after, linearShare, bend) - smoothCount(before, linearShare, bend);
    const price = this.worth[e] * (after > this.most[e] + NOISE ? SKETCH_WAYS.overloadFactor * share : rise);
    return Math.max(NOISE, price);
  }
}
