import { Random } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { MovingCut } from './moving-cut.ts';
import { shrink } from './shrink.ts';
import type { SupplyEdge, SupplyGraph } from './supply-graph.ts';

/** A node set, with the slack of its cutset inequality when rounded by `divisor`. */
export interface TightSet {
  inside: Uint8Array;
  divisor: number;
  slack: number;
}

export interface SetQuery {
  point: ArrayLike<number>;
  /** Only sets of less slack are wanted. */
  slack: number;
  /** The most sets for each divisor. */
  limit: number;
  /** Where given, only the surroundings of these nodes are searched. */
  around?: readonly number[];
  shouldStop: () => boolean;
}

const ENUMERATED_NODES = 12;
const SHRUNK_NODES = 9;
const SHRINKINGS = 8;
const MOST_DIVISORS = 4;
const MOST_STARTS = 64;
const STEPS = 30;
const TENURE = 5;

/** Finds node sets whose rounded cutset inequalities are violated or nearly so. Each call tries other ones. */
export class SetSearch {
  private readonly random = new Random(1);
  /** The hash of a set is the exclusive or of its nodes' keys. */
  private readonly keys: Int32Array;
  private previous: TightSet[] = [];

  constructor(nodeCount: number) {
    this.keys = Int32Array.from({ length: nodeCount }, () => this.random.below(2 ** 30));
  }

  /** All sets of a small graph. Otherwise all sets of some shrunk graphs, then a tabu search on the whole one. */
  find(graph: SupplyGraph, query: SetQuery): TightSet[] {
    const { nodeCount } = graph;
    const { point, around, shouldStop } = query;
    const nodes = Array.from({ length: nodeCount }, (_, v) => v);
    const whole = new MovingCut(graph, point, nodes, nodeCount);
    const isSmall = nodeCount <= ENUMERATED_NODES && !around;
    const shrunk = isSmall ? [whole] : around ? [] : this.shrunkCuts(graph, point);
    const sets = divisorsOf(graph, point).flatMap((divisor) => {
      const found = new Findings(graph, this.keys, divisor, query);
      for (const cut of shrunk) enumerate(cut, found);
      if (isSmall) return found.best();
      const seeds = around ? [] : [...found.best().slice(0, 8), ...this.previous.filter((s) => s.divisor === divisor)];
      for (const v of nodes) found.visit(whole, v, this.keys[v]);
      for (const v of around ?? this.random.shuffle([...nodes]).slice(0, MOST_STARTS)) {
        if (shouldStop()) break;
        this.walk(whole, false, [v], found);
        if (graph.directions.oneWayHops) this.walk(whole, true, [v], found);
      }
      for (const { inside } of seeds) {
        const members = nodes.filter((v) => inside[v]);
        if (!shouldStop()) this.walk(whole, false, members, found);
      }
      whole.reset(false);
      return found.best();
    });
    this.previous = this.random.shuffle([...sets]).slice(0, MOST_STARTS / 2);
    return sets;
  }

  /** Edges of much capacity seldom lie in a tight cut, so they tend to be contracted first. */
  private shrunkCuts(graph: SupplyGraph, point: ArrayLike<number>): MovingCut[] {
    const capacity = ({ items }: SupplyEdge): number => items.reduce((sum, x) => sum + x.weight * point[x.column], 0);
    const edges = graph.edges.filter((edge) => edge.link >= 0 || capacity(edge) > 0);
    return Array.from({ length: SHRINKINGS }, () =>
      shrink(graph.nodeCount, edges, (edge) => (capacity(edge) + NOISE) * this.random.next() ** 2, SHRUNK_NODES),
    )
      .filter(({ size }) => size <= ENUMERATED_NODES)
      .map(({ partOf, size }) => new MovingCut(graph, point, partOf, size));
  }

  /** Flips the border node that leaves the least slack, again and again, and may not flip it back for a while. */
  private walk(cut: MovingCut, full: boolean, start: number[], found: Findings): void {
    const { keys, random } = this;
    const freeAt = new Int32Array(cut.size);
    let hash = full ? found.hashOfAll : 0;
    cut.reset(full);
    for (const v of start) {
      found.visit(cut, v, hash ^ keys[v], start.length === 1);
      cut.flip(v);
      hash ^= keys[v];
    }
    for (let step = 0; step < STEPS; step++) {
      let best = -1;
      let least = Infinity;
      for (let v = 0; v < cut.size; v++) {
        if (freeAt[v] > step || !cut.isOnBorder(v)) continue;
        const slack = found.visit(cut, v, hash ^ keys[v]) + 0.2 * random.next();
        if (slack >= least) continue;
        best = v;
        least = slack;
      }
      if (best < 0) return;
      cut.flip(best);
      hash ^= keys[best];
      freeAt[best] = step + 2 + random.below(2 * TENURE);
    }
  }
}

/** The tightest sets seen for one divisor. */
class Findings {
  readonly hashOfAll: number;
  private readonly seen = new Set<number>();
  private sets: TightSet[] = [];
  private threshold: number;

  constructor(
    readonly graph: SupplyGraph,
    readonly keys: Int32Array,
    private readonly divisor: number,
    private readonly query: SetQuery,
  ) {
    this.hashOfAll = keys.reduce((hash, key) => hash ^ key, 0);
    this.threshold = query.slack;
  }

  /** Returns the slack of the set with `v` flipped, which has the given hash, and keeps that set if it is tight. */
  visit(cut: MovingCut, v: number, hash: number, mayKeep = true): number {
    const slack = cut.slackAfter(v, this.divisor);
    if (slack >= this.threshold || !mayKeep) return slack;
    // Where links run both ways, a set and its complement have the same inequality.
    const key = this.graph.directions.oneWayHops ? hash : Math.min(hash, hash ^ this.hashOfAll);
    if (this.seen.has(key)) return slack;
    this.seen.add(key);
    const { partOf } = cut;
    const inside = new Uint8Array(this.graph.nodeCount);
    for (let u = 0; u < inside.length; u++) inside[u] = cut.inside[partOf[u]] ^ Number(partOf[u] === v);
    this.sets.push({ inside, divisor: this.divisor, slack });
    if (this.sets.length === 2 * this.query.limit) {
      this.threshold = this.best()[this.query.limit - 1].slack;
    }
    return slack;
  }

  best(): TightSet[] {
    this.sets = this.sets.sort((a, b) => a.slack - b.slack).slice(0, this.query.limit);
    return this.sets;
  }
}

/** Visits every set in the order of the Gray code, which flips one part at a time. */
function enumerate(cut: MovingCut, found: Findings): void {
  const keys = new Int32Array(cut.size);
  for (let v = 0; v < cut.partOf.length; v++) keys[cut.partOf[v]] ^= found.keys[v];
  const count = 2 ** (found.graph.directions.oneWayHops ? cut.size : cut.size - 1);
  let hash = 0;
  cut.reset(false);
  for (let i = 1; i < count; i++) {
    const part = 31 - Math.clz32(i & -i);
    hash ^= keys[part];
    found.visit(cut, part, hash);
    cut.flip(part);
  }
}

/** The module sizes of which the point buys the most, or any positive size where all capacity is continuous. */
function divisorsOf({ edges }: SupplyGraph, point: ArrayLike<number>): number[] {
  const bought = new Map<number, number>();
  for (const { items } of edges) {
    for (const { column, weight, integer, lower, upper } of items) {
      if (integer && weight > 0 && lower < upper) bought.set(weight, (bought.get(weight) ?? 0) + point[column] - lower);
    }
  }
  const sizes = [...bought].sort((a, b) => b[1] - a[1]).map(([size]) => size);
  return sizes.length > 0 ? sizes.slice(0, MOST_DIVISORS) : [1];
}
