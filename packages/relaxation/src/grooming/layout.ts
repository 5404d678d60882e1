import {
  type ContainerColumn,
  type CutSpace,
  hasLimit,
  type Layering,
  type LimitedWays,
  peakOf,
  Sites,
} from '@plynet/cuts';
import type { Problem } from '@plynet/lp';
import { copiesOf, hopEnds, type Network } from '@plynet/model';
import { append } from '../terms.ts';
import { Containers, type SitePair } from './containers.ts';
import { hopPricesOf } from './hop-prices.ts';
import { Reach } from './reach.ts';

export interface LayoutDetail {
  /** Whole containers and two-hop paths between all pairs of sites. */
  allPairs: boolean;
  /** Otherwise, the most pairs of sites whose containers are counted one by one. */
  mostPairs: number;
  /** Whether the model pays for the links in use, so that it is worth asking which ways they leave within a reach. */
  knowsLinks?: boolean;
  /** With all pairs: whether detours take paths of any length, which are priced. No MIP solver can take such a model. */
  pricesPaths?: boolean;
}

/** The containers between sites in all layers. They are built once, and serve every traffic matrix. */
export class Layout {
  readonly sites: Sites;
  readonly reach: Reach;
  /** The pairs of sites that have containers of their own, by `Sites.key`. */
  readonly pairs = new Map<number, SitePair>();
  /** By layer that carries another. */
  readonly containers = new Map<number, Containers>();
  /** By `Sites.key`, the links that can take traffic from the one site to the other, and which way they run. */
  readonly linksBetween = new Map<number, { e: number; way: number }[]>();
  /** The columns of `waysWithin`, by pair and reach. */
  readonly limitedWays = new Map<string, LimitedWays>();
  /** See `hopPricesOf`. Left out where no limit makes one hop dearer than another. */
  readonly hopPrices?: Float64Array[];
  readonly allPairs: boolean;
  readonly pricesPaths: boolean;
  private readonly knowsLinks: boolean;
  private readonly mostCopies: number;

  constructor(
    readonly problem: Problem,
    readonly space: CutSpace,
    readonly layering: Layering,
    { allPairs, mostPairs, knowsLinks = false, pricesPaths = false }: LayoutDetail,
  ) {
    const network = peakOf(space.network);
    const sites = new Sites(network, layering);
    this.sites = sites;
    this.allPairs = allPairs;
    this.pricesPaths = pricesPaths;
    this.knowsLinks = knowsLinks;
    this.mostCopies = network.demands.reduce((most, demand) => Math.max(most, copiesOf(demand)), 1);
    this.reach = new Reach(network, layering, sites);
    for (const [e, link] of network.links.entries()) {
      const [from, to] = [sites.of[link.from], sites.of[link.to]];
      if (from === to || layering.density[e] === 0) continue;
      for (const [way, key] of sites.keysServed(from, to).entries()) append(this.linksBetween, key, { e, way });
      if (layering.carried[e].some((l) => layering.servers[l].length > 0)) this.list(from, to);
    }
    if (allPairs) {
      const hubs = new Set(hubNodes(network, layering).map((v) => sites.of[v]));
      for (const from of hubs) for (const to of hubs) if (from !== to) this.list(from, to);
    }
    for (const { from, to } of network.existing.groomingPaths) {
      if (sites.of[from] !== sites.of[to]) this.list(sites.of[from], sites.of[to]);
    }
    const volumes = layering.active.flatMap((l) =>
      [...sites.traffic[l].values()].map((pair) => ({ pair, volume: pair.amount * network.layers[l].unit })),
    );
    for (const { pair } of volumes.sort((a, b) => b.volume - a.volume)) {
      if (allPairs || this.pairs.size < mostPairs) this.list(pair.from, pair.to);
    }
    const listed = { pairs: [...this.pairs.values()], isComplete: allPairs, isWhole: allPairs };
    for (const layer of new Set(layering.active.flatMap((l) => layering.servers[l]))) {
      this.containers.set(layer, new Containers(problem, network, layering, sites, this.reach, layer, listed));
    }
    if ([...this.containers.keys()].some((l) => hasLimit(network.layers[l]))) this.hopPrices = hopPricesOf(this);
  }

  /** The column that counts the ways of at most `maxKm` over the links in use. Cuts give it its meaning. */
  waysWithin([from, to]: SitePair, maxKm: number): number | undefined {
    if (!this.knowsLinks || maxKm === Infinity) return undefined;
    const key = `${hopEnds(this.space.network, from, to)} ${maxKm}`;
    if (!this.limitedWays.has(key)) {
      const copies = this.mostCopies;
      this.limitedWays.set(key, { from, to, maxKm, copies, column: this.problem.addColumn({ upper: copies }) });
    }
    return this.limitedWays.get(key)?.column;
  }

  /** The containers by pair of nodes, in the layers where they are known as such. */
  containersByNodes(): ContainerColumn[] {
    return [...this.containers.values()].flatMap((containers) => containers.byNodes() ?? []);
  }

  private list(from: number, to: number): void {
    for (const [way, key] of this.sites.keysServed(from, to).entries())
      this.pairs.set(key, way ? [to, from] : [from, to]);
  }
}

/** The nodes at which traffic can change from one grooming path to another. */
export function hubNodes(network: Network, { active, servers, owns }: Layering): number[] {
  return [...network.nodes.keys()].filter((v) => active.some((l) => servers[l].length > 0 && owns(l, v)));
}
