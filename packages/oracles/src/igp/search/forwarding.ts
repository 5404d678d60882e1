import { ShortestPaths } from '@plynet/graph';
import type { TrafficState } from './traffic.ts';

/** A hop as the routers see it. */
export interface Adjacency {
  from: number;
  to: number;
  /** The room that one container takes. */
  size: number;
  isHitBy(failure: number): boolean;
}

/** How the traffic for one destination flows in one state: the room that it takes on each of `count` arcs. */
interface Flow {
  distance: Float64Array;
  arcs: number[];
  volumes: number[];
  count: number;
}

export interface ForwardingState extends TrafficState {
  /** By arc: the room that all traffic takes, that of other demands included. */
  load: Float64Array;
  /** By hop: its metric, or Infinity where it is closed or down. */
  lengths: Float64Array;
  destinations: { node: number; sources: Float64Array; flow: Flow }[];
  loadBefore: Float64Array;
}

/**
 * Equal-cost multipath forwarding in all states. After a change of metrics it works out anew only the destinations
 * whose shortest paths that can alter. Arc 2h runs along hop h, and arc 2h + 1 against it.
 */
export class Forwarding {
  /** Those that last ended an update come first. */
  readonly states: ForwardingState[];
  /** By hop; Infinity where it is closed. */
  readonly metrics: Float64Array;
  /** The hops that are open, or were at the last commit. */
  hops: number[] = [];
  private readonly sizes: Float64Array;
  private readonly adjacencies: Adjacency[] = [];
  private readonly heads: Int32Array;
  /** By node: the arcs that leave it, and the opposites of those that enter it. */
  private readonly leaving: Int32Array[];
  private readonly entering: Int32Array[];
  private readonly paths: ShortestPaths;
  private readonly waiting: Float64Array;
  private readonly tight: Int32Array;
  /** Since the last commit. */
  private changes: { hop: number; before: number }[] = [];
  private readonly replaced: { owner: { flow: Flow }; flow: Flow }[] = [];
  private readonly updated: ForwardingState[] = [];
  private readonly spares: Flow[] = [];
  private isFresh = true;

  /** Hops are numbered below `hopLimit`. The arcs of `taken` must be theirs. */
  constructor(
    private readonly nodeCount: number,
    hopLimit: number,
    private readonly isOneWay: boolean,
    traffic: TrafficState[],
  ) {
    this.metrics = new Float64Array(hopLimit).fill(Infinity);
    this.sizes = new Float64Array(hopLimit);
    this.heads = new Int32Array(2 * hopLimit);
    this.tight = new Int32Array(hopLimit);
    this.leaving = Array.from({ length: nodeCount }, () => new Int32Array(0));
    this.entering = isOneWay ? [...this.leaving] : this.leaving;
    this.paths = new ShortestPaths({ heads: this.heads, out: this.entering });
    this.waiting = new Float64Array(nodeCount);
    this.states = traffic.map((state) => {
      const load = new Float64Array(2 * hopLimit);
      load.set(state.taken);
      const destinations = [...state.sent].map(([node, sources]) => ({ node, sources, flow: this.newFlow() }));
      return { ...state, load, loadBefore: load.slice(), lengths: this.metrics.slice(), destinations };
    });
  }

  /** The open hops at a node. */
  hopsAt(node: number): number[] {
    const arcs = this.isOneWay ? [...this.leaving[node], ...this.entering[node]] : [...this.leaving[node]];
    return arcs.map((arc) => arc >> 1).filter((hop) => this.metrics[hop] < Infinity);
  }

  /** Opens a hop that is closed. */
  open(hop: number, adjacency: Adjacency, metric: number): void {
    const { from, to, size } = adjacency;
    this.adjacencies[hop] = adjacency;
    this.sizes[hop] = size;
    this.heads[2 * hop] = to;
    this.heads[2 * hop + 1] = from;
    if (!this.hops.includes(hop)) {
      this.hops.push(hop);
      this.leaving[from] = Int32Array.of(...this.leaving[from], 2 * hop);
      this.entering[to] = Int32Array.of(...this.entering[to], 2 * hop + 1);
    }
    this.setMetric(hop, metric);
  }

  /** Infinity closes the hop. The loads follow at the next `update`. */
  setMetric(hop: number, metric: number): void {
    if (!this.changes.some((change) => change.hop === hop)) this.changes.push({ hop, before: this.metrics[hop] });
    this.write(hop, metric);
  }

  /**
   * Brings the loads up to date, state by state, once between two commits. False where some traffic has no way, or
   * where `isHopeless` says so of a state: then only `undo` may follow.
   */
  update(isHopeless: (state: ForwardingState) => boolean = () => false): boolean {
    const { states } = this;
    for (const [s, state] of states.entries()) {
      if (this.updateState(state) && !isHopeless(state)) continue;
      states.copyWithin(1, 0, s);
      states[0] = state;
      return false;
    }
    return true;
  }

  /** The most room that a hop needs, in any state and direction. */
  peakOf(hop: number): number {
    let peak = 0;
    for (const { load } of this.states) peak = Math.max(peak, load[2 * hop], load[2 * hop + 1]);
    return peak;
  }

  /** The sum over states of what a hop needs beyond some room. */
  overloadOf(hop: number, room: number): number {
    let over = 0;
    for (const { load } of this.states) over += Math.max(0, load[2 * hop] - room, load[2 * hop + 1] - room);
    return over;
  }

  /** The state in which a hop needs most room. */
  worstFor(hop: number): ForwardingState {
    const need = ({ load }: ForwardingState): number => Math.max(load[2 * hop], load[2 * hop + 1]);
    return this.states.reduce((worst, state) => (need(state) > need(worst) ? state : worst));
  }

  commit(): void {
    this.isFresh = false;
    for (const { flow } of this.replaced) this.spares.push(flow);
    this.forget();
  }

  undo(): void {
    for (const { hop, before } of this.changes) this.write(hop, before);
    for (const { owner, flow } of this.replaced) {
      this.spares.push(owner.flow);
      owner.flow = flow;
    }
    for (const state of this.updated) state.load.set(state.loadBefore);
    this.forget();
  }

  private forget(): void {
    for (const { hop } of this.changes) {
      if (this.metrics[hop] < Infinity) continue;
      const { from, to } = this.adjacencies[hop];
      this.hops = this.hops.filter((other) => other !== hop);
      this.leaving[from] = this.leaving[from].filter((arc) => arc >> 1 !== hop);
      this.entering[to] = this.entering[to].filter((arc) => arc >> 1 !== hop);
    }
    this.changes = [];
    this.replaced.length = 0;
    this.updated.length = 0;
  }

  private write(hop: number, metric: number): void {
    this.metrics[hop] = metric;
    for (const { failure, lengths } of this.states) {
      lengths[hop] = failure !== undefined && this.adjacencies[hop].isHitBy(failure) ? Infinity : metric;
    }
  }

  private updateState(state: ForwardingState): boolean {
    const { failure, load } = state;
    const felt = this.changes.filter(({ hop }) => failure === undefined || !this.adjacencies[hop].isHitBy(failure));
    if (felt.length === 0 && !this.isFresh) return true;
    state.loadBefore.set(load);
    this.updated.push(state);
    for (const destination of state.destinations) {
      const { flow } = destination;
      if (!this.isFresh && !this.isAltered(flow.distance, felt)) continue;
      for (let i = 0; i < flow.count; i++) load[flow.arcs[i]] -= flow.volumes[i];
      this.replaced.push({ owner: destination, flow });
      destination.flow = this.spares.pop() ?? this.newFlow();
      if (!this.forward(state, destination)) return false;
    }
    return true;
  }

  /** Whether a changed hop was on a shortest path, or is no longer than one now. */
  private isAltered(distance: Float64Array, changes: Forwarding['changes']): boolean {
    for (const { hop, before } of changes) {
      const tail = distance[this.heads[2 * hop + 1]];
      const head = distance[this.heads[2 * hop]];
      const least = Math.min(before, this.metrics[hop]);
      if (head < Infinity && head + least <= tail) return true;
      if (!this.isOneWay && tail < Infinity && tail + least <= head) return true;
    }
    return false;
  }

  /** Passes the traffic on from the farthest node to the nearest. False where some of it has no way. */
  private forward(state: ForwardingState, { node, sources, flow }: ForwardingState['destinations'][number]): boolean {
    const { paths, waiting, heads, sizes, tight } = this;
    const { lengths, load, utilisation } = state;
    const reached = paths.grow(node, lengths);
    const { distance, order } = paths;
    for (let v = 0; v < sources.length; v++) {
      if (sources[v] > 0 && distance[v] === Infinity) return false;
      flow.distance[v] = distance[v];
      waiting[v] = sources[v];
    }
    let count = 0;
    for (let i = reached - 1; i > 0; i--) {
      const at = order[i];
      if (waiting[at] === 0) continue;
      const arcs = this.leaving[at];
      let ways = 0;
      for (let j = 0; j < arcs.length; j++) {
        if (distance[heads[arcs[j]]] + lengths[arcs[j] >> 1] === distance[at]) tight[ways++] = arcs[j];
      }
      const share = waiting[at] / ways;
      for (let j = 0; j < ways; j++) {
        const arc = tight[j];
        const volume = (share * sizes[arc >> 1]) / utilisation;
        waiting[heads[arc]] += share;
        load[arc] += volume;
        flow.arcs[count] = arc;
        flow.volumes[count++] = volume;
      }
    }
    flow.count = count;
    return true;
  }

  private newFlow(): Flow {
    return { distance: new Float64Array(this.nodeCount), arcs: [], volumes: [], count: 0 };
  }
}
