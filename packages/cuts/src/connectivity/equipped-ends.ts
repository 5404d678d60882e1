import { atLeast, type Row, type Term, violation } from '@plynet/lp';
import type { Card, Link } from '@plynet/model';
import { VIOLATION } from '@plynet/tolerances';
import type { CutFamily, CutSpace } from '../family.ts';

/**
 * A link in use that takes ports needs a whole card at each end, and that card a whole node design. Node rounding says
 * so only where traffic ends. Here it holds where traffic may pass.
 */
export const equippedEnds: CutFamily = {
  name: 'equipped-ends',
  knowsStates: true,
  isQuick: true,
  create(space) {
    const rows = [...space.network.nodes.keys()].flatMap((v) => rowsAt(space, v));
    if (rows.length === 0) return undefined;
    return { separate: (point) => rows.filter((row) => violation(row, point) > VIOLATION) };
  },
};

function rowsAt({ network, hardware, orientation, ample }: CutSpace, v: number): Row[] {
  const { links, cards } = network;
  const node = network.nodes[v];
  // By a set of columns of which one is needed, the links that need it.
  const needs = new Map<string, { columns: number[]; needing: number[] }>();
  const addNeed = (columns: number[], e: number): void => {
    const need = needs.get(columns.join()) ?? { columns, needing: [] };
    need.needing.push(e);
    needs.set(columns.join(), need);
  };
  for (const e of node.links) {
    if (!takesPorts(links[e]) || ample?.has(hardware.linkUsed[e])) continue;
    const serving = [...cards.keys()].filter((c) => hardware.cards[v][c] >= 0 && serves(cards[c], links[e]));
    addNeed(
      serving.map((c) => hardware.cards[v][c]),
      e,
    );
    if (serving.every((c) => cards[c].slots > 0)) addNeed(hardware.nodeDesigns[v], e);
  }
  return [...needs.values()].flatMap(({ columns, needing }) => {
    const given = columns.map((column): Term => [column, 1]);
    const rows = needing.map((e) => atLeast([...given, [hardware.linkUsed[e], -1]], 0));
    if (!orientation) return rows;
    // A tree enters a node over one link at most.
    const entering = needing.map((e): Term => [orientation[2 * e + Number(links[e].to !== v)], -1]);
    return [atLeast([...given, ...entering], 0), ...rows];
  });
}

function takesPorts({ offers }: Link): boolean {
  return offers.every(({ continuous, ports }) => !continuous && ports.some((count) => count > 0));
}

function serves(card: Card, { offers }: Link): boolean {
  return offers.some(({ ports }) => ports.some((count, type) => count > 0 && card.ports[type] > 0));
}
