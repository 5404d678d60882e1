import { Heap } from '@plynet/graph';

/** The hops that routers may use. Arc 2h runs along hop h, and arc 2h + 1 against it. */
export interface Topology {
  heads: Int32Array;
  /** By hop: the room that one container takes. */
  sizes: Float64Array;
  /** By node: the arcs that leave it, and the opposites of those that enter it. */
  leaving: Int32Array[];
  entering: Int32Array[];
}

/** The hops in one state. */
export interface Loaded {
  /** By hop: its metric, or Infinity where it is closed or down. */
  lengths: Float64Array;
  /** By arc: the room that all traffic takes, that of other demands included. */
  load: Float64Array;
  utilisation: number;
}

/** How the traffic for one destination flows in one state. All is by node. */
export interface Flow {
  destination: number;
  sources: Float64Array;
  distance: Float64Array;
  /** The containers that it passes on, and the arcs that share them. */
  passed: Float64Array;
  ways: (readonly number[])[];
}

const NO_WAYS: readonly number[] = [];

/** A flow over no hops: each node holds its own traffic. */
export function flowTo(destination: number, sources: Float64Array): Flow {
  const distance = sources.map((_, v) => (v === destination ? 0 : Infinity));
  return { destination, sources, distance, passed: sources.slice(), ways: Array.from(sources, () => NO_WAYS) };
}

/**
 * Brings flows up to date after some arcs have changed their lengths. It visits only the nodes whose distance, next
 * hops or traffic change, as in the dynamic shortest paths of Ramalingam and Reps.
 */
export class FlowUpdater {
  /** By node: the number of the update in which it was last saved, marked as one to choose its ways anew, or queued. */
  private readonly saved: Float64Array;
  private readonly marked: Float64Array;
  private readonly queued: Float64Array;
  private turn = 0;
  private readonly markedNodes: Int32Array;
  private markedCount = 0;
  /** By node: how much more it has to pass on. */
  private readonly surplus: Float64Array;
  private readonly heap = new Heap();
  private readonly stack: number[] = [];
  private readonly tight: number[] = [];
  /** By arc: the list that holds it alone, which most nodes can share. */
  private readonly soleWays: (readonly number[])[];
  /** What `undo` puts back. */
  private readonly log = { size: 0, flows: [] as Flow[], ways: [] as Flow['ways'], numbers: [] as number[] };

  constructor(private readonly topology: Topology) {
    const nodeCount = topology.leaving.length;
    this.saved = new Float64Array(nodeCount);
    this.marked = new Float64Array(nodeCount);
    this.queued = new Float64Array(nodeCount);
    this.markedNodes = new Int32Array(nodeCount);
    this.surplus = new Float64Array(nodeCount);
    this.soleWays = Array.from(topology.heads, (_, arc) => [arc]);
  }

  /** `arcs` are the changed ones that were on a shortest path or may be now. False where some traffic has no way. */
  update(state: Loaded, flow: Flow, arcs: Int32Array, count: number): boolean {
    const { heads } = this.topology;
    this.turn++;
    this.markedCount = 0;
    for (let i = 0; i < count; i++) this.mark(flow, heads[arcs[i] ^ 1]);
    this.forgetLostDistances(state, flow);
    this.learnDistances(state, flow);
    for (let i = 0; i < this.markedCount; i++) {
      const v = this.markedNodes[i];
      if (flow.sources[v] > 0 && flow.distance[v] === Infinity) return false;
    }
    this.passOn(state, flow);
    return true;
  }

  commit(): void {
    this.log.size = 0;
  }

  /** Of the flows. The loads are the caller's to put back. */
  undo(): void {
    const { log } = this;
    while (log.size > 0) {
      const i = --log.size;
      const flow = log.flows[i];
      const v = log.numbers[3 * i];
      flow.distance[v] = log.numbers[3 * i + 1];
      flow.passed[v] = log.numbers[3 * i + 2];
      flow.ways[v] = log.ways[i];
    }
  }

  private save(flow: Flow, v: number): void {
    if (this.saved[v] === this.turn) return;
    this.saved[v] = this.turn;
    const { log } = this;
    const i = log.size++;
    log.flows[i] = flow;
    log.ways[i] = flow.ways[v];
    log.numbers[3 * i] = v;
    log.numbers[3 * i + 1] = flow.distance[v];
    log.numbers[3 * i + 2] = flow.passed[v];
  }

  private mark(flow: Flow, v: number): void {
    if (this.marked[v] === this.turn) return;
    this.marked[v] = this.turn;
    this.markedNodes[this.markedCount++] = v;
    this.save(flow, v);
  }

  private distanceByNeighbours({ lengths }: Loaded, { distance }: Flow, v: number): number {
    const { heads } = this.topology;
    const arcs = this.topology.leaving[v];
    let least = Infinity;
    for (let j = 0; j < arcs.length; j++) {
      const further = distance[heads[arcs[j]]] + lengths[arcs[j] >> 1];
      if (further < least) least = further;
    }
    return least;
  }

  /** A node that has no way as short as before loses its distance, and those that sent over it are looked at in turn. */
  private forgetLostDistances(state: Loaded, flow: Flow): void {
    const { heads, entering } = this.topology;
    const { stack } = this;
    const { distance } = flow;
    for (let i = 0; i < this.markedCount; i++) stack.push(this.markedNodes[i]);
    while (stack.length > 0) {
      const v = stack.pop() as number;
      const before = distance[v];
      if (before === Infinity || this.distanceByNeighbours(state, flow, v) <= before) continue;
      distance[v] = Infinity;
      const arcs = entering[v];
      for (let j = 0; j < arcs.length; j++) {
        const u = heads[arcs[j]];
        if (before + state.lengths[arcs[j] >> 1] > distance[u] || distance[u] === Infinity) continue;
        this.mark(flow, u);
        stack.push(u);
      }
    }
  }

  /** A node that finds a shorter way tells its neighbours, nearest first. */
  private learnDistances(state: Loaded, flow: Flow): void {
    const { heads, entering } = this.topology;
    const { heap } = this;
    const { distance } = flow;
    for (let i = 0; i < this.markedCount; i++) {
      const v = this.markedNodes[i];
      const least = this.distanceByNeighbours(state, flow, v);
      if (least >= distance[v]) continue;
      distance[v] = least;
      heap.push(least, v);
    }
    while (heap.size > 0) {
      const key = heap.leastKey;
      const v = heap.pop();
      if (key > distance[v]) continue;
      const arcs = entering[v];
      for (let j = 0; j < arcs.length; j++) {
        const u = heads[arcs[j]];
        const further = key + state.lengths[arcs[j] >> 1];
        if (further > distance[u] || further === Infinity) continue;
        this.mark(flow, u);
        if (further === distance[u]) continue;
        distance[u] = further;
        heap.push(further, u);
      }
    }
  }

  /** Marked nodes take their traffic back and send it their new ways. The differences go on, farthest node first. */
  private passOn(state: Loaded, flow: Flow): void {
    const { heap, surplus } = this;
    const { passed, ways } = flow;
    for (let i = 0; i < this.markedCount; i++) {
      const v = this.markedNodes[i];
      this.send(state, flow, v, -passed[v]);
      this.receive(flow, v, passed[v]);
      passed[v] = 0;
      ways[v] = this.waysOf(state, flow, v);
    }
    while (heap.size > 0) {
      const v = heap.pop();
      this.save(flow, v);
      passed[v] += surplus[v];
      this.send(state, flow, v, surplus[v]);
    }
  }

  private send({ load, utilisation }: Loaded, flow: Flow, v: number, amount: number): void {
    if (amount === 0) return;
    const { heads, sizes } = this.topology;
    const arcs = flow.ways[v];
    const share = amount / arcs.length;
    const room = share / utilisation;
    for (let j = 0; j < arcs.length; j++) {
      load[arcs[j]] += room * sizes[arcs[j] >> 1];
      this.receive(flow, heads[arcs[j]], share);
    }
  }

  private receive(flow: Flow, v: number, amount: number): void {
    if (v === flow.destination) return;
    if (this.queued[v] === this.turn) {
      this.surplus[v] += amount;
      return;
    }
    this.queued[v] = this.turn;
    this.surplus[v] = amount;
    this.heap.push(-flow.distance[v], v);
  }

  private waysOf({ lengths }: Loaded, { distance }: Flow, v: number): readonly number[] {
    if (distance[v] === Infinity) return NO_WAYS;
    const { heads } = this.topology;
    const { tight } = this;
    const arcs = this.topology.leaving[v];
    let count = 0;
    for (let j = 0; j < arcs.length; j++) {
      if (distance[heads[arcs[j]]] + lengths[arcs[j] >> 1] === distance[v]) tight[count++] = arcs[j];
    }
    return count === 1 ? this.soleWays[tight[0]] : tight.slice(0, count);
  }
}
