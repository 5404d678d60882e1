import { type ContainerColumn, type CutSpace, type Layering, type LimitedWays, Sites } from '@plynet/cuts';
import { capacityTerms } from '@plynet/formulation';
import { atLeast, type Problem, type Term } from '@plynet/lp';
import { copiesOf, hopEnds, type Network } from '@plynet/model';
import { append, times } from '../terms.ts';
import { Containers, type SitePair } from './containers.ts';
import { Reach } from './reach.ts';

export interface LogicalDetail {
  /** Whole containers and two-hop paths between all pairs of sites. */
  allPairs: boolean;
  /** Otherwise, the most pairs of sites whose containers are counted one by one. */
  mostPairs: number;
  /** Whether the model pays for the links in use, so that it is worth asking which ways they leave within a reach. */
  knowsLinks?: boolean;
}

/** The containers between sites in all layers, and the room that they and the links give to each layer. */
export class LogicalNetwork {
  readonly sites: Sites;
  readonly reach: Reach;
  /** The pairs of sites that have containers of their own, by `Sites.key`. */
  readonly pairs = new Map<number, SitePair>();
  /** By layer that carries another. */
  readonly containers = new Map<number, Containers>();
  /** By `Sites.key`, the links that can take traffic from the one site to the other, and which way they run. */
  readonly linksBetween = new Map<number, { e: number; way: number }[]>();
  /** Side 0 is the traffic that leaves a place and side 1 what enters it. Undirected traffic has one side. */
  readonly sides: number[];
  /** The columns of `waysWithin`, by pair and reach. */
  readonly limitedWays = new Map<string, LimitedWays>();
  readonly allPairs: boolean;
  private readonly knowsLinks: boolean;
  private readonly mostCopies: number;
  private readonly rooms = new Map<string, Term[][]>();

  constructor(
    readonly problem: Problem,
    readonly space: CutSpace,
    readonly layering: Layering,
    { allPairs, mostPairs, knowsLinks = false }: LogicalDetail,
  ) {
    const { network } = space;
    const sites = new Sites(network, layering);
    this.sites = sites;
    this.allPairs = allPairs;
    this.knowsLinks = knowsLinks;
    this.mostCopies = network.demands.reduce((most, demand) => Math.max(most, copiesOf(demand)), 1);
    this.reach = new Reach(network, layering, sites);
    this.sides = network.directions.oneWayDemands ? [0, 1] : [0];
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
  }

  /** The containers of a layer that a link has room for: along its ends (way 0) or against them. */
  roomOnLink(e: number, way: number, layer: number): Term[] {
    const { network, hardware } = this.space;
    const { id, size } = network.links[e];
    if (way === 1 && network.directions.oneWayHops) return [];
    const key = `link ${e} ${network.directions.capacityEachWay ? way : 0}`;
    const capacity = capacityTerms(network, hardware, e);
    return this.share(key, capacity, this.layering.carried[e], size, `capacity ${id}`)[layer] ?? [];
  }

  /** The containers of a layer that the grooming paths between a site and all others have room for. */
  roomAtSite(site: number, side: number, layer: number): Term[] {
    return this.roomInContainers(layer, `site ${site} ${side}`, (containers) => containers.atSite(site, side));
  }

  /** The containers of a layer that can go from one site of a listed pair to the other in one hop. */
  roomBetween(from: number, to: number, layer: number): Term[] {
    const key = this.sites.key(from, to);
    const onLinks = (this.linksBetween.get(key) ?? []).flatMap(({ e, way }) => this.roomOnLink(e, way, layer));
    const inContainers = this.roomInContainers(layer, `pair ${key}`, (containers) => {
      const column = containers.between(from, to);
      return column === undefined ? [] : [[column, 1]];
    });
    return [...onLinks, ...inContainers];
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

  private roomInContainers(layer: number, place: string, countOf: (containers: Containers) => Term[]): Term[] {
    const { active, servers } = this.layering;
    const units = this.space.network.layers.map(({ unit }) => unit);
    return servers[layer].flatMap((server) => {
      const capacity = times(units[server], countOf(this.containers.get(server) as Containers));
      const clients = active.filter((l) => servers[l].includes(server));
      return this.share(`${place} ${server}`, capacity, clients, units)[layer];
    });
  }

  /** Shares a capacity among layers, once for each key. A layer that has it to itself needs no column. */
  private share(key: string, capacity: Term[], users: number[], sizes: number[], name?: string): Term[][] {
    const shares = this.rooms.get(key) ?? [];
    if (this.rooms.has(key)) return shares;
    this.rooms.set(key, shares);
    const isShared = users.length > 1 && capacity.length > 0;
    for (const l of users) shares[l] = isShared ? [[this.problem.addColumn(), 1]] : times(1 / sizes[l], capacity);
    if (isShared)
      this.problem.addRow(atLeast([...capacity, ...users.flatMap((l) => times(-sizes[l], shares[l]))], 0), name);
    return shares;
  }
}

/** The nodes at which traffic can change from one grooming path to another. */
export function hubNodes(network: Network, { active, servers, owns }: Layering): number[] {
  return [...network.nodes.keys()].filter((v) => active.some((l) => servers[l].length > 0 && owns(l, v)));
}
