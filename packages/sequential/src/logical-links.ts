import { Components } from '@plynet/graph';
import { loadsOf, type Network } from '@plynet/model';
import type { Estimates } from './estimates.ts';
import type { LogicalLink, Order } from './stage.ts';

/** Up to this many, every pair of nodes is a candidate. */
const ALL_PAIRS = 3000;
const NEIGHBOURS = 5;
const HUBS_FOR_EACH = 3;

/** The logical links that a layer may be planned on. */
export function logicalLinks(network: Network, layer: number, orders: Order[], estimates: Estimates): LogicalLink[] {
  const { nodes, layers, directions, flat } = network;
  const candidates: LogicalLink[] = [];
  const mayEnd = (v: number): boolean => flat || nodes[v].supports[layer];
  for (const carrier of layers[layer].carriers) {
    for (const from of nodes.keys()) {
      if (!mayEnd(from) || !nodes[from].supports[carrier]) continue;
      for (const [to, estimate] of estimates.from(carrier, from)) {
        if (mayEnd(to) && (from < to || directions.oneWayHops))
          candidates.push({ layer: carrier, from, to, cost: estimate.cost, km: estimate.km, estimate });
      }
    }
  }
  const { forward, backward } = loadsOf(network, network.existing, true);
  const spare = network.existing.groomingPaths.flatMap(
    ({ layer: carrier, from, to, containers }, path): LogicalLink[] => {
      const hop = network.links.length + path;
      const room = containers * layers[carrier].unit - Math.max(forward[hop], backward[hop]);
      if (room <= 0 || !layers[layer].carriers.includes(carrier) || !mayEnd(from) || !mayEnd(to)) return [];
      return [
        {
          layer: carrier,
          from,
          to,
          cost: 0,
          km: estimates.from(carrier, from).get(to)?.km ?? 0,
          existing: { path, room },
        },
      ];
    },
  );
  return [...spare, ...(candidates.length <= ALL_PAIRS ? candidates : shortlist(network, candidates, orders))];
}

/** What a planner would consider: neighbours, the nearest hubs, all pairs of hubs, heavy pairs, and a spanning tree. */
function shortlist({ nodes }: Network, candidates: LogicalLink[], orders: Order[]): LogicalLink[] {
  const keyOf = ({ from, to }: { from: number; to: number }): number =>
    Math.min(from, to) * nodes.length + Math.max(from, to);
  const [atNode, atPair] = [new Map<number, number>(), new Map<number, number>()];
  for (const order of orders) {
    for (const v of [order.from, order.to]) atNode.set(v, (atNode.get(v) ?? 0) + order.amount);
    atPair.set(keyOf(order), (atPair.get(keyOf(order)) ?? 0) + order.amount);
  }
  const heaviest = (amounts: Map<number, number>, count: number): Set<number> =>
    new Set(
      [...amounts]
        .sort((a, b) => b[1] - a[1])
        .slice(0, count)
        .map(([key]) => key),
    );
  const hubs = heaviest(atNode, Math.ceil(3 * Math.sqrt(atNode.size)));
  const heavy = heaviest(atPair, ALL_PAIRS / 2);
  const [neighbours, hubsSeen] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
  const tree = new Components(nodes.length);
  return candidates
    .sort((a, b) => a.cost - b.cost)
    .filter((link) => {
      const { from, to } = link;
      const isNear = [neighbours[from]++, neighbours[to]++].some((rank) => rank < NEIGHBOURS);
      const hubRanks = [hubs.has(to) ? hubsSeen[from]++ : Infinity, hubs.has(from) ? hubsSeen[to]++ : Infinity];
      const joins = tree.find(from) !== tree.find(to);
      tree.merge(from, to);
      return (
        isNear ||
        joins ||
        Math.min(...hubRanks) < HUBS_FOR_EACH ||
        (hubs.has(from) && hubs.has(to)) ||
        heavy.has(keyOf(link))
      );
    });
}
