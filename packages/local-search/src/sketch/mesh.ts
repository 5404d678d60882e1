import type { Random } from '@plynet/model';
import { SKETCH } from '../parameters.ts';
import { remove } from '../state/carriers.ts';
import type { PairPrices } from './pair-prices.ts';

const NOISES = 4096;

/** The loads between all pairs of sites, and the price of adding to them. */
export class Mesh {
  /** By site: those to which it has any load. */
  readonly neighbours: number[][];
  /** By pair: the pieces on it, either way. */
  readonly pieces: Int32Array;
  /** Prices vary by up to this share. */
  noise = 0;
  private readonly load: Float64Array;
  private readonly noises: Float64Array;
  private offset = 0;

  constructor(
    readonly sites: number,
    readonly prices: PairPrices,
    private readonly capacityEachWay: boolean,
    private readonly random: Random,
  ) {
    this.neighbours = Array.from({ length: sites }, () => []);
    this.pieces = new Int32Array(sites ** 2);
    this.load = new Float64Array(sites ** 2);
    this.noises = Float64Array.from({ length: NOISES }, () => 2 * random.next() - 1);
  }

  /** A low estimate of what any hop costs for a volume. */
  leastPrice(volume: number): number {
    const { linearShare, leastRate } = this.prices;
    const slope = linearShare + ((1 - linearShare) * SKETCH.bend) / (1 + SKETCH.bend);
    return (this.capacityEachWay ? volume / 2 : volume) * leastRate * slope * (1 - this.noise / 2);
  }

  /** Draws the noise of each pair anew. */
  perturb(): void {
    this.offset = this.random.below(NOISES);
  }

  peakLoad(a: number, b: number): number {
    return Math.max(this.load[a * this.sites + b], this.load[b * this.sites + a]);
  }

  /** Puts a piece on a hop, or with the sign -1 takes it off. */
  carry(a: number, b: number, volume: number, sign: number): void {
    const { pieces, load, neighbours } = this;
    const forward = a * this.sites + b;
    const backward = b * this.sites + a;
    if (pieces[forward] === 0) {
      neighbours[a].push(b);
      neighbours[b].push(a);
    }
    pieces[forward] += sign;
    pieces[backward] += sign;
    load[forward] = Math.max(0, load[forward] + sign * volume);
    if (!this.capacityEachWay) load[backward] = load[forward];
    if (pieces[forward] > 0) return;
    load[forward] = load[backward] = 0;
    remove(neighbours[a], b);
    remove(neighbours[b], a);
  }

  /** The price of a volume on the hop from `near` to `far`, or back. Only the row of `near` is read where that will do. */
  price(near: number, far: number, volume: number, isBack: boolean): number {
    const { prices, load } = this;
    const pair = near * this.sites + far;
    if (!prices.reaches(pair)) return Infinity;
    const factor = 1 + this.noise * this.noises[(pair + this.offset) & (NOISES - 1)];
    if (!this.capacityEachWay) {
      return factor * (prices.priceOf(pair, load[pair] + volume) - prices.priceOf(pair, load[pair]));
    }
    const opposite = far * this.sites + near;
    const own = load[isBack ? opposite : pair];
    const other = load[isBack ? pair : opposite];
    const peak = prices.priceOf(pair, Math.max(own + volume, other)) - prices.priceOf(pair, Math.max(own, other));
    const alone = prices.priceOf(pair, own + volume) - prices.priceOf(pair, own);
    return factor * (SKETCH.peakShare * peak + ((1 - SKETCH.peakShare) * alone) / 2);
  }
}
