import { EPSILON, NOISE } from '@plynet/tolerances';

/** Something to buy: `gives` by dimension of the need. */
export interface Item {
  cost: number;
  min: number;
  max: number;
  gives: number[];
  continuous?: boolean;
  /** Does not count towards the limit on the total. */
  uncounted?: boolean;
}

export interface Cover {
  cost: number;
  counts: number[];
}

/** Branches after which the best cover so far is returned. Catalogues of real size stay far below it. */
const MOST_BRANCHES = 20_000;

/** A small covering problem, min Σ cost · n with Σ gives · n ≥ need and Σ n ≤ `maxTotal`, by branch and bound. */
export class CoverProblem {
  /** Of all its solves so far. */
  branchCount = 0;
  /** Whole items before continuous ones, and within each the better buy first. */
  private readonly order: number[];
  /** By position in `order`, then dimension: the lowest price of one unit from there on. */
  private readonly rates: number[][] = [];

  constructor(
    private readonly items: Item[],
    dimensions: number,
    private readonly maxTotal = Infinity,
  ) {
    const rate = ({ cost, gives }: Item): number => cost / (gives.reduce((a, b) => a + b, 0) + NOISE);
    this.order = [...items.keys()]
      .filter((i) => items[i].max > items[i].min)
      .sort((i, j) => Number(!!items[i].continuous) - Number(!!items[j].continuous) || rate(items[i]) - rate(items[j]));
    this.rates[this.order.length] = new Array(dimensions).fill(Infinity);
    for (let at = this.order.length - 1; at >= 0; at--) {
      const { cost, gives } = items[this.order[at]];
      this.rates[at] = this.rates[at + 1].map((best, d) => (gives[d] > 0 ? Math.min(best, cost / gives[d]) : best));
    }
  }

  /** `finish` gives the full cost of a choice, where that can be more than the sum of its items' costs. */
  solve(need: ArrayLike<number>, finish?: (counts: number[]) => number): Cover | undefined {
    const { items, order, rates } = this;
    const counts = items.map((item) => item.min);
    const left = Array.from(need);
    const take = ({ gives }: Item, n: number): void => {
      for (let d = 0; d < left.length; d++) left[d] -= n * gives[d];
    };
    let best: Cover | undefined;
    let branches = 0;
    const branch = (at: number, cost: number, room: number): void => {
      let [rest, covered] = [0, true];
      for (let d = 0; d < left.length; d++) {
        if (left[d] <= NOISE) continue;
        covered = false;
        rest = Math.max(rest, left[d] * rates[at][d]);
      }
      if (cost + rest >= (best?.cost ?? Infinity)) return;
      if (covered) {
        const full = finish ? finish(counts) : cost;
        if (full < (best?.cost ?? Infinity)) best = { cost: full, counts: [...counts] };
        return;
      }
      const item = items[order[at]];
      const [least, most] = this.range(at, left, item.uncounted ? Infinity : room);
      const stride = item.continuous ? Math.max(most - least, NOISE) : 1;
      for (let n = most; n >= least - NOISE / 2 && branches++ < MOST_BRANCHES; n -= stride) {
        counts[order[at]] = item.min + n;
        take(item, n);
        branch(at + 1, cost + n * item.cost, item.uncounted ? room : room - n);
        take(item, -n);
      }
      counts[order[at]] = item.min;
    };
    let [cost, room] = [0, this.maxTotal];
    for (const item of items) {
      take(item, item.min);
      cost += item.min * item.cost;
      room -= item.min;
    }
    if (room >= -NOISE) branch(0, cost, room);
    this.branchCount += branches;
    return best;
  }

  /** How many more of an item are worth trying: at least what no later item gives, at most what is still needed. */
  private range(at: number, left: number[], room: number): [least: number, most: number] {
    const { gives, min, max, continuous } = this.items[this.order[at]];
    let [least, most] = [0, 0];
    for (let d = 0; d < left.length; d++) {
      if (left[d] <= NOISE || gives[d] <= 0) continue;
      const enough = continuous ? left[d] / gives[d] : Math.ceil(left[d] / gives[d] - NOISE);
      most = Math.max(most, enough);
      if (this.rates[at + 1][d] === Infinity) least = Math.max(least, enough);
    }
    return [least, Math.min(most, max - min, continuous ? room : Math.floor(room + NOISE))];
  }
}

/** The largest number of which all the values are multiples; 1 where there is no positive value. */
export function granuleOf(values: number[]): number {
  let granule = 0;
  for (let value of values) {
    const noise = EPSILON * Math.max(value, granule);
    while (value > noise) [granule, value] = [value, granule % value];
  }
  return granule || 1;
}
