import { DisjointPairs } from '@plynet/graph';
import { copiesOf, hasBackup, linkGraph, type Network } from '@plynet/model';
import { exceeds } from '@plynet/tolerances';
import { figure, quoted } from './words.ts';

/**
 * The demands whose `maxKm` allows one way, but not the others that their protection needs. It looks at the links
 * alone: the physical walks of any plan hold simple paths that are no longer, and that share no more.
 */
export function protectionOutOfReach(network: Network, capacities: number[], shouldStop: () => boolean): string[] {
  const { nodes, links, failures, directions } = network;
  const limited = network.demands.filter(
    (demand) => copiesOf(demand) > 1 && demand.amount > 0 && demand.maxKm < Infinity,
  );
  if (limited.length === 0 || directions.oneWayHops) return [];
  const pairs = new DisjointPairs(
    linkGraph(network),
    links.map(({ km }, e) => (capacities[e] > 0 ? km : Infinity)),
    failures.map((failure) => [...failure.links, ...failure.nodes.flatMap((v) => nodes[v].links)]),
  );
  const reasons: string[] = [];
  for (const demand of limited) {
    if (shouldStop()) break;
    const { id, from, to, maxKm } = demand;
    const { longer, isLeast } = pairs.leastLonger(from, to, maxKm);
    // Without any pair, no limit would do, and the cause is left to the methods.
    if (longer === Infinity || !exceeds(longer, maxKm)) continue;
    // Three routes or more can survive without a disjoint pair among them.
    const isProven = (isLeast && hasBackup(demand)) || exceeds(pairs.longestDetour(from, to), maxKm);
    if (!isProven) continue;
    const need = `${figure(longer)} km for two ways that no failure hits together`;
    reasons.push(`demand ${quoted(id)} is out of reach: it needs ${need}, maxKm is ${maxKm}`);
  }
  return reasons;
}
