import { cheapestLabels, ShortestPaths } from '@plynet/graph';
import { type Hop, sum } from '@plynet/model';
import { exceeds, NOISE } from '@plynet/tolerances';
import type { LayerGraph } from './layer-graph.ts';

export interface Request {
  from: number;
  to: number;
  maxKm: number;
  maxHops: number;
  /** Only a path of less than this length is wanted. */
  below: number;
  /** Failures that may not hit it. */
  barred?: Iterable<number>;
  /** Rules that only a whole path can be tested for. */
  accepts?: (hops: Hop[]) => boolean;
}

export interface Found {
  hops: Hop[];
  length: number;
}

interface Label {
  node: number;
  length: number;
  km: number;
  /** From the first node on. */
  arcs: number[];
}

/** Where the shortest path is not accepted, so many ways to each node are followed. */
const ALTERNATIVES = 6;

/** Shortest paths by given lengths of arcs. Requests from one node after another share their work. */
export class PathFinder {
  private readonly layer: LayerGraph;
  private readonly lengths: Float64Array;
  private readonly tree: ShortestPaths;
  private detours?: ShortestPaths;
  private root = -1;

  constructor(layer: LayerGraph, lengths: Float64Array) {
    this.layer = layer;
    this.lengths = lengths;
    this.tree = new ShortestPaths(layer.graph);
  }

  /** The least length, whatever the limits and rules. */
  distance(from: number, to: number): number {
    if (from !== this.root) this.tree.growByArc(from, this.lengths);
    this.root = from;
    return this.tree.distance[to];
  }

  find(request: Request): Found | undefined {
    const { from, to, below, maxKm, maxHops, accepts } = request;
    if (this.distance(from, to) >= below) return undefined;
    const lengths = this.lengthsWithout(request.barred);
    let search = this.tree;
    if (lengths !== this.lengths) {
      this.detours ??= new ShortestPaths(this.layer.graph);
      search = this.detours;
      search.growByArc(from, lengths);
    }
    if (search.distance[to] >= below) return undefined;
    const arcs = search.arcsTo(to).reverse();
    const km = sum(arcs.map((arc) => this.layer.km[arc]));
    let found: Found | undefined = { hops: this.hopsOf(arcs), length: search.distance[to] };
    if (arcs.length > maxHops || exceeds(km, maxKm, NOISE)) [found] = this.withinLimits(request, lengths, 1);
    if (!found || !accepts || accepts(found.hops)) return found;
    for (const other of this.withinLimits(request, lengths, ALTERNATIVES)) if (accepts(other.hops)) return other;
    return undefined;
  }

  private lengthsWithout(barred: Iterable<number> = []): Float64Array {
    let { lengths } = this;
    for (const failure of barred) {
      if (lengths === this.lengths) lengths = lengths.slice();
      for (const edge of this.layer.edgesHitBy(failure)) lengths.fill(Infinity, 2 * edge, 2 * edge + 2);
    }
    return lengths;
  }

  /** Paths without a loop, shortest first. A way to a node is dropped once `rivals` others are no worse in any respect. */
  private *withinLimits(request: Request, lengths: Float64Array, rivals: number): Generator<Found> {
    const { from, to, below, maxKm, maxHops } = request;
    const { heads, out } = this.layer.graph;
    const isNoWorse = (a: Label, b: Label): boolean =>
      (maxKm === Infinity || a.km <= b.km) && (maxHops === Infinity || a.arcs.length <= b.arcs.length);
    const extend = (label: Label, offer: (next: Label) => void): void => {
      if (label.node === to || label.arcs.length >= maxHops) return;
      for (const arc of out[label.node]) {
        const node = heads[arc];
        const length = label.length + lengths[arc];
        const km = label.km + this.layer.km[arc];
        if (length >= below || exceeds(km, maxKm, NOISE)) continue;
        const isLoop = node === from || label.arcs.some((earlier) => heads[earlier] === node);
        if (!isLoop) offer({ node, length, km, arcs: [...label.arcs, arc] });
      }
    };
    const labels = cheapestLabels<Label>(
      { node: from, length: 0, km: 0, arcs: [] },
      {
        stateOf: (label) => label.node,
        costOf: (label) => label.length,
        extend,
        isDominated: (label, settled) => settled.filter((other) => isNoWorse(other, label)).length >= rivals,
      },
    );
    for (const { node, arcs, length } of labels) if (node === to) yield { hops: this.hopsOf(arcs), length };
  }

  private hopsOf(arcs: number[]): Hop[] {
    return arcs.map((arc) => this.layer.hops[arc >> 1]);
  }

  /** The length of a path that runs on this graph. */
  lengthOf(from: number, hops: Hop[]): number {
    const { heads, out } = this.layer.graph;
    let at = from;
    let length = 0;
    for (const hop of hops) {
      const arc = out[at].find((leaving) => this.layer.hops[leaving >> 1] === hop);
      if (arc === undefined) return Infinity;
      length += this.lengths[arc];
      at = heads[arc];
    }
    return length;
  }
}
