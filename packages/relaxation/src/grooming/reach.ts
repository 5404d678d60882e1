import { guardedLinks, hasLimit, isTooLong, type Layering, type Limits, linksBelow, type Sites } from '@plynet/cuts';
import { distancesFrom, graphOf, ShortestPaths } from '@plynet/graph';
import { hasProtection, type Network } from '@plynet/model';

/** Sites times sites times links, above which the ways round each link are not searched. */
const MOST_SEARCH_WORK = 5e7;

/**
 * What the limits on km and hops allow between two sites. Each site is shrunk to a point, which makes no path longer,
 * so all that is ruled out here is ruled out in every plan.
 */
export class Reach {
  /** Whether any layer or demand has a limit. */
  readonly isLimited: boolean;
  private readonly lengths: Float64Array;
  private readonly guarded: boolean[];
  /** By layer: the links below it, the sites that its paths can visit, and the sites that its links join. */
  private readonly paths: ShortestPaths[];
  private readonly ownSites: Set<number>[];
  private readonly linked: Set<number>[];
  /** By layer, then by the first site, then by the second. They are filled as they are asked for. */
  private readonly kmFrom: Float64Array[][];
  private readonly hopsFrom: Float64Array[][];
  private readonly crucialFrom: number[][][][];

  constructor(
    private readonly network: Network,
    private readonly layering: Layering,
    private readonly sites: Sites,
  ) {
    const { layers, links, demands, directions } = network;
    const { edges } = sites;
    const isOneWay = directions.oneWayHops;
    const isSearched = hasProtection(network) && sites.count ** 2 * links.length <= MOST_SEARCH_WORK;
    this.isLimited = layers.some(hasLimit) || demands.some(hasLimit);
    this.lengths = Float64Array.from(links, ({ km }) => km);
    this.guarded = isSearched ? guardedLinks(network) : [];
    this.paths = layers.map(
      (_, l) => new ShortestPaths(graphOf(sites.count, edges, { isOneWay, usable: linksBelow(layering, l) })),
    );
    this.ownSites = layers.map((_, l) => new Set(sites.of.filter((_, v) => layering.owns(l, v))));
    this.linked = layers.map(() => new Set());
    for (const [e, { from, to }] of edges.entries()) {
      for (const l of layering.carried[e]) {
        this.linked[l].add(from * sites.count + to);
        if (!isOneWay) this.linked[l].add(to * sites.count + from);
      }
    }
    this.kmFrom = layers.map(() => []);
    this.hopsFrom = layers.map(() => []);
    this.crucialFrom = layers.map(() => []);
  }

  /** Whether a grooming path of a layer can lead from one site to another. */
  joins(layer: number, from: number, to: number): boolean {
    const limits = this.network.layers[layer];
    if (!hasLimit(limits)) return true;
    if (isTooLong(this.km(layer, from, to), limits)) return false;
    return limits.maxHops === Infinity || this.fewestHops(layer, from, to) <= limits.maxHops;
  }

  /** The fewest sites that a path of a layer passes through between two others. 0 where it has no way at all. */
  fewestTransits(layer: number, from: number, to: number): number {
    const hops = this.isLimited ? this.fewestHops(layer, from, to) : 1;
    return hops < Infinity ? hops - 1 : 0;
  }

  /** Whether a path of a layer can pass through a site, and keep its limit on km. */
  allowsVia(layer: number, from: number, via: number, to: number, limits: Limits): boolean {
    if (via === from || via === to || !this.ownSites[layer].has(via)) return false;
    return limits.maxKm === Infinity || !isTooLong(this.km(layer, from, via) + this.km(layer, via, to), limits);
  }

  /** Whether a path of a layer can pass through `count` sites, and keep its limits. */
  allowsTransits(layer: number, from: number, to: number, count: number, limits: Limits): boolean {
    if (count >= limits.maxHops) return false;
    if (limits.maxKm === Infinity) return true;
    let found = 0;
    for (const via of this.ownSites[layer]) {
      if (this.allowsVia(layer, from, via, to, limits)) found++;
      if (found >= count) return true;
    }
    return false;
  }

  /** The guarded links that every grooming path of a layer between two sites takes, as no way round is in reach. */
  crucialLinks(layer: number, from: number, to: number): number[] {
    if (this.guarded.length === 0 || this.network.layers[layer].maxKm === Infinity) return [];
    this.crucialFrom[layer][from] ??= this.searchCrucialLinks(layer, from);
    return this.crucialFrom[layer][from][to];
  }

  private km(layer: number, from: number, to: number): number {
    if (!this.kmFrom[layer][from]) {
      this.paths[layer].grow(from, this.lengths);
      this.kmFrom[layer][from] = this.paths[layer].distance.slice();
    }
    return this.kmFrom[layer][from][to];
  }

  private fewestHops(layer: number, from: number, to: number): number {
    this.hopsFrom[layer][from] ??= distancesFrom(this.sites.count, from, (tail, offer) => {
      for (const head of this.ownSites[layer]) if (this.hasHop(layer, tail, head)) offer(head, 1);
    });
    return this.hopsFrom[layer][from][to];
  }

  private hasHop(layer: number, from: number, to: number): boolean {
    if (this.linked[layer].has(from * this.sites.count + to)) return true;
    const serves = (server: number): boolean =>
      this.ownSites[server].has(from) && this.ownSites[server].has(to) && this.joins(server, from, to);
    return this.layering.servers[layer].some(serves);
  }

  /** Only a link of the tree of shortest paths can be crucial. */
  private searchCrucialLinks(layer: number, from: number): number[][] {
    const { lengths, network } = this;
    const paths = this.paths[layer];
    const isInReach = (site: number): boolean => !isTooLong(paths.distance[site], network.layers[layer]);
    const reached = paths.grow(from, lengths);
    const inReach = [...paths.order.slice(1, reached)].filter(isInReach);
    const tree = inReach.map((site) => paths.via[site] >> 1);
    const crucial = Array.from({ length: this.sites.count }, (): number[] => []);
    for (const e of tree.filter((link) => this.guarded[link])) {
      lengths[e] = Infinity;
      paths.grow(from, lengths);
      lengths[e] = network.links[e].km;
      for (const site of inReach) if (!isInReach(site)) crucial[site].push(e);
    }
    return crucial;
  }
}
