import type { Edge } from '@plynet/graph';
import { Components } from '@plynet/graph';
import type { Network } from '@plynet/model';
import { carriedAmount, type Demand, demandEnds, hasProtection } from '@plynet/model';
import { guardedLinks } from './guards.ts';
import type { Layering } from './layering.ts';

/** The demands of one layer between two sites, in its containers. */
export interface SiteTraffic {
  from: number;
  to: number;
  /** With backups. */
  amount: number;
  /** The most of it that one hop between the two sites can carry: under protection, one copy. */
  onOneHop: number;
  demands: Demand[];
}

/**
 * The nodes in groups. What is derived from sites holds for any grouping. This one joins unlike elements that hand
 * a client layer to each other, such as a router and its switch, so that a hop between two sites is a costly one.
 */
export class Sites {
  readonly of: Int32Array;
  readonly count: number;
  /** By link, the sites of its ends. */
  readonly edges: Edge[];
  /** By layer, then by `key`. */
  readonly traffic: Map<number, SiteTraffic>[];
  /** By site, a name for those that unguarded links join it to. */
  private readonly groupOf: Int32Array;

  constructor(
    private readonly network: Network,
    { carried, servers }: Layering,
  ) {
    const { nodes, links, demands } = network;
    const groups = new Components(nodes.length);
    for (const [e, { from, to }] of links.entries()) {
      const unlike = nodes[from].supports.some((has, l) => has !== nodes[to].supports[l]);
      if (unlike && carried[e].some((l) => servers[l].length > 0)) groups.merge(from, to);
    }
    ({ partOf: this.of, size: this.count } = groups.parts());
    this.edges = links.map(({ from, to }) => ({ from: this.of[from], to: this.of[to] }));

    const guarded = hasProtection(network) ? guardedLinks(network) : [];
    for (const [e, { from, to }] of links.entries()) if (!guarded[e]) groups.merge(from, to);
    this.groupOf = new Int32Array(this.count);
    for (const [v, site] of this.of.entries()) this.groupOf[site] = groups.find(v);
    this.traffic = network.layers.map(() => new Map());
    for (const demand of demands) {
      const [from, to] = [this.of[demand.from], this.of[demand.to]];
      if (from === to || demand.amount === 0) continue;
      const pair = this.traffic[demand.layer].get(this.key(from, to)) ?? {
        from,
        to,
        amount: 0,
        onOneHop: 0,
        demands: [],
      };
      pair.demands.push(demand);
      pair.amount += carriedAmount(demand);
      pair.onOneHop += this.isGuarded(from, to) ? demand.amount : carriedAmount(demand);
      this.traffic[demand.layer].set(this.key(from, to), pair);
    }
  }

  /** Whether every walk between two sites has a guarded link, so that one hop carries one copy of a demand. */
  isGuarded(from: number, to: number): boolean {
    return this.groupOf[from] !== this.groupOf[to];
  }

  /** Names the traffic from one site to another. */
  key(from: number, to: number): number {
    const [first, second] = demandEnds(this.network, from, to);
    return first * this.count + second;
  }

  /** The traffic that a link or a grooming path between two sites can carry directly. */
  keysServed(from: number, to: number): number[] {
    const along = this.key(from, to);
    return this.network.directions.capacityEachWay ? [along, this.key(to, from)] : [along];
  }
}
