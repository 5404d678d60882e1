import { FEASIBILITY, NOISE } from '@plynet/tolerances';
import { CutFunction } from './cut-function.ts';
import { roundedWeight } from './mir.ts';
import type { SupplyGraph } from './supply-graph.ts';

/** A node set of a shrunk graph, which tells in constant time how far its rounded cutset inequality is from binding. */
export class MovingCut {
  readonly inside: Uint8Array;
  /** Traffic less installed capacity, for each direction that has its own capacity. */
  private readonly needs: CutFunction[];
  /** Counts of the integer variables, one function for each of `sizes`. */
  private readonly counts: CutFunction[] = [];
  private readonly sizes: number[] = [];
  private readonly continuous: CutFunction;
  private readonly adjacency: CutFunction;
  private readonly all: CutFunction[];

  /** `partOf` gives each node of the graph one of `size` parts. */
  constructor(
    graph: SupplyGraph,
    point: ArrayLike<number>,
    readonly partOf: ArrayLike<number>,
    readonly size: number,
  ) {
    const { directions } = graph;
    const bothWays = !directions.oneWayHops;
    this.inside = new Uint8Array(size);
    this.needs = Array.from({ length: directions.capacityEachWay ? 2 : 1 }, () => new CutFunction(size));
    this.continuous = new CutFunction(size);
    this.adjacency = new CutFunction(size);
    for (const { from, to, amount } of graph.traffic) {
      this.needs[0].add(partOf[from], partOf[to], amount, !directions.oneWayDemands);
      this.needs[1]?.add(partOf[to], partOf[from], amount, false);
    }
    for (const { from, to, link, items } of graph.edges) {
      const [u, v] = [partOf[from], partOf[to]];
      if (link >= 0 || point[items[0].column] > NOISE) this.adjacency.add(u, v, 1, true);
      for (const { column, weight, integer, lower } of items) {
        for (const need of this.needs) need.add(u, v, -weight * lower, bothWays);
        const added = point[column] - lower;
        if (added <= NOISE) continue;
        if (integer) this.countOf(weight).add(u, v, added, bothWays);
        else this.continuous.add(u, v, weight * added, bothWays);
      }
    }
    this.all = [...this.needs, ...this.counts, this.continuous, this.adjacency];
    this.reset(false);
  }

  reset(full: boolean): void {
    this.inside.fill(Number(full));
    for (const cut of this.all) cut.reset(full);
  }

  flip(v: number): void {
    const sign = this.inside[v] ? -1 : 1;
    this.inside[v] ^= 1;
    for (const cut of this.all) cut.move(v, sign);
  }

  isOnBorder(v: number): boolean {
    return this.adjacency.isOnBorder(v, this.inside[v] === 1);
  }

  /** The slack of the inequality rounded by `divisor`, were `v` flipped. Infinity where nothing needs to cross. */
  slackAfter(v: number, divisor: number): number {
    const { needs, counts, sizes, continuous } = this;
    const sign = this.inside[v] ? -1 : 1;
    let need = 0;
    for (const cut of needs) need = Math.max(need, (cut.value + sign * cut.joining[v]) / divisor);
    if (need < FEASIBILITY) return Infinity;
    const whole = Math.max(1, Math.ceil(need - FEASIBILITY));
    const remainder = need - whole + 1;
    let slack = (continuous.value + sign * continuous.joining[v]) / (divisor * remainder) - whole;
    for (let i = 0; i < counts.length; i++) {
      const weight = Math.min(whole, roundedWeight(sizes[i] / divisor, remainder));
      slack += weight * (counts[i].value + sign * counts[i].joining[v]);
    }
    return slack;
  }

  private countOf(size: number): CutFunction {
    if (!this.sizes.includes(size)) {
      this.sizes.push(size);
      this.counts.push(new CutFunction(this.size));
    }
    return this.counts[this.sizes.indexOf(size)];
  }
}
