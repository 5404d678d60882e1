import type { Graph } from './graph.ts';
import { cheapestLabels } from './label-search.ts';
import { ShortestPaths } from './shortest-paths.ts';

/** With shared risks the problem is NP-hard, so a search gives up after this many first paths, or parts of them. */
const MOST_PATHS = 300;
const MOST_LABELS = 20_000;

export interface DisjointPair {
  /** The lengths of the two paths. */
  shorter: number;
  longer: number;
}

/** A path from the source, by its last arc. */
interface Label {
  node: number;
  length: number;
  arc: number;
  previous?: Label;
}

/**
 * Pairs of paths that no risk hits both of, on a graph whose edges run both ways. A risk is a set of edges; one that
 * leaves no way between the two ends does not count.
 */
export class DisjointPairs {
  private readonly graph: Graph;
  private readonly lengths: Float64Array;
  private readonly risks: readonly (readonly number[])[];
  private readonly risksOfEdge: number[][];
  private readonly paths: ShortestPaths;
  private readonly intact: Int32Array;
  private readonly partsByRisk = new Map<number, Int32Array>();

  constructor(graph: Graph, lengths: ArrayLike<number>, risks: readonly (readonly number[])[]) {
    this.graph = graph;
    this.lengths = Float64Array.from(lengths);
    this.risks = risks;
    this.risksOfEdge = Array.from(lengths, () => []);
    for (const [r, edges] of risks.entries()) for (const e of edges) this.risksOfEdge[e].push(r);
    this.paths = new ShortestPaths(graph);
    this.intact = partsOf(graph, new Set());
  }

  /**
   * The pair of least total length, or the best that was found before giving up. The search ends early once it is
   * certain that neither path of the shortest pair is longer than `enough`.
   */
  shortest(source: number, target: number, enough = 0): DisjointPair | undefined {
    this.paths.grow(target, this.lengths);
    const toTarget = this.paths.distance.slice();
    let best: DisjointPair | undefined;
    let total = Infinity;
    for (const first of this.simplePaths(source, target, toTarget)) {
      // The first path stands for the shorter of its pair.
      if (2 * first.length >= total) break;
      const second = this.distanceWithout(source, target, this.avoidable(first, source, target));
      if (first.length + second >= total) continue;
      total = first.length + second;
      best = { shorter: Math.min(first.length, second), longer: Math.max(first.length, second) };
      if (total - toTarget[source] <= enough) break;
    }
    return best;
  }

  /**
   * The least that the longer path of a pair can be, or the first such length that is at most `enough`. `isLeast` says
   * that no pair has less.
   */
  leastLonger(source: number, target: number, enough = 0): { longer: number; isLeast: boolean } {
    this.paths.grow(target, this.lengths);
    const firsts = this.simplePaths(source, target, this.paths.distance.slice());
    let longer = Infinity;
    for (;;) {
      const next = firsts.next();
      if (next.done) return { longer, isLeast: next.value };
      const first = next.value;
      if (first.length >= longer) return { longer, isLeast: true };
      const second = this.distanceWithout(source, target, this.avoidable(first, source, target));
      longer = Math.min(longer, Math.max(first.length, second));
      if (longer <= enough) return { longer, isLeast: false };
    }
  }

  /** The longest that the shortest path becomes when one risk is down. */
  longestDetour(source: number, target: number): number {
    this.paths.grow(target, this.lengths);
    const [shortest] = this.simplePaths(source, target, this.paths.distance.slice());
    if (!shortest) return this.distanceWithout(source, target, []);
    const risks = this.avoidable(shortest, source, target);
    return Math.max(shortest.length, ...risks.map((risk) => this.distanceWithout(source, target, [risk])));
  }

  /** Shortest first. Returns whether it gave them all. */
  private *simplePaths(source: number, target: number, toTarget: Float64Array): Generator<Label, boolean> {
    const { heads, out } = this.graph;
    const labels = cheapestLabels<Label>(
      { node: source, length: 0, arc: -1 },
      {
        stateOf: (label) => label.node,
        costOf: (label) => label.length + toTarget[label.node],
        isDominated: () => false,
        extend: (label, offer) => {
          if (label.node === target) return;
          for (const arc of out[label.node]) {
            if (visits(label, heads[arc])) continue;
            offer({ node: heads[arc], length: label.length + this.lengths[arc >> 1], arc, previous: label });
          }
        },
      },
    );
    let [labelCount, pathCount] = [0, 0];
    for (const label of labels) {
      if (++labelCount > MOST_LABELS || pathCount === MOST_PATHS) return false;
      if (label.node !== target) continue;
      pathCount++;
      yield label;
    }
    return true;
  }

  /** The risks that hit a path, and leave some other way. */
  private avoidable(path: Label, source: number, target: number): number[] {
    const hit = new Set<number>();
    for (let label = path; label.previous; label = label.previous) {
      for (const risk of this.risksOfEdge[label.arc >> 1]) hit.add(risk);
    }
    return [...hit].filter((risk) => this.survives(risk, source, target));
  }

  /** Whether a way is left between two nodes when a risk is down. */
  private survives(risk: number, source: number, target: number): boolean {
    let part = this.partsByRisk.get(risk);
    if (!part) {
      part = partsOf(this.graph, new Set(this.risks[risk]));
      // Few risks cut anything off, and the others share one array.
      if (part.every((label, node) => label === this.intact[node])) part = this.intact;
      this.partsByRisk.set(risk, part);
    }
    return part[source] === part[target];
  }

  private distanceWithout(source: number, target: number, risks: number[]): number {
    const lengths = this.lengths.slice();
    for (const risk of risks) for (const e of this.risks[risk]) lengths[e] = Infinity;
    this.paths.grow(source, lengths);
    return this.paths.distance[target];
  }
}

/** By node: the first node of those that it stays joined with when some edges are down. */
function partsOf({ heads, out }: Graph, down: Set<number>): Int32Array {
  const part = new Int32Array(out.length).fill(-1);
  for (const start of part.keys()) {
    if (part[start] >= 0) continue;
    part[start] = start;
    const queue = [start];
    for (const node of queue) {
      for (const arc of out[node]) {
        if (part[heads[arc]] >= 0 || down.has(arc >> 1)) continue;
        part[heads[arc]] = start;
        queue.push(heads[arc]);
      }
    }
  }
  return part;
}

function visits(path: Label | undefined, node: number): boolean {
  for (let label = path; label; label = label.previous) if (label.node === node) return true;
  return false;
}
