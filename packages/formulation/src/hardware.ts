import { atLeast, atMost, type Problem, type Row, rowOf, type Term } from '@plynet/lp';
import type { HardwareCut } from '@plynet/method';
import type { Hardware, Link, Network, Node } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { designLimits } from './design-limits.ts';

/** The column of each hardware variable, laid out like `Hardware`. A card that a node cannot hold has -1. */
export interface HardwareColumns extends Hardware {
  /** By link: 1 exactly where it has any design. */
  linkUsed: number[];
}

/**
 * Adds variables and rows (1) to (6) with the objective (7), setup costs, and switching limits on link capacity.
 * Loads are the caller's: link capacity rows, routing costs, and switching limits on flows or paths.
 */
export function addHardware(problem: Problem, network: Network): HardwareColumns {
  const { nodes, links, cards } = network;
  const columns: HardwareColumns = {
    nodeDesigns: nodes.map((node) =>
      node.offers.map(({ id, cost, min, max }) =>
        problem.addColumn({ cost, lower: min, upper: max, integer: true }, `node ${node.id} ${id}`),
      ),
    ),
    cards: nodes.map((node) =>
      cards.map(({ id, cost, slots, slotType }, c) => {
        const lower = node.installedCards[c];
        const fits = slots === 0 || node.offers.some((offer) => offer.slots[slotType] > 0);
        return fits || lower > 0 ? problem.addColumn({ cost, lower, integer: true }, `card ${node.id} ${id}`) : -1;
      }),
    ),
    linkDesigns: links.map((link) =>
      link.offers.map(({ id, cost, min, max, continuous }) =>
        problem.addColumn({ cost, lower: min, upper: max, integer: !continuous }, `link ${link.id} ${id}`),
      ),
    ),
    linkUsed: links.map((link) =>
      problem.addColumn({ cost: link.setupCost, upper: 1, integer: true }, `used ${link.id}`),
    ),
  };
  const addTotal = (place: Node | Link, designs: number[]): void => {
    if (place.minDesigns === 0 && place.maxDesigns === Infinity) return;
    const terms = designs.map((column): Term => [column, 1]);
    problem.addRow(rowOf(terms, place.minDesigns, place.maxDesigns), `designs ${place.id}`);
  };
  for (const [v, node] of nodes.entries()) {
    addTotal(node, columns.nodeDesigns[v]);
    addNodeRows(problem, network, columns, v);
  }
  const limits = designLimits(network);
  for (const [e, link] of links.entries()) {
    const [designs, used] = [columns.linkDesigns[e], columns.linkUsed[e]];
    addTotal(link, designs);
    // A continuous design can be installed in any small quantity, so it forces no whole unit.
    if (!link.offers.some((offer) => offer.continuous)) {
      problem.addRow(atLeast([...designs.map((column): Term => [column, 1]), [used, -1]], 0), `unused ${link.id}`);
    }
    if (link.setupCost === 0) continue;
    for (const [d, column] of designs.entries()) {
      const terms: Term[] = [
        [column, 1],
        [used, -limits[e][d]],
      ];
      problem.addRow(atMost(terms, 0), `setup ${link.id} ${link.offers[d].id}`);
    }
  }
  return columns;
}

/** Ports (5), slots (6), and the switching limit on link capacity. */
function addNodeRows(problem: Problem, network: Network, columns: HardwareColumns, v: number): void {
  const node = network.nodes[v];
  const linkTerms = (value: (offer: Link['offers'][number]) => number): Term[] =>
    node.links.flatMap((e) => network.links[e].offers.map((o, d): Term => [columns.linkDesigns[e][d], value(o)]));
  const cardTerms = (value: (card: Network['cards'][number]) => number): Term[] =>
    network.cards.flatMap((card, c): Term[] => (columns.cards[v][c] < 0 ? [] : [[columns.cards[v][c], value(card)]]));
  const designTerms = (value: (offer: Node['offers'][number]) => number): Term[] =>
    node.offers.map((offer, d): Term => [columns.nodeDesigns[v][d], value(offer)]);
  const addCover = (needed: Term[], given: Term[], name: string): void => {
    if (!needed.some(([, value]) => value > 0)) return;
    problem.addRow(atMost([...needed, ...given.map(([column, value]): Term => [column, -value])], 0), name);
  };
  for (const [p, type] of network.portTypes.entries()) {
    const ports = (item: { ports: number[] }): number => item.ports[p];
    addCover(linkTerms(ports), cardTerms(ports), `ports ${node.id} ${type}`);
  }
  for (const [s, type] of network.slotTypes.entries()) {
    const taken = cardTerms((card) => (card.slotType === s ? card.slots : 0));
    const given = designTerms((offer) => offer.slots[s]);
    addCover(taken, given, `slots ${node.id} ${type}`);
  }
  if (node.switching === 'capacity') {
    const capacity = linkTerms((offer) => offer.capacity);
    const given = designTerms((offer) => offer.switching);
    addCover(capacity, given, `switching ${node.id}`);
  }
}

/** The routing capacity y_e of section 3.4, times `factor`. */
export function capacityTerms(network: Network, columns: HardwareColumns, e: number, factor = 1): Term[] {
  return network.links[e].offers.map((offer, d) => [columns.linkDesigns[e][d], factor * offer.capacity]);
}

/** The hardware of a solver's point, rounded to whole counts. */
export function hardwareAt(network: Network, columns: HardwareColumns, point: ArrayLike<number>): Hardware {
  const whole = (column: number): number => (column < 0 ? 0 : Math.max(0, Math.round(point[column])));
  const real = (column: number): number => (point[column] > NOISE ? point[column] : 0);
  return {
    nodeDesigns: columns.nodeDesigns.map((list) => list.map(whole)),
    cards: columns.cards.map((list) => list.map(whole)),
    linkDesigns: columns.linkDesigns.map((list, e) =>
      list.map((column, d) => (network.links[e].offers[d].continuous ? real(column) : whole(column))),
    ),
  };
}

/** Writes hardware into a point, for a MIP start or a check against a known plan. */
export function writeHardware(columns: HardwareColumns, hardware: Hardware, point: Float64Array): void {
  for (const kind of ['nodeDesigns', 'cards', 'linkDesigns'] as const) {
    for (const [place, list] of columns[kind].entries()) {
      for (const [item, column] of list.entries()) if (column >= 0) point[column] = hardware[kind][place][item];
    }
  }
  for (const [e, column] of columns.linkUsed.entries()) {
    point[column] = Number(hardware.linkDesigns[e].some((n) => n > 0));
  }
}

export function oracleCutRow(columns: HardwareColumns, cut: HardwareCut): Row {
  const terms = cut.terms.map(({ kind, place, item, coefficient }): Term => [columns[kind][place][item], coefficient]);
  return rowOf(
    terms.filter(([column]) => column >= 0),
    cut.lower,
    cut.upper,
  );
}
