import { NOISE, VIOLATION } from '@plynet/tolerances';
import type { Graph } from './graph.ts';

/** Minimum cuts by augmenting paths. The graph must list both arcs of each edge: a one-way edge has no capacity back. */
export class MinCuts {
  readonly heads: Int32Array;
  private readonly out: Graph['out'];
  private readonly left: Float64Array;
  private readonly via: Int32Array;

  constructor({ heads, out }: Graph) {
    this.heads = heads;
    this.out = out;
    this.left = new Float64Array(heads.length);
    this.via = new Int32Array(out.length);
  }

  /**
   * Where less than `need` can flow from source to sink, the arcs of the minimum cuts nearest to the one and to the
   * other. Otherwise nothing.
   */
  below(capacities: Float64Array, source: number, sink: number, need: number): number[][] {
    const { left, via, heads } = this;
    left.set(capacities);
    for (let flow = 0; flow < need - VIOLATION; ) {
      const reached = this.reach(source, sink, 0);
      if (via[sink] === -1) {
        const nearSource = this.border(reached, 0);
        return [nearSource, this.border(this.reach(sink, source, 1), 1)];
      }
      let more = need - flow;
      for (let v = sink; v !== source; v = heads[via[v] ^ 1]) more = Math.min(more, left[via[v]]);
      for (let v = sink; v !== source; v = heads[via[v] ^ 1]) {
        left[via[v]] -= more;
        left[via[v] ^ 1] += more;
      }
      flow += more;
    }
    return [];
  }

  /** Breadth-first over the arcs with room, or over their opposites where `turn` is 1. */
  private reach(start: number, goal: number, turn: number): number[] {
    const { left, via, heads } = this;
    via.fill(-1);
    via[start] = heads.length;
    const queue = [start];
    for (let i = 0; i < queue.length && via[goal] === -1; i++) {
      for (const arc of this.out[queue[i]]) {
        if (via[heads[arc]] !== -1 || left[arc ^ turn] <= NOISE) continue;
        via[heads[arc]] = arc;
        queue.push(heads[arc]);
      }
    }
    return queue;
  }

  private border(reached: number[], turn: number): number[] {
    const leaving = reached.flatMap((v) => [...this.out[v]].filter((arc) => this.via[this.heads[arc]] === -1));
    return leaving.map((arc) => arc ^ turn).sort((a, b) => a - b);
  }
}
