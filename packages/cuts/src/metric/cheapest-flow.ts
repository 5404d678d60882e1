import { type Graph, graphOf } from '@plynet/graph';
import type { Network } from '@plynet/model';
import { MARGIN, NOISE } from '@plynet/tolerances';

/** Cheapest flows over some of the links, by successive shortest paths. Arc 2e runs along link e, 2e + 1 against it. */
export class CheapestFlow {
  /** By link, after `send`: the flow along it, negative where it runs against it. */
  readonly flows: Float64Array;
  /** By node, after `send`: an optimal dual solution, from 0 at the source up to the price of the last path. */
  readonly potentials: Float64Array;
  private readonly heads: Int32Array;
  private readonly out: Graph['out'];
  private readonly via: Int32Array;
  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private readonly isDirected: boolean;

  constructor({ nodes, links, directions }: Network, open: readonly number[]) {
    this.flows = new Float64Array(links.length);
    this.potentials = new Float64Array(nodes.length);
    const graph = graphOf(nodes.length, links, { usable: open });
    this.heads = graph.heads;
    this.out = graph.out;
    this.via = new Int32Array(nodes.length);
    this.queue = new Int32Array(nodes.length + 1);
    this.isQueued = new Uint8Array(nodes.length);
    this.isDirected = directions.oneWayHops;
  }

  /** Sends one unit. Returns its cost, or Infinity where the limits leave no room for it. */
  send(source: number, sink: number, lengths: Float64Array, limits: Float64Array): number {
    const { flows, potentials, via, heads } = this;
    flows.fill(0);
    let cost = 0;
    for (let left = 1; left > MARGIN; ) {
      this.label(source, lengths, limits);
      if (potentials[sink] === Infinity) return Infinity;
      let more = left;
      for (let v = sink; v !== source; v = heads[via[v] ^ 1]) more = Math.min(more, this.roomOn(via[v], limits));
      for (let v = sink; v !== source; v = heads[via[v] ^ 1]) flows[via[v] >> 1] += via[v] & 1 ? -more : more;
      cost += more * potentials[sink];
      left -= more;
    }
    const last = potentials[sink];
    for (let v = 0; v < potentials.length; v++) potentials[v] = Math.min(potentials[v], last);
    return cost;
  }

  /** What an arc can take at its present price: the flow that it undoes, or else the rest of its limit. */
  private roomOn(arc: number, limits: Float64Array): number {
    const flow = arc & 1 ? -this.flows[arc >> 1] : this.flows[arc >> 1];
    if (flow < -NOISE) return -flow;
    return arc & 1 && this.isDirected ? 0 : limits[arc >> 1] - flow;
  }

  /** Bellman and Ford's algorithm, since undoing a flow has a negative price. */
  private label(source: number, lengths: Float64Array, limits: Float64Array): void {
    const { flows, potentials, via, heads, queue, isQueued } = this;
    potentials.fill(Infinity);
    potentials[source] = 0;
    queue[0] = source;
    for (let first = 0, end = 1; first !== end; first = first + 1 === queue.length ? 0 : first + 1) {
      const u = queue[first];
      const arcs = this.out[u];
      isQueued[u] = 0;
      for (let i = 0; i < arcs.length; i++) {
        const arc = arcs[i];
        const v = heads[arc];
        const undoes = (arc & 1 ? flows[arc >> 1] : -flows[arc >> 1]) > NOISE;
        const price = potentials[u] + (undoes ? -lengths[arc >> 1] : lengths[arc >> 1]);
        if (price >= potentials[v] || this.roomOn(arc, limits) <= NOISE) continue;
        potentials[v] = price;
        via[v] = arc;
        if (isQueued[v]) continue;
        isQueued[v] = 1;
        queue[end] = v;
        end = end + 1 === queue.length ? 0 : end + 1;
      }
    }
  }
}
