import type { Graph } from './graph.ts';
import { Heap } from './heap.ts';

/** Dijkstra's algorithm, on arrays that serve one search after another. No length is negative; Infinity closes a way. */
export class ShortestPaths {
  readonly heads: Int32Array;
  /** By node, after a search: its distance, and the arc that enters it. */
  readonly distance: Float64Array;
  readonly via: Int32Array;
  /** The nodes that the search reached, nearest first. */
  readonly order: Int32Array;
  private readonly out: Graph['out'];
  private readonly heap = new Heap();

  constructor({ heads, out }: Graph) {
    this.heads = heads;
    this.out = out;
    this.distance = new Float64Array(out.length);
    this.via = new Int32Array(out.length);
    this.order = new Int32Array(out.length);
  }

  /** Searches with a length for each edge, and no further than to `target`. Returns the number of nodes reached. */
  grow(source: number, edgeLengths: ArrayLike<number>, target = -1): number {
    return this.search(source, edgeLengths, 1, target);
  }

  /** Searches with a length for each arc. Returns the number of nodes reached. */
  growByArc(source: number, arcLengths: ArrayLike<number>): number {
    return this.search(source, arcLengths, 0, -1);
  }

  /** The arcs to a node that the search reached, last first. */
  arcsTo(node: number): number[] {
    const arcs: number[] = [];
    for (let arc = this.via[node]; arc >= 0; arc = this.via[this.heads[arc ^ 1]]) arcs.push(arc);
    return arcs;
  }

  private search(source: number, lengths: ArrayLike<number>, shift: number, target: number): number {
    const { distance, via, order, heads, heap } = this;
    distance.fill(Infinity);
    distance[source] = 0;
    via[source] = -1;
    heap.clear();
    heap.push(0, source);
    let reached = 0;
    while (heap.size > 0) {
      const key = heap.leastKey;
      const u = heap.pop();
      if (key > distance[u]) continue;
      order[reached++] = u;
      if (u === target) break;
      const arcs = this.out[u];
      for (let i = 0; i < arcs.length; i++) {
        const v = heads[arcs[i]];
        const further = key + lengths[arcs[i] >> shift];
        if (further >= distance[v]) continue;
        distance[v] = further;
        via[v] = arcs[i];
        heap.push(further, v);
      }
    }
    return reached;
  }
}
