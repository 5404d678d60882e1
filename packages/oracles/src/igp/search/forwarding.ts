import { type Flow, FlowUpdater, flowTo, type Loaded } from './flows.ts';
import type { TrafficState } from './traffic.ts';

/** A hop as the routers see it. */
export interface Adjacency {
  from: number;
  to: number;
  /** The room that one container takes. */
  size: number;
  isHitBy(failure: number): boolean;
}

export interface ForwardingState extends TrafficState, Loaded {
  flows: Flow[];
  loadBefore: Float64Array;
}

/** Equal-cost multipath forwarding in all states. Arc 2h runs along hop h, and arc 2h + 1 against it. */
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
  private readonly updater: FlowUpdater;
  private readonly altered: Int32Array;
  /** Since the last commit. */
  private changes: { hop: number; before: number }[] = [];
  private readonly updated: ForwardingState[] = [];

  /** Hops are numbered below `hopLimit`. The arcs of `taken` must be theirs. */
  constructor(
    nodeCount: number,
    hopLimit: number,
    private readonly isOneWay: boolean,
    traffic: TrafficState[],
  ) {
    this.metrics = new Float64Array(hopLimit).fill(Infinity);
    this.sizes = new Float64Array(hopLimit);
    this.heads = new Int32Array(2 * hopLimit);
    this.altered = new Int32Array(2 * hopLimit);
    this.leaving = Array.from({ length: nodeCount }, () => new Int32Array(0));
    this.entering = isOneWay ? [...this.leaving] : this.leaving;
    const { heads, sizes, leaving, entering } = this;
    this.updater = new FlowUpdater({ heads, sizes, leaving, entering });
    this.states = traffic.map((state) => {
      const load = new Float64Array(2 * hopLimit);
      load.set(state.taken);
      const flows = [...state.sent].map(([node, sources]) => flowTo(node, sources));
      return { ...state, load, loadBefore: load.slice(), lengths: this.metrics.slice(), flows };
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

  /** Whether all traffic has a way. An update sees only the ways that it takes away. */
  get isConnected(): boolean {
    const isServed = ({ sources, distance }: Flow): boolean =>
      sources.every((amount, v) => amount === 0 || distance[v] < Infinity);
    return this.states.every(({ flows }) => flows.every(isServed));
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
    this.updater.commit();
    this.forget();
  }

  undo(): void {
    for (const { hop, before } of this.changes) this.write(hop, before);
    this.updater.undo();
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
    if (felt.length === 0) return true;
    state.loadBefore.set(load);
    this.updated.push(state);
    for (const flow of state.flows) {
      const count = this.findAltered(flow.distance, felt);
      if (count > 0 && !this.updater.update(state, flow, this.altered, count)) return false;
    }
    return true;
  }

  /** Lists the changed arcs that were on a shortest path, or are no longer than one now. Returns their number. */
  private findAltered(distance: Float64Array, changes: Forwarding['changes']): number {
    let count = 0;
    for (const { hop, before } of changes) {
      const tail = distance[this.heads[2 * hop + 1]];
      const head = distance[this.heads[2 * hop]];
      const least = Math.min(before, this.metrics[hop]);
      if (head < Infinity && head + least <= tail) this.altered[count++] = 2 * hop;
      if (!this.isOneWay && tail < Infinity && tail + least <= head) this.altered[count++] = 2 * hop + 1;
    }
    return count;
  }
}
