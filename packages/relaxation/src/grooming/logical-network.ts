import { type CutSpace, type Layering, Sites } from '@plynet/cuts';
import { capacityTerms } from '@plynet/formulation';
import { atLeast, type Problem, type Term } from '@plynet/lp';
import type { Network } from '@plynet/model';
import { times } from '../terms.ts';
import type { Containers } from './containers.ts';
import { type KeptDetours, keptDetours } from './existing.ts';
import type { Layout } from './layout.ts';

/** One traffic matrix on a layout, and the room that the containers and the links give to each of its layers. */
export class LogicalNetwork {
  readonly problem: Problem;
  readonly layering: Layering;
  readonly space: CutSpace;
  readonly sites: Sites;
  /** Side 0 is the traffic that leaves a place and side 1 what enters it. Undirected traffic has one side. */
  readonly sides: number[];
  /** By layer. */
  readonly kept: KeptDetours[];
  private readonly rooms = new Map<string, Term[][]>();

  /** `loading` is one of `loadingsOf`. `withPaths` gives its detours paths, which takes all pairs. */
  constructor(
    readonly layout: Layout,
    loading: Network,
    readonly withPaths: boolean,
  ) {
    this.problem = layout.problem;
    this.layering = layout.layering;
    this.space = { ...layout.space, network: loading };
    this.sites = new Sites(loading, layout.layering);
    this.kept = keptDetours(loading, this.sites, layout);
    this.sides = loading.directions.oneWayDemands ? [0, 1] : [0];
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
    const onLinks = (this.layout.linksBetween.get(key) ?? []).flatMap(({ e, way }) => this.roomOnLink(e, way, layer));
    const inContainers = this.roomInContainers(layer, `pair ${key}`, (containers) => {
      const column = containers.between(from, to);
      return column === undefined ? [] : [[column, 1]];
    });
    return [...onLinks, ...inContainers];
  }

  private roomInContainers(layer: number, place: string, countOf: (containers: Containers) => Term[]): Term[] {
    const { active, servers } = this.layering;
    const units = this.space.network.layers.map(({ unit }) => unit);
    return servers[layer].flatMap((server) => {
      const capacity = times(units[server], countOf(this.layout.containers.get(server) as Containers));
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
