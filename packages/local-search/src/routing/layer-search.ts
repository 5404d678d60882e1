import { Heap } from '@plynet/graph';
import { MARGIN, NOISE } from '@plynet/tolerances';
import type { Layout } from '../state/layout.ts';
import type { Arc } from '../state/path.ts';
import type { Distances } from './distances.ts';
import type { Payload, Request } from './request.ts';

export interface ArcPrices {
  /** A grooming path with less spare room than this is passed over. */
  leastRoom(payload: Payload): number;
  price(arc: Arc, payload: Payload, mayGrow: boolean): number;
}

/**
 * The quick search: Dijkstra from both ends, within one layer, over links and the spare room of grooming paths.
 * It keeps to a km limit with one label at each node, so it may miss a path. It prices an arc only when it needs to,
 * which the searches of `@plynet/graph` cannot.
 */
export class LayerSearch {
  /** Of the path that was found last. */
  price = 0;
  /** Whether the km limit kept the last search from any arc. */
  wasPruned = false;
  /** By 2 · node + side, where side 0 grows from the first end. */
  private readonly distance: Float64Array;
  private readonly km: Float64Array;
  private readonly via: Int32Array;
  private readonly seen: Float64Array;
  private readonly heaps = [new Heap(), new Heap()];
  private readonly supports: Uint8Array[];
  private round = 0;

  constructor(
    private readonly layout: Layout,
    private readonly arcCosts: ArcPrices,
    private readonly distances: Distances,
  ) {
    const { nodes, layers } = layout.network;
    this.distance = new Float64Array(2 * nodes.length);
    this.km = new Float64Array(2 * nodes.length);
    this.via = new Int32Array(2 * nodes.length);
    this.seen = new Float64Array(2 * nodes.length);
    this.supports = layers.map((_, l) => Uint8Array.from(nodes, (node) => Number(node.supports[l])));
  }

  /** The cheapest path below `limit`, leaving out carrier `without`. */
  find({ from, to, payload, maxKm }: Request, limit: number, without = -1): Arc[] | undefined {
    const { distance, km, via, seen, heaps, arcCosts } = this;
    const { carriers, network } = this.layout;
    const { head, spare } = carriers;
    const firstPath = 2 * carriers.linkCount;
    const leastRoom = arcCosts.leastRoom(payload);
    const arcs = carriers.arcs[payload.layer];
    const supports = this.supports[payload.layer];
    const anyNode = network.flat && payload.isRoute;
    const linksOnly = network.flat && !payload.isRoute;
    this.wasPruned = false;
    if (!supports[from] || !supports[to]) return undefined;
    // By side: the least km from each node to the end that the side grows towards.
    const kmToGo = maxKm < Infinity ? [this.distances.to(to), this.distances.to(from)] : undefined;
    const round = ++this.round;
    for (let side = 0; side < 2; side++) {
      const start = 2 * (side === 0 ? from : to) + side;
      seen[start] = round;
      distance[start] = 0;
      km[start] = 0;
      via[start] = -1;
      heaps[side].clear();
      heaps[side].push(0, start);
    }
    let best = limit;
    let bridge = -1;
    // Under a km limit a path is traced at once, as a cheaper and longer way to its bridge may come later.
    let traced: Arc[] | undefined;
    // A path not yet seen has one more arc between the two fronts, which is taken to cost no less than any so far.
    let cheapestArc = Infinity;
    let gap = 0;
    while (heaps[0].leastKey + heaps[1].leastKey + gap < best) {
      const side = heaps[0].size <= heaps[1].size ? 0 : 1;
      const heap = heaps[side];
      const reached = heap.leastKey;
      const state = heap.pop();
      if (reached > distance[state]) continue;
      const ahead = heaps[1 - side].leastKey;
      const out = arcs[state >> 1];
      for (let i = 0; i < out.length; i++) {
        const arc = out[i];
        if (arc >= firstPath && (linksOnly || spare[arc ^ side] < leastRoom)) continue;
        const v = head[arc];
        const next = 2 * v + side;
        if (arc >> 1 === without || !(supports[v] || anyNode)) continue;
        if (seen[next] === round && distance[next] <= reached) continue;
        const meets = seen[next ^ 1] === round;
        if (!meets && reached + 2 * gap + ahead >= best) continue;
        const length = kmToGo ? km[state] + carriers.km[arc >> 1] : 0;
        if (kmToGo && length + kmToGo[side][v] > maxKm + MARGIN) {
          this.wasPruned = true;
          continue;
        }
        const price = arcCosts.price(arc ^ side, payload, false);
        const total = reached + price;
        if (price < cheapestArc) cheapestArc = price;
        if (meets && total + distance[next ^ 1] < best) {
          if (length + km[next ^ 1] > maxKm + NOISE) this.wasPruned = true;
          else {
            best = total + distance[next ^ 1];
            bridge = arc ^ side;
            if (kmToGo) traced = this.trace(bridge);
          }
        }
        if (total + gap + ahead >= best || (seen[next] === round && distance[next] <= total)) continue;
        seen[next] = round;
        distance[next] = total;
        km[next] = length;
        via[next] = arc ^ side;
        heap.push(total, next);
      }
      if (bridge >= 0) gap = cheapestArc;
    }
    this.price = best;
    return bridge < 0 ? undefined : (traced ?? this.trace(bridge));
  }

  private trace(bridge: Arc): Arc[] {
    const { head } = this.layout.carriers;
    const hops: Arc[] = [];
    for (let arc = bridge; arc >= 0; arc = this.via[2 * head[arc ^ 1]]) hops.push(arc);
    hops.reverse();
    for (let arc = this.via[2 * head[bridge] + 1]; arc >= 0; arc = this.via[2 * head[arc] + 1]) hops.push(arc);
    return hops;
  }
}
