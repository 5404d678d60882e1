import { Heap } from '@plynet/graph';
import type { PathRule } from '@plynet/method';
import { FEASIBILITY, MARGIN, NOISE } from '@plynet/tolerances';
import { PATHS, PRICES } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc } from '../state/path.ts';
import type { ArcCosts } from './arc-costs.ts';
import { Corridor } from './corridor.ts';
import type { Distances } from './distances.ts';
import { CLOSES, Labels, OPENS } from './labels.ts';
import type { Request } from './request.ts';
import { type Stack, stacksOf } from './stacks.ts';

/** Under a path rule, a label that has come less far may be allowed where a cheaper one is not. */
const [RULE_KM, RULE_HOPS] = [1e9, 1e4];

/**
 * The full search, over (node, stack of layers). It may open grooming paths to any depth, and keeps to hop and km
 * limits and the path rule: a dearer label survives at a state where it has more length left.
 */
export class StackSearch {
  /** Of the path that was found last: its price, how much of the payload it takes, and whether it opens a path. */
  price = 0;
  part = 0;
  opened = false;
  /** So many labels survive at each state whatever their length, for rules that length does not explain. */
  breadth = 1;
  /** Whether any grooming path may get more containers, and not just one that leads straight to the end. */
  growsAnywhere = false;
  /** Triples of a layer and two nodes between which no path of it may be opened. */
  readonly tabu: number[] = [];
  private readonly corridor: Corridor;
  private readonly labels = new Labels();
  private readonly heap = new Heap();
  private readonly stacksByRoot: Stack[][] = [];
  private readonly nodeCount: number;
  private readonly layersAreLimited: boolean;
  /** By state, valid where `seen` is the current round. */
  private seen = new Float64Array(0);
  private settled = new Int32Array(0);
  private cheapest = new Float64Array(0);
  private mostKm = new Float64Array(0);
  private mostHops = new Float64Array(0);
  private round = 0;
  private limit = 0;
  private isLimited = false;
  /** Under a km limit of the whole path: that limit, and by node the least km that are still to go. */
  private maxKm = Infinity;
  private kmToGo: Float64Array | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly arcCosts: ArcCosts,
    private readonly distances: Distances,
    private readonly allowsPath?: PathRule,
  ) {
    const { nodes, layers } = layout.network;
    this.nodeCount = nodes.length;
    this.corridor = new Corridor(layout.network, distances);
    this.layersAreLimited = !!allowsPath || layers.some((layer) => Math.min(layer.maxKm, layer.maxHops) < Infinity);
  }

  stacksFor({ payload: { layer, isRoute } }: Request): Stack[] {
    const root = 2 * layer + Number(isRoute);
    this.stacksByRoot[root] ??= stacksOf(this.layout.network, layer, isRoute);
    return this.stacksByRoot[root];
  }

  /** The cheapest path below `limit`. Its new grooming paths are registered, without containers. */
  find(request: Request, limit: number, mayStray: boolean): Arc[] | undefined {
    const { labels, heap } = this;
    const { nodes } = this.layout.network;
    const { from, to, payload, maxKm, maxHops, demand } = request;
    if (!nodes[from].supports[payload.layer] || !nodes[to].supports[payload.layer]) return undefined;
    const stacks = this.prepare(request, limit);
    if (mayStray) this.corridor.lift();
    else this.corridor.layBetween(from, to);
    this.offer(0, from, 0, -1, OPENS, -1, 0, this.kmLimit(maxKm), this.hopLimit(maxHops));
    while (heap.size > 0) {
      const price = heap.leastKey;
      const label = heap.pop();
      const stack = stacks[labels.stack[label]];
      if (stack.index === 0 && labels.node[label] === to) {
        if (!this.isAllowed(label, payload.layer, demand, from)) continue;
        this.price = price;
        this.part = payload.count;
        this.opened = false;
        return this.build(label, stacks);
      }
      if (!this.settle(label)) continue;
      if (stack.parent) this.close(label, price, stack, stack.parent);
      if (labels.hopsLeft[label] < 1) continue;
      this.travel(label, price, stack, to);
      this.open(label, price, stack);
    }
    return undefined;
  }

  private prepare(request: Request, limit: number): Stack[] {
    const { network, energy } = this.layout;
    const stacks = this.stacksFor(request);
    const states = stacks.length * this.nodeCount;
    if (this.seen.length < states) {
      for (const key of ['seen', 'cheapest', 'mostKm', 'mostHops'] as const) this[key] = new Float64Array(states);
      this.settled = new Int32Array(states);
    }
    stacks[0].payload = request.payload;
    for (const { parent, payload, layer } of stacks) {
      if (!parent) continue;
      payload.layer = layer;
      payload.unit = network.layers[layer].unit;
      const filled = (parent.payload.count * parent.payload.unit) / payload.unit;
      payload.count = payload.least = Math.max(1, Math.ceil(filled - FEASIBILITY));
      payload.credit = energy.roomWeight * (payload.count - filled);
      // A regenerated signal fills its containers, so the room that stays spare in it is theirs.
      if (payload.unit === parent.payload.unit) payload.credit += PRICES.regeneratedCredit * parent.payload.credit;
      payload.flow = request.payload.flow;
    }
    this.maxKm = request.maxKm;
    this.kmToGo = request.maxKm < Infinity ? this.distances.to(request.to) : undefined;
    this.round++;
    this.limit = limit;
    this.isLimited = this.layersAreLimited || this.breadth > 1 || Math.min(request.maxKm, request.maxHops) < Infinity;
    this.labels.size = 0;
    this.heap.clear();
    return stacks;
  }

  private travel(label: number, price: number, { index, payload }: Stack, to: number): void {
    const { labels, arcCosts, kmToGo, corridor } = this;
    const { carriers, network } = this.layout;
    const anyNode = network.flat && payload.isRoute;
    const linksOnly = network.flat && !payload.isRoute;
    const out = carriers.arcs[payload.layer][labels.node[label]];
    const origin = labels.origin[label];
    const km = labels.km[label];
    const kmLeft = labels.kmLeft[label];
    const leastRoom = arcCosts.leastRoom(payload);
    const isStart = labels.arc[label] === OPENS;
    const hopsLeft = labels.hopsLeft[label] - 1;
    for (let i = 0; i < out.length; i++) {
      const arc = out[i];
      const v = carriers.head[arc];
      const mayGrow = this.growsAnywhere || (isStart && v === to);
      if (arc >= 2 * carriers.linkCount && (linksOnly || (!mayGrow && carriers.spare[arc] < leastRoom))) continue;
      if (!corridor.holds(v)) continue;
      const length = carriers.km[arc >> 1];
      if (length > kmLeft + NOISE || !(anyNode || network.nodes[v].supports[payload.layer])) continue;
      if (kmToGo && km + length + kmToGo[v] > this.maxKm + MARGIN) continue;
      const state = index * this.nodeCount + v;
      if (!this.isLimited && this.seen[state] === this.round && this.cheapest[state] <= price) continue;
      const total = price + arcCosts.price(arc, payload, mayGrow);
      this.offer(total, v, index, label, arc, origin, km + length, kmLeft - length, hopsLeft);
      if (index === 0 && v === to && !this.allowsPath) this.limit = Math.min(this.limit, total);
    }
  }

  private open(label: number, price: number, { children }: Stack): void {
    const { labels } = this;
    const { nodes, layers } = this.layout.network;
    const v = labels.node[label];
    for (const { layer, index, payload } of children) {
      if (!nodes[v].supports[layer]) continue;
      const total = price + this.arcCosts.ownNodePrice(v, payload.count);
      const kmLeft = Math.min(labels.kmLeft[label], this.kmLimit(layers[layer].maxKm));
      this.offer(total, v, index, label, OPENS, label, labels.km[label], kmLeft, this.hopLimit(layers[layer].maxHops));
    }
  }

  private close(label: number, price: number, { layer }: Stack, parent: Stack): void {
    const { labels } = this;
    const { nodes, flat } = this.layout.network;
    const origin = labels.origin[label];
    const u = labels.node[origin];
    const v = labels.node[label];
    if (u === v || !(flat || nodes[v].supports[parent.layer])) return;
    if (this.isTabu(layer, u, v)) return;
    if (!this.isAllowed(label, layer, -1, u)) return;
    const km = labels.km[label];
    const kmLeft = labels.kmLeft[origin] - (km - labels.km[origin]);
    const total = price + this.arcCosts.ownNodePrice(v, parent.payload.count);
    this.offer(total, v, parent.index, label, CLOSES, labels.origin[origin], km, kmLeft, labels.hopsLeft[origin] - 1);
  }

  private isTabu(layer: number, u: number, v: number): boolean {
    const { tabu } = this;
    for (let i = 0; i < tabu.length; i += 3) {
      if (tabu[i] !== layer) continue;
      if (tabu[i + 1] === u && tabu[i + 2] === v) return true;
      if (tabu[i + 1] === v && tabu[i + 2] === u) return true;
    }
    return false;
  }

  private offer(
    price: number,
    v: number,
    stack: number,
    previous: number,
    arc: number,
    origin: number,
    km: number,
    kmLeft: number,
    hopsLeft: number,
  ): void {
    if (price >= this.limit) return;
    const { labels } = this;
    const state = stack * this.nodeCount + v;
    if (this.seen[state] !== this.round) {
      this.seen[state] = this.round;
      this.settled[state] = 0;
      this.mostKm[state] = this.mostHops[state] = -1;
    } else if (!this.isLimited && this.cheapest[state] <= price) return;
    this.cheapest[state] = price;
    const label = labels.add();
    labels.node[label] = v;
    labels.stack[label] = stack;
    labels.previous[label] = previous;
    labels.arc[label] = arc;
    labels.origin[label] = origin;
    labels.km[label] = km;
    labels.kmLeft[label] = kmLeft;
    labels.hopsLeft[label] = hopsLeft;
    this.heap.push(price, label);
  }

  /** Whether a label is worth extending, given the cheaper ones at its state. */
  private settle(label: number): boolean {
    const { labels } = this;
    const state = labels.stack[label] * this.nodeCount + labels.node[label];
    const earlier = this.settled[state];
    if (!this.isLimited) return this.settled[state]++ === 0;
    let hopsLeft = 0;
    for (let at = label; at >= 0; at = labels.origin[at])
      if (labels.hopsLeft[at] < Infinity) hopsLeft += labels.hopsLeft[at];
    const goesFurther = labels.kmLeft[label] > this.mostKm[state] + MARGIN || hopsLeft > this.mostHops[state];
    if (earlier >= this.breadth && !(goesFurther && earlier < PATHS.mostLabelsAtAState * this.breadth)) return false;
    if (earlier > 0 && labels.loops(label)) return false;
    this.settled[state]++;
    this.mostKm[state] = Math.max(this.mostKm[state], labels.kmLeft[label]);
    this.mostHops[state] = Math.max(this.mostHops[state], hopsLeft);
    return true;
  }

  private isAllowed(label: number, layer: number, demand: number, from: number): boolean {
    return !this.allowsPath || this.allowsPath(layer, demand, this.layout.walkOf(from, this.labels.arcsTo(label)));
  }

  private kmLimit(maxKm: number): number {
    return this.allowsPath ? Math.min(maxKm, RULE_KM) : maxKm;
  }

  private hopLimit(maxHops: number): number {
    return this.allowsPath ? Math.min(maxHops, RULE_HOPS) : maxHops;
  }

  /** The hops of the innermost path of a label. */
  private build(label: number, stacks: Stack[]): Arc[] {
    const { labels, arcCosts } = this;
    const hops: Arc[] = [];
    for (let at = label; labels.arc[at] !== OPENS; ) {
      const previous = labels.previous[at];
      if (labels.arc[at] === CLOSES) {
        at = labels.origin[previous];
        this.opened = true;
        const inner = this.build(previous, stacks);
        hops.push(this.layout.groomingArc(stacks[labels.stack[previous]].layer, labels.node[at], inner));
        continue;
      }
      hops.push(labels.arc[at]);
      if (labels.stack[at] === 0) {
        arcCosts.price(labels.arc[at], stacks[0].payload, true);
        this.part = Math.min(this.part, arcCosts.part);
      }
      at = previous;
    }
    return hops.reverse();
  }
}
