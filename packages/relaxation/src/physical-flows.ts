import { type CoreTraffic, type CutSpace, coreOf, guardedLinks, type Layering } from '@plynet/cuts';
import { capacityTerms } from '@plynet/formulation';
import { atLeast, type Problem, type Term } from '@plynet/lp';
import { hasProtection, sum } from '@plynet/model';
import { addFlow } from './flows.ts';
import { append, sumOf, times } from './terms.ts';

/**
 * Routes all traffic on the links, as if containers could be of any size, and charges the routing costs. Adds
 * nothing and returns false where that takes more than `budget` columns.
 */
export function addPhysicalFlows(problem: Problem, space: CutSpace, { density }: Layering, budget: number): boolean {
  const { network, hardware } = space;
  const { links, directions } = network;
  const core = coreOf(network, (e) => density[e] > 0);
  const arcs = core.links.flatMap((e) => {
    const along = { e, way: 0, tail: links[e].from, head: links[e].to };
    return directions.oneWayHops ? [along] : [along, { e, way: 1, tail: along.head, head: along.tail }];
  });
  const commodities = commoditiesOf(core.traffic, Math.floor(budget / Math.max(1, arcs.length)));
  if (!commodities) return false;

  // By link and way, the traffic that it has room for.
  const rooms = links.map(({ id, routingCost }, e): Term[][] => {
    const room = (): Term[] => {
      const capacity = capacityTerms(network, hardware, e, density[e]);
      if (routingCost === 0 || density[e] === 0) return capacity;
      const load = problem.addColumn({ cost: routingCost / density[e] });
      problem.addRow(atLeast([...capacity, [load, -1]], 0), `capacity ${id}`);
      return [[load, 1]];
    };
    const along = room();
    if (directions.oneWayHops) return [along, []];
    return [along, directions.capacityEachWay ? room() : along];
  });
  for (const { node, links: bundle, leaving, entering } of core.leaves) {
    const needs = directions.oneWayDemands ? [leaving, entering] : [leaving + entering];
    for (const [turn, need] of needs.entries()) {
      const terms = bundle.flatMap((e) => rooms[e][Number(links[e].from !== node) ^ turn]);
      if (need > 0) problem.addRow(atLeast(terms, need), `traffic of ${network.nodes[node].id}`);
    }
  }

  const guarded = hasProtection(network) ? guardedLinks(network) : [];
  const loads = new Map<Term[], number[]>();
  for (const pairs of commodities) {
    const sinks = pairs.map(({ to, amount }) => ({ node: to, amount }));
    const columns = addFlow(problem, arcs, pairs[0].from, sinks);
    const onLink = new Map<number, number[]>();
    for (const [a, { e, way }] of arcs.entries()) {
      if (columns[a] < 0) continue;
      append(loads, rooms[e][way], columns[a]);
      append(onLink, e, columns[a]);
    }
    const amount = sum(pairs.map((pair) => pair.amount));
    const once = sum(pairs.map((pair) => pair.once));
    for (const [e, flows] of onLink) {
      const most = guarded[e] ? once : amount;
      problem.addRow(atLeast([[hardware.linkUsed[e], most], ...sumOf(flows, -1)], 0));
    }
  }
  for (const { e, way } of arcs) {
    const flows = loads.get(rooms[e][way]);
    if (flows) problem.addRow(atLeast([...rooms[e][way], ...times(-1, sumOf(flows))], 0), `capacity ${links[e].id}`);
    loads.delete(rooms[e][way]);
  }
  return true;
}

/** At most `most` commodities: one for each source, and as many of the largest pairs as fit on their own. */
function commoditiesOf(traffic: CoreTraffic[], most: number): CoreTraffic[][] | undefined {
  const spare = most - new Set(traffic.map(({ from }) => from)).size;
  if (spare < 0) return undefined;
  const sorted = traffic.toSorted((a, b) => b.amount - a.amount);
  const bySource = new Map<number, CoreTraffic[]>();
  for (const pair of sorted.slice(spare)) append(bySource, pair.from, pair);
  return [...sorted.slice(0, spare).map((pair) => [pair]), ...bySource.values()];
}
