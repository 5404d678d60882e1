import { type CutSpace, type Layering, otherEnd, peakOf, Sites } from '@plynet/cuts';
import type { Network } from '@plynet/model';

/** What a model bounds. Grooming and topology add up to the whole. */
export type Share = 'grooming' | 'topology' | 'whole';

/** By node, whether it supports a layer that rides in another. */
export function groomingNodes({ nodes }: Network, { active, servers }: Layering): boolean[] {
  return nodes.map(({ supports }) => active.some((l) => supports[l] && servers[l].length > 0));
}

/**
 * The hardware columns whose cost the topology decides: the trunk links, which join nodes that do no grooming, and
 * the cards and node designs that serve them alone. Grooming decides the rest. Any split gives a true bound.
 */
export function trunkColumns({ network, hardware }: CutSpace, layering: Layering): Set<number> {
  const { nodes, links, cards, portTypes } = network;
  const grooms = groomingNodes(network, layering);
  const isTrunk = links.map(({ from, to }) => !grooms[from] && !grooms[to]);
  const sites = new Sites(network, layering);
  const demands = peakOf(network).demands.filter(({ amount }) => amount > 0);
  const ends = new Set(demands.flatMap(({ from, to }) => [sites.of[from], sites.of[to]]));
  const columns = new Set(
    links.flatMap((_, e) => (isTrunk[e] ? [...hardware.linkDesigns[e], hardware.linkUsed[e]] : [])),
  );
  for (const [v, node] of nodes.entries()) {
    if (grooms[v]) continue;
    const access = node.links.filter((e) => !isTrunk[e]).flatMap((e) => links[e].offers);
    const servesAccess = portTypes.map((_, p) => access.some(({ ports }) => ports[p] > 0));
    for (const [c, column] of hardware.cards[v].entries()) {
      if (column >= 0 && !cards[c].ports.some((count, p) => count > 0 && servesAccess[p])) columns.add(column);
    }
    // Where no traffic ends, it is the trunk links that call for a chassis.
    const neighbours = node.links.filter((e) => !isTrunk[e]).map((e) => otherEnd(network, e, v));
    if (neighbours.some((u) => ends.has(sites.of[u]))) continue;
    for (const column of hardware.nodeDesigns[v]) columns.add(column);
  }
  return columns;
}
