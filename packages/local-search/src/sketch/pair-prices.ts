import { NOISE, roundUp } from '@plynet/tolerances';
import { Reach } from '../modes/reach.ts';
import { SKETCH } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import { smoothCount } from './concave.ts';
import type { Scope } from './scope.ts';

/** One mode for each pair of sites. A pair is `first · sites + second`. */
interface Choice {
  mode: Int32Array;
  /** The estimated price of a container, Infinity where no mode reaches, and 1 over its size. */
  worth: Float64Array;
  perWidth: Float64Array;
}

/**
 * What a load between two sites costs, on the shortest way over all fibres. Each pair has two modes to choose from: the
 * one with the lowest rate, and the one with the cheapest container.
 */
export class PairPrices {
  /** The share of the price that is in proportion to the load. The rest rises steeply with each new container. */
  linearShare = 1;
  readonly km: Float64Array;
  /** The lowest price of a unit of capacity on any pair. */
  readonly leastRate: number = Infinity;
  private readonly forRate: Choice;
  private readonly forPrice: Choice;
  private readonly hasChoice: boolean;

  constructor(layout: Layout, { nodes, modes }: Scope) {
    const size = nodes.length ** 2;
    const reach = new Reach(layout);
    reach.assumeAllLit();
    this.hasChoice = modes.length > 1;
    this.km = new Float64Array(size);
    this.forRate = newChoice(size);
    this.forPrice = this.hasChoice ? newChoice(size) : this.forRate;
    const { forRate, forPrice } = this;
    const largestFirst = modes.toSorted((a, b) => layout.network.layers[b].unit - layout.network.layers[a].unit);
    for (const [a, from] of nodes.entries()) {
      for (const mode of largestFirst) {
        const ways = reach.from(mode, from);
        const perWidth = 1 / layout.network.layers[mode].unit;
        for (let b = a + 1; b < nodes.length; b++) {
          const worth = ways.worth[nodes[b]];
          const pairs = [a * nodes.length + b, b * nodes.length + a];
          if (worth < forPrice.worth[pairs[0]] && this.hasChoice) choose(forPrice, pairs, mode, worth, perWidth);
          if (!(worth * perWidth < forRate.worth[pairs[0]] * forRate.perWidth[pairs[0]])) continue;
          choose(forRate, pairs, mode, worth, perWidth);
          for (const pair of pairs) this.km[pair] = ways.km[nodes[b]];
          this.leastRate = Math.min(this.leastRate, worth * perWidth);
        }
      }
    }
  }

  reaches(pair: number): boolean {
    return this.forRate.worth[pair] < Infinity;
  }

  /** The size of the pair's container with the lowest rate. */
  widthOf(pair: number): number {
    return 1 / this.forRate.perWidth[pair];
  }

  /** The mode whose whole containers hold a load most cheaply. */
  modeFor(pair: number, load: number): number {
    const costOf = ({ worth, perWidth }: Choice): number => worth[pair] * roundUp(load * perWidth[pair], NOISE);
    return (costOf(this.forPrice) < costOf(this.forRate) ? this.forPrice : this.forRate).mode[pair];
  }

  priceOf(pair: number, load: number): number {
    const { forRate, forPrice } = this;
    const price = forRate.worth[pair] * this.containersFor(load * forRate.perWidth[pair]);
    if (!this.hasChoice || forPrice.mode[pair] === forRate.mode[pair]) return price;
    return Math.min(price, forPrice.worth[pair] * this.containersFor(load * forPrice.perWidth[pair]));
  }

  private containersFor(filled: number): number {
    return smoothCount(filled, this.linearShare, SKETCH.bend);
  }
}

function newChoice(size: number): Choice {
  return {
    mode: new Int32Array(size),
    worth: new Float64Array(size).fill(Infinity),
    perWidth: new Float64Array(size).fill(1),
  };
}

function choose(choice: Choice, pairs: number[], mode: number, worth: number, perWidth: number): void {
  for (const pair of pairs) {
    choice.mode[pair] = mode;
    choice.worth[pair] = worth;
    choice.perWidth[pair] = perWidth;
  }
}
