import { hasProtection, type Network } from '@plynet/model';
import { greatestCommonDivisor } from '@plynet/tolerances';
import type { Cover } from '../capacity/mir.ts';
import { designItems } from '../capacity/supply-graph.ts';
import type { CutSpace } from '../family.ts';
import { otherEnd } from './bridges.ts';
import { capacityAcross, type FailureCut, FailureCuts } from './failure-cut.ts';
import type { Layering } from './layering.ts';
import { loadingsOf, peakOf } from './loadings.ts';
import { Sites } from './sites.ts';

/**
 * Client nodes, such as routers, whose links all lead to transport nodes that cannot switch their traffic. A grooming
 * path that takes an access link is then tied to one of the ways out of the transport nodes, and fails with it.
 */
export interface Outlet extends FailureCut {
  access: number[];
  /** What the capacity of each such path is a multiple of; 0 where there is no such number. */
  unit: number;
}

/** The outlets of all sites with protected traffic: one, or one each way where demands have a direction. */
export function outletsOf(network: Network, layering: Layering): Outlet[] {
  if (!hasProtection(peakOf(network))) return [];
  const { nodes, links, demands, directions } = network;
  const failureCuts = new FailureCuts(network, loadingsOf(network));
  const demandsAt = nodes.map((): number[] => []);
  for (const [k, { from, to }] of demands.entries()) for (const v of [from, to]) demandsAt[v].push(k);

  return clientGroups(network, layering).flatMap(({ clients, transport }) => {
    const site = new Set([...clients, ...transport]);
    const isSwitched = (layer: number): boolean => transport.some((v) => layering.owns(layer, v));
    const remote = clients
      .flatMap((v) => demandsAt[v])
      .filter((k) => site.has(demands[k].from) !== site.has(demands[k].to) && !isSwitched(demands[k].layer));
    if (remote.length === 0) return [];
    const unit = commonUnit(layering.active.filter(isSwitched).map((l) => network.layers[l].unit));
    return (directions.oneWayDemands ? [true, false] : [true]).flatMap((outwards) => {
      const border = (inside: Set<number>): number[] =>
        linksOutOf(network, layering, inside).filter(
          (e) => !directions.oneWayHops || inside.has(links[e].from) === outwards,
        );
      const crossing = remote.filter((k) => !directions.oneWayDemands || site.has(demands[k].from) === outwards);
      const cut = failureCuts.of(border(site), crossing);
      return cut ? { ...cut, access: border(new Set(clients)), unit } : [];
    });
  });
}

/** What the access links of an outlet carry where `count` of its ways are in use. */
export function accessCover(space: CutSpace, { density }: Layering, outlet: Outlet, count: number): Cover {
  const items = outlet.access.flatMap((e) => designItems(space, e, density[e])).filter(({ weight }) => weight > 0);
  return { items, need: capacityAcross(outlet, count, outlet.unit) };
}

/** The greatest common divisor of some units, or 0 where they differ and are not whole. */
export function commonUnit(units: number[]): number {
  if (new Set(units).size === 1) return units[0];
  return units.every(Number.isInteger) ? units.reduce(greatestCommonDivisor, 0) : 0;
}

/** The nodes of each site with their neighbours. Sites with the same neighbours, as two routers may be, go together. */
function clientGroups(network: Network, layering: Layering): { clients: number[]; transport: number[] }[] {
  const sites = new Sites(network, layering);
  const members = Array.from({ length: sites.count }, () => new Set<number>());
  for (const [v, site] of sites.of.entries()) members[site].add(v);
  const groups = new Map<string, { clients: number[]; transport: number[] }>();
  for (const inside of members) {
    const outerEnd = (e: number): number =>
      inside.has(network.links[e].from) ? network.links[e].to : network.links[e].from;
    const transport = [...new Set(linksOutOf(network, layering, inside).map(outerEnd))].sort((a, b) => a - b);
    const clients = [...(groups.get(transport.join())?.clients ?? []), ...inside];
    groups.set(transport.join(), { clients, transport });
  }
  return [...groups.values()];
}

function linksOutOf(network: Network, { density }: Layering, inside: Set<number>): number[] {
  const leaves = (v: number, e: number): boolean => density[e] > 0 && !inside.has(otherEnd(network, e, v));
  return [...inside].flatMap((v) => network.nodes[v].links.filter((e) => leaves(v, e)));
}
