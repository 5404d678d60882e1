import { violation } from '@plynet/lp';
import { carriedAmount, loadsOf, sum } from '@plynet/model';
import { MARGIN, scaled } from '@plynet/tolerances';
import { type Cover, type CoverItem, coverRow } from './capacity/mir.ts';
import { designItems } from './capacity/supply-graph.ts';
import { formsOf, leastExtra } from './covers.ts';
import type { CutFamily, CutSpace } from './family.ts';
import { layeringOf } from './structure/layering.ts';
import { cutCovers, cutsAtNodes, type NodeCut, wholeAbove } from './structure/node-cuts.ts';

/** A variable, and how much of each type of port or slot one unit of it takes or gives. */
interface Holder extends Omit<CoverItem, 'weight'> {
  amounts: readonly number[];
}

/** The traffic that ends at a node needs whole containers, hence whole link designs, ports, cards and node designs. */
export const nodeRounding: CutFamily = {
  name: 'node-rounding',
  create(space) {
    const rows = nodeRequirements(space).flat().map(coverRow);
    return {
      initial: () => rows,
      separate: (point) => rows.filter((row) => violation(row, point) > scaled(MARGIN, row.lower)),
    };
  },
};

/** What the hardware at each node must give, each requirement in all its rounded forms. */
export function nodeRequirements(space: CutSpace): Cover[][] {
  const { network } = space;
  const coversOf = cutCovers(space, layeringOf(network));
  const atCut = new Map<NodeCut, Cover[][]>();
  const switched = switchedAtEnds(space);
  const existing = existingLoads(space).map(formsOf);
  const inNodes = cutsAtNodes(network).flatMap((cuts, v) => {
    const forTraffic = cuts.flatMap((cut) => {
      if (!atCut.has(cut)) atCut.set(cut, coversOf(cut).map(formsOf));
      return atCut.get(cut) as Cover[][];
    });
    const onLinks = [...forTraffic, ...network.nodes[v].links.map((e) => existing[e]).filter(isOpen)];
    const { linkDesigns, cardPorts, cardSlots, nodeDesigns } = holdersAt(space, v);
    const onCards = carry(onLinks, linkDesigns, cardPorts);
    const switching = nodeDesigns.map((holder, d) => ({ ...holder, weight: network.nodes[v].offers[d].switching }));
    return [...onCards, ...carry(onCards, cardSlots, nodeDesigns), formsOf({ items: switching, need: switched[v] })];
  });
  return [...[...atCut.values()].flat(), ...existing, ...inNodes].filter(isOpen);
}

function isOpen(forms: Cover[]): boolean {
  return forms.length > 0;
}

/** By link, the capacity that the existing routing takes. */
function existingLoads(space: CutSpace): Cover[] {
  const { network } = space;
  const { forward, backward } = loadsOf(network, network.existing);
  return network.links.map((_, e) => ({ items: designItems(space, e), need: Math.max(forward[e], backward[e]) }));
}

/** By node, what the demands that end there take of a switching limit on flows or paths. */
function switchedAtEnds({ network: { nodes, layers, demands } }: CutSpace): Float64Array {
  const switched = new Float64Array(nodes.length);
  for (const demand of demands) {
    for (const v of [demand.from, demand.to]) {
      if (nodes[v].switching === 'flow') switched[v] += carriedAmount(demand) * layers[demand.layer].unit;
      if (nodes[v].switching === 'paths') switched[v] += carriedAmount(demand);
    }
  }
  return switched;
}

function holdersAt(
  { network, hardware }: CutSpace,
  v: number,
): Record<'linkDesigns' | 'cardPorts' | 'cardSlots' | 'nodeDesigns', Holder[]> {
  const node = network.nodes[v];
  const cards = (amountsOf: (c: number) => number[]): Holder[] =>
    hardware.cards[v].flatMap((column, c) =>
      column < 0
        ? []
        : { column, integer: true, lower: node.installedCards[c], upper: Infinity, amounts: amountsOf(c) },
    );
  return {
    linkDesigns: node.links.flatMap((e) =>
      network.links[e].offers.map(({ continuous, min, max, ports }, d) => {
        return { column: hardware.linkDesigns[e][d], integer: !continuous, lower: min, upper: max, amounts: ports };
      }),
    ),
    cardPorts: cards((c) => network.cards[c].ports),
    cardSlots: cards((c) =>
      network.slotTypes.map((_, s) => (s === network.cards[c].slotType ? network.cards[c].slots : 0)),
    ),
    nodeDesigns: node.offers.map(({ min, max, slots }, d) => {
      return { column: hardware.nodeDesigns[v][d], integer: true, lower: min, upper: max, amounts: slots };
    }),
  };
}

/** Carries requirements on the takers of ports (5) or slots (6) over to those who give them. */
function carry(requirements: Cover[][], takers: Holder[], givers: Holder[]): Cover[][] {
  const taken = new Map(takers.map(({ column, amounts }) => [column, amounts]));
  const given = (worth: (amounts: readonly number[]) => number, need: number): Cover[] => {
    const items = givers.map((giver) => ({ ...giver, weight: worth(giver.amounts) }));
    return formsOf({ items: items.filter(({ weight }) => weight > 0), need });
  };
  const byType = (takers[0]?.amounts ?? []).map((_, type) => {
    const installed = sum(takers.map(({ amounts, lower }) => amounts[type] * lower));
    const more = leastExtra(requirements, (column) => taken.get(column)?.[type] ?? 0);
    return given((amounts) => amounts[type], wholeAbove(installed + more));
  });
  // A requirement that several types can meet, as with two line rates, asks for none of them in particular.
  const acrossTypes = requirements.map(([cover]) => {
    const worths = new Map<number, number>();
    for (const { column, weight } of cover?.items ?? []) {
      const amounts = taken.get(column) ?? [];
      const type = amounts.findIndex((amount) => amount > 0);
      if (type < 0) return [];
      worths.set(type, Math.max(worths.get(type) ?? 0, weight / amounts[type]));
    }
    if (worths.size < 2) return [];
    return given((amounts) => sum([...worths].map(([type, worth]) => worth * amounts[type])), cover.need);
  });
  return [...byType, ...acrossTypes];
}
