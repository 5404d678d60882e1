import { ShortestPaths } from '@plynet/graph';
import { linkGraph } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import type { Layout } from '../state/layout.ts';

/** The shortest ways of one mode from one node. Each list is by node. */
export interface Ways {
  km: Float64Array;
  /** The estimated price of a container; Infinity beyond the mode's reach. */
  worth: Float64Array;
  /** The link by which the way arrives. */
  lastLink: Int32Array;
}

/** Where each mode reaches over the fibres that are lit, and at what price. */
export class Reach {
  private readonly search: ShortestPaths;
  /** By link: 1 where it has any design. */
  private readonly lit: Uint8Array;
  /** By link: 1 where some layer shares its modules, so that it matters whether it is lit. */
  private readonly shared: Uint8Array;
  /** By mode and link, and by mode and node. */
  private lengths: Float64Array[] = [];
  private ways: Ways[] = [];

  constructor(private readonly layout: Layout) {
    const { network } = layout;
    this.search = new ShortestPaths(linkGraph(network));
    this.lit = new Uint8Array(network.links.length);
    this.shared = Uint8Array.from(network.links, ({ supports }, e) =>
      Number(supports.some((supported, layer) => supported && layout.sharesModules(e, layer))),
    );
  }

  /** Catches up with the fibres that were lit or given up. */
  refresh(): void {
    const { lit, shared } = this;
    const { steps } = this.layout.equipment;
    for (let e = 0; e < lit.length; e++) {
      const isLit = Number(steps[e].capacity > 0);
      if (!shared[e] || isLit === lit[e]) continue;
      lit[e] = isLit;
      this.lengths = [];
      this.ways = [];
    }
  }

  /** Goes by all fibres that could be lit, until the next `refresh`. Call it first. */
  assumeAllLit(): void {
    this.lit.fill(1);
  }

  from(mode: number, v: number): Ways {
    const at = mode * this.layout.network.nodes.length + v;
    this.ways[at] ??= this.explore(mode, v);
    return this.ways[at];
  }

  /** The estimated price of a unit of capacity between two nodes; Infinity beyond the mode's reach. */
  rate(mode: number, a: number, b: number): number {
    return this.from(mode, a).worth[b] / this.layout.network.layers[mode].unit;
  }

  /** The mode with the lowest rate between two nodes, or -1 where none reaches. */
  bestMode(modes: number[], a: number, b: number): number {
    let best = -1;
    let lowest = Infinity;
    for (const mode of modes) {
      const rate = this.rate(mode, a, b);
      if (rate >= lowest) continue;
      best = mode;
      lowest = rate;
    }
    return best;
  }

  private explore(mode: number, source: number): Ways {
    const { layout, search } = this;
    const { nodes, layers } = layout.network;
    const { maxKm, maxHops } = layers[mode];
    this.lengths[mode] ??= this.lengthsFor(mode);
    const reached = search.grow(source, this.lengths[mode]);
    const km = search.distance.slice();
    const worth = new Float64Array(nodes.length).fill(Infinity);
    const lastLink = new Int32Array(nodes.length);
    const hops = new Int32Array(nodes.length);
    worth[source] = 0;
    for (const v of search.order.subarray(1, reached)) {
      const arc = search.via[v];
      const previous = search.heads[arc ^ 1];
      lastLink[v] = arc >> 1;
      hops[v] = hops[previous] + 1;
      if (km[v] <= maxKm + NOISE && hops[v] <= maxHops) worth[v] = worth[previous] + layout.shareOf(arc >> 1, mode);
    }
    return { km, worth, lastLink };
  }

  private lengthsFor(mode: number): Float64Array {
    const { layout, lit } = this;
    const { links, nodes } = layout.network;
    return Float64Array.from(links, ({ from, to, km, supports }, e) => {
      const isSupported = supports[mode] && nodes[from].supports[mode] && nodes[to].supports[mode];
      const isDark = !lit[e] && layout.sharesModules(e, mode);
      return isSupported && !isDark && layout.equipment.covers[e].mostCapacity > 0 ? km : Infinity;
    });
  }
}
