import { atLeast, type Term } from '@plynet/lp';
import { carriedAmount } from '@plynet/model';
import { append, times } from '../terms.ts';
import type { LogicalNetwork } from './logical-network.ts';

/**
 * What ends at a site in a layer, and what passes through it, fits on the hops that leave it. The same goes for a
 * node whose hops are all links. `transit` has a column for each site that traffic can pass through.
 */
export function addEndRows(logical: LogicalNetwork, layer: number, transit: ReadonlyMap<number, number>): void {
  const { problem, sites, sides, layering } = logical;
  const { nodes, links, demands } = logical.space.network;
  const own = logical.layout.containers.get(layer);
  const servers = layering.servers[layer].map((server) => logical.layout.containers.get(server));
  const members = new Map<number, number[]>();
  for (const v of nodes.keys()) append(members, sites.of[v], v);

  for (const side of sides) {
    const [atNode, atSite] = [new Float64Array(nodes.length), new Float64Array(sites.count)];
    for (const demand of demands) {
      if (demand.layer !== layer) continue;
      const ends = [demand.from, demand.to];
      for (const v of sides.length === 1 ? ends : [ends[side]]) {
        atNode[v] += carriedAmount(demand);
        if (sites.of[demand.from] !== sites.of[demand.to]) atSite[sites.of[v]] += carriedAmount(demand);
      }
    }
    const roomOn = (v: number, at: number[]): Term[] =>
      at.flatMap((e) => logical.roomOnLink(e, Number(links[e].from !== v) ^ side, layer));
    const leavesSite = (e: number): boolean => sites.of[links[e].from] !== sites.of[links[e].to];

    for (const [site, inside] of members) {
      const taken = own?.atSite(site, side) ?? [];
      // Undirected transit enters and leaves on the one side.
      if (transit.has(site)) taken.push([transit.get(site) as number, 2 / sides.length]);
      if (taken.length === 0 && atSite[site] === 0) continue;
      const onLinks = inside.flatMap((v) => roomOn(v, nodes[v].links.filter(leavesSite)));
      const terms = [...onLinks, ...logical.roomAtSite(site, side, layer), ...times(-1, taken)];
      problem.addRow(atLeast(terms, atSite[site]), `traffic of ${nodes[inside[0]].id}`);
    }
    for (const [v, node] of nodes.entries()) {
      const ends = own?.atNode.get(v)?.[side];
      const isAlone = members.get(sites.of[v])?.length === 1;
      if (isAlone || (ends === undefined && atNode[v] === 0) || servers.some((s) => s?.atNode.has(v))) continue;
      const taken: Term[] = ends === undefined ? [] : [[ends, -1]];
      problem.addRow(atLeast([...roomOn(v, node.links), ...taken], atNode[v]), `traffic of ${node.id}`);
    }
  }
}
