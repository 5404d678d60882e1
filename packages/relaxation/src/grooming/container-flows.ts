import { atLeast, type Term } from '@plynet/lp';
import { addFlow, type Sink } from '../flows.ts';
import { append, sumOf } from '../terms.ts';
import type { LogicalNetwork } from './logical-network.ts';

/** Routes the containers and demands of a layer that rides on links alone, where that takes at most `budget` columns. */
export function addContainerFlows(logical: LogicalNetwork, layer: number, budget: number): void {
  const { problem, sites } = logical;
  const { links, directions } = logical.space.network;
  const arcs = links.flatMap(({ id, from, to }, e) => {
    const [tail, head] = [sites.of[from], sites.of[to]];
    const ways = [0, 1].map((way) => ({ room: logical.roomOnLink(e, way, layer), id, e, way }));
    const both = [
      { ...ways[0], tail, head },
      { ...ways[1], tail: head, head: tail },
    ];
    return both.filter(({ room }) => tail !== head && room.length > 0);
  });
  const sinks = new Map<number, Sink[]>();
  for (const { from, to, amount } of sites.traffic[layer].values()) append(sinks, from, { node: to, amount });
  for (const { pair, column } of logical.layout.containers.get(layer)?.pairs ?? []) {
    for (const [from, to] of directions.capacityEachWay ? [pair, pair.toReversed()] : [pair]) {
      append(sinks, from, { node: to, amount: 0, terms: [[column, 1]] });
    }
  }
  if (sinks.size * arcs.length > budget) return;
  const flows = [...sinks].map(([source, list]) => addFlow(problem, arcs, source, list));
  const rows = new Map<number, { id: string; terms: Term[] }>();
  for (const [a, { e, way, id, room }] of arcs.entries()) {
    const key = 2 * e + (directions.oneWayDemands ? way : 0);
    const loads = flows.map((columns) => columns[a]).filter((column) => column >= 0);
    rows.set(key, { id, terms: [...(rows.get(key)?.terms ?? room), ...sumOf(loads, -1)] });
  }
  for (const { id, terms } of rows.values()) problem.addRow(atLeast(terms, 0), `capacity ${id}`);
}
