import { REWIRE } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc, Path } from '../state/path.ts';

/** A container to close or open, seen from one end. */
export interface Option {
  to: number;
  /** The estimated rise in energy from the hops that routes gain or lose. */
  price: number;
  /** The grooming path that loses a container; undefined for one to be opened. */
  path: Path | undefined;
}

/** Estimates, for the containers of one layer, what closing or opening each would do. They go stale as the layout moves. */
export class Estimates {
  /** The nodes at which containers end. */
  readonly nodes: number[] = [];
  /** By node, cheapest first. */
  readonly closings: Option[][];
  readonly openings: Option[][];
  /** By node: the estimated rise in energy if one container more, or one fewer, ended there. */
  readonly more: Float64Array;
  readonly fewer: Float64Array;
  /** By pair of nodes: the volume · hops that a container between them would save. */
  private readonly savings = new Map<number, number>();
  private readonly unit: number;
  /** The price of one unit of volume on one hop. */
  private rate = 0;

  constructor(
    private readonly layout: Layout,
    layer: number,
  ) {
    const { nodes, layers } = layout.network;
    const { paths, worth } = layout.carriers;
    this.unit = layers[layer].unit;
    this.closings = nodes.map(() => []);
    this.openings = nodes.map(() => []);
    this.more = new Float64Array(nodes.length);
    this.fewer = new Float64Array(nodes.length);
    const used = paths.filter((path): path is Path => path?.layer === layer && path.count > 0);
    for (const path of used) this.rate += (REWIRE.roomPrice * worth[path.carrier]) / (this.unit * used.length);
    const transits = new Float64Array(nodes.length);
    for (const path of used) this.inspect(path, transits);
    for (const pair of this.savings.keys()) {
      const [a, b] = [Math.floor(pair / nodes.length), pair % nodes.length];
      const price = this.openingPrice(a, b);
      this.openings[a].push({ to: b, price, path: undefined });
      this.openings[b].push({ to: a, price, path: undefined });
    }
    for (const options of [...this.closings, ...this.openings]) options.sort((a, b) => a.price - b.price);
    for (const v of nodes.keys()) if (this.closings[v].length > 0) this.priceEnds(v, transits[v]);
  }

  openingPrice(a: number, b: number): number {
    return -this.rate * Math.min(this.unit, this.savings.get(this.pairOf(a, b)) ?? 0);
  }

  private pairOf(a: number, b: number): number {
    return Math.min(a, b) * this.more.length + Math.max(a, b);
  }

  private save(a: number, b: number, volume: number): void {
    const pair = this.pairOf(a, b);
    this.savings.set(pair, (this.savings.get(pair) ?? 0) + volume);
  }

  /** Notes the price of closing a path's last container, and the bypasses that its clients could take. */
  private inspect(path: Path, transits: Float64Array): void {
    const { carriers, network } = this.layout;
    const { head, clients } = carriers;
    const { carrier: c, from, to } = path;
    let transit = 0;
    for (const { hops, count, layer, commodity } of clients[c]) {
      if (hops.length === 1) continue;
      const volume =
        (count * network.layers[layer].unit) / (network.directions.capacityEachWay && commodity >= 0 ? 2 : 1);
      let at = 0;
      while (hops[at] >> 1 !== c) at++;
      transit += volume;
      if (at > 0) transits[head[hops[at] ^ 1]] += volume;
      if (at < hops.length - 1) transits[head[hops[at]]] += volume;
      for (let i = at + 1; i < hops.length; i++) this.save(head[hops[at] ^ 1], head[hops[i]], volume * (i - at));
    }
    this.layout.work += clients[c].length;
    const last = carriers.peakLoad(c) - (path.count - 1) * this.unit;
    if (last > this.unit) this.save(from, to, last - this.unit);
    const price = this.rate * (last - (1 - REWIRE.transitLoss) * Math.min(last, transit));
    this.closings[from].push({ to, price, path });
    this.closings[to].push({ to: from, price, path });
  }

  private priceEnds(v: number, transit: number): void {
    const { rate, unit } = this;
    const { carriers, energy } = this.layout;
    let spare = 0;
    let first: Arc = -1;
    let layer = -1;
    for (const option of this.closings[v]) {
      const path = option.path as Path;
      spare += path.count * unit - carriers.peakLoad(path.carrier);
      first = path.hops[path.from === v ? 0 : path.hops.length - 1];
      layer = path.layer;
    }
    // Transit traffic can go round a node, but its own traffic cannot.
    const crowding = (room: number): number =>
      rate * (REWIRE.detourPrice * Math.max(0, unit / 2 - room) + energy.overbookWeight * Math.max(0, -room - transit));
    this.more[v] = this.portPrice(first >> 1, layer, 1) + crowding(spare + unit) - crowding(spare);
    this.fewer[v] = this.portPrice(first >> 1, layer, -1) + crowding(spare - unit) - crowding(spare);
    this.nodes.push(v);
  }

  /** The rise in energy from `count` more containers on the carrier by which they leave a node. */
  private portPrice(c: number, layer: number, count: number): number {
    const { carriers, equipment, network } = this.layout;
    if (c >= carriers.linkCount) return 0;
    const load = Math.max(0, carriers.peakLoad(c) + count * network.links[c].size[layer]);
    return equipment.growthPrice(c, load, layer, count, false);
  }
}
