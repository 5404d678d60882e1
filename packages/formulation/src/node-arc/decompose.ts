import { FEASIBILITY, LOOSE_MARGIN } from '@plynet/tolerances';
import type { Edge } from './layer-graphs.ts';

/** Part of a flow on one simple path, as arcs from the source: 2e along edge e and 2e + 1 against it. */
export interface Strand {
  arcs: number[];
  amount: number;
}

/** Takes simple paths out of a flow from one source, dropping the cycles that it meets. */
export class FlowDecomposition {
  private readonly entering: number[][];

  /** `flow` is by arc, and is used up. */
  constructor(
    private readonly edges: readonly Edge[],
    nodeCount: number,
    private readonly source: number,
    private readonly flow: Float64Array,
  ) {
    this.entering = Array.from({ length: nodeCount }, () => []);
    for (let arc = 0; arc < flow.length; arc++)
      if (flow[arc] > FEASIBILITY) this.entering[this.tailOf(arc ^ 1)].push(arc);
  }

  /** Paths to `sink` that add up to `amount`, or nothing where the flow does not hold that much. */
  take(sink: number, amount: number): Strand[] | undefined {
    const strands: Strand[] = [];
    let left = amount;
    while (left > FEASIBILITY * Math.min(1, amount)) {
      const arcs = this.pathTo(sink);
      if (!arcs) break;
      const taken = this.remove(arcs, left);
      strands.push({ arcs, amount: taken });
      left -= taken;
    }
    if (left > LOOSE_MARGIN * amount) return undefined;
    for (const strand of strands) strand.amount *= amount / (amount - left);
    return strands;
  }

  /** Walks back along the arcs of most flow. */
  private pathTo(sink: number): number[] | undefined {
    const { flow } = this;
    const [nodes, arcs] = [[sink], [] as number[]];
    while (nodes[arcs.length] !== this.source) {
      const arc = this.entering[nodes[arcs.length]].reduce((a, b) => (a < 0 || flow[b] > flow[a] ? b : a), -1);
      if (arc < 0 || flow[arc] <= FEASIBILITY) {
        // Noise leads nowhere.
        if (arcs.length === 0) return undefined;
        flow[arcs.pop() as number] = 0;
        nodes.pop();
        continue;
      }
      arcs.push(arc);
      const seenAt = nodes.indexOf(this.tailOf(arc));
      if (seenAt < 0) nodes.push(this.tailOf(arc));
      else {
        this.remove(arcs.splice(seenAt), Infinity);
        nodes.length = seenAt + 1;
      }
    }
    return arcs.reverse();
  }

  private remove(arcs: number[], most: number): number {
    const amount = arcs.reduce((least, arc) => Math.min(least, this.flow[arc]), most);
    for (const arc of arcs) this.flow[arc] -= amount;
    return amount;
  }

  private tailOf(arc: number): number {
    const { from, to } = this.edges[arc >> 1];
    return arc & 1 ? to : from;
  }
}
