import { hasProtection, hasRestoration, type Network } from '@plynet/model';
import { FEASIBILITY, NOISE } from '@plynet/tolerances';
import type { Totals } from './energy.ts';
import type { Arc, Path } from './path.ts';

/** All that can carry a path, in typed arrays: the links, and after them the grooming paths of the moment. */
export class Carriers {
  readonly linkCount: number;
  /** The carriers that hold more than their capacity, within the tolerance. */
  overbookedCount = 0;
  /** Those whose overbooking rose since the last commit, some of them more than once. */
  readonly newlyOverbooked: number[] = [];
  /** 32-bit words in a set of failures; 0 where no failure matters. */
  readonly words: number;
  /** By arc. Load and spare room are in the base unit. */
  head = new Int32Array(0);
  load = new Float64Array(0);
  spare = new Float64Array(0);
  /** By carrier: the estimated price of its last container or module, and 1 over the size of that. */
  worth = new Float64Array(0);
  perWidth = new Float64Array(0);
  km = new Float64Array(0);
  /** By carrier: the part of its load that is no path's, but room held for routes that are kept elsewhere. */
  held = new Float64Array(0);
  /** By carrier: the factor on the price of overbooking it. */
  multipliers = new Float64Array(0);
  /** By carrier: its part of the total worth of spare room. */
  room = new Float64Array(0);
  /** By carrier: its part of the total overbooking. */
  overbooked = new Float64Array(0);
  /** By carrier, `words` each: the failures that hit it. */
  risks = new Int32Array(0);
  /** By carrier: the paths that have it as a hop. */
  readonly clients: Path[][] = [];
  /** By carrier; undefined for links and free places. */
  readonly paths: (Path | undefined)[] = [];
  /** By layer and node: the arcs out of the node that can carry the layer, links first. */
  readonly arcs: Arc[][][];
  private readonly clientLayers: number[][];
  private readonly free: number[] = [];

  constructor(
    network: Network,
    private readonly totals: Totals,
  ) {
    const { links, nodes, layers, failures } = network;
    this.linkCount = links.length;
    this.words = hasProtection(network) || hasRestoration(network) ? Math.ceil(failures.length / 32) : 0;
    this.clientLayers = layers.map((_, c) => [...layers.keys()].filter((l) => layers[l].carriers.includes(c)));
    this.arcs = layers.map(() => nodes.map((): Arc[] => []));
    for (const link of links) {
      const e = this.allocate(link.from, link.to);
      this.km[e] = link.km;
      const places = this.words > 0 ? [link, nodes[link.from], nodes[link.to]] : [];
      for (const s of places.flatMap((place) => place.failures)) {
        this.risks[e * this.words + (s >> 5)] |= 1 << (s & 31);
      }
      for (const l of layers.keys()) if (link.supports[l]) this.list(l, e);
    }
  }

  /** Gives a grooming path its place. It is not offered to other paths until `show`. */
  register(path: Path, worth: number, unit: number): void {
    const c = this.free.pop() ?? this.allocate(path.from, path.to);
    path.carrier = c;
    this.paths[c] = path;
    this.head[2 * c] = path.to;
    this.head[2 * c + 1] = path.from;
    this.worth[c] = worth;
    this.perWidth[c] = 1 / unit;
    this.km[c] = this.kmOf(path.hops);
    for (let w = 0; w < this.words; w++) this.risks[c * this.words + w] = this.riskWord(path.hops, w);
  }

  release(path: Path): void {
    this.paths[path.carrier] = undefined;
    this.free.push(path.carrier);
  }

  show(path: Path): void {
    for (const l of this.clientLayers[path.layer]) this.list(l, path.carrier);
  }

  hide({ layer, from, to, carrier }: Path): void {
    for (const l of this.clientLayers[layer]) {
      remove(this.arcs[l][from], 2 * carrier);
      remove(this.arcs[l][to], 2 * carrier + 1);
    }
  }

  /** Brings spare room and overbooking in line with the load. `overbookRate` prices a unit of overload. */
  setCapacity(c: number, capacity: number, overbookRate: number): void {
    const forward = capacity - this.load[2 * c];
    const backward = capacity - this.load[2 * c + 1];
    this.spare[2 * c] = forward;
    this.spare[2 * c + 1] = backward;
    const tight = Math.min(1, Math.max(0, Math.min(forward, backward) * this.perWidth[c]));
    const loose = Math.max(0, Math.max(forward, backward) * this.perWidth[c]);
    const room = (this.worth[c] * (tight + (c < this.linkCount ? Math.min(1, loose) : loose))) / 2;
    this.totals.room += room - this.room[c];
    this.room[c] = room;
    const over = -Math.min(forward, backward);
    const overbooked = over > 2 * FEASIBILITY + NOISE * capacity ? over * overbookRate * this.multipliers[c] : 0;
    if (overbooked !== this.overbooked[c]) {
      this.overbookedCount += Number(overbooked > 0) - Number(this.overbooked[c] > 0);
      if (overbooked > this.overbooked[c]) this.newlyOverbooked.push(c);
      this.totals.overbooked += overbooked - this.overbooked[c];
      this.overbooked[c] = overbooked;
    }
  }

  peakLoad(c: number): number {
    return Math.max(this.load[2 * c], this.load[2 * c + 1]);
  }

  /** The arcs of a walk from a node over these carriers. */
  arcsAlong(from: number, carriers: readonly number[]): Arc[] {
    let at = from;
    return carriers.map((c) => {
      const arc = this.head[2 * c + 1] === at ? 2 * c : 2 * c + 1;
      at = this.head[arc];
      return arc;
    });
  }

  kmOf(hops: Arc[]): number {
    let km = 0;
    for (const arc of hops) km += this.km[arc >> 1];
    return km;
  }

  /** One word of the set of failures that hit these hops. */
  riskWord(hops: Arc[], w: number): number {
    let bits = 0;
    for (let i = 0; i < hops.length; i++) bits |= this.risks[(hops[i] >> 1) * this.words + w];
    return bits;
  }

  private list(layer: number, c: number): void {
    this.arcs[layer][this.head[2 * c + 1]].push(2 * c);
    this.arcs[layer][this.head[2 * c]].push(2 * c + 1);
  }

  private allocate(from: number, to: number): number {
    const c = this.paths.push(undefined) - 1;
    this.clients.push([]);
    if (c === this.km.length) {
      const size = 2 * c + 16;
      this.head = grown(this.head, new Int32Array(2 * size));
      this.risks = grown(this.risks, new Int32Array(this.words * size));
      for (const key of ['load', 'spare'] as const) this[key] = grown(this[key], new Float64Array(2 * size));
      for (const key of ['worth', 'perWidth', 'km', 'held', 'room', 'overbooked', 'multipliers'] as const) {
        this[key] = grown(this[key], new Float64Array(size));
      }
    }
    this.multipliers[c] = 1;
    this.head[2 * c] = to;
    this.head[2 * c + 1] = from;
    return c;
  }
}

export function grown<T extends Int32Array | Float64Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}

/** Takes an item out of a list whose order does not matter. */
export function remove<T>(list: T[], item: T): void {
  const last = list.pop() as T;
  if (last === item) return;
  let at = list.length - 1;
  while (at > 0 && list[at] !== item) at--;
  list[at] = last;
}
