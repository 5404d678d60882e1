import { sum } from '@plynet/model';
import type { Cover, CoverItem } from './capacity/mir.ts';
import { formsOf, leastExtra } from './covers.ts';
import type { CutSpace } from './family.ts';
import { wholeAbove } from './structure/node-cuts.ts';

/** A variable, and how much of each type of port or slot one unit of it takes or gives. */
interface Holder extends Omit<CoverItem, 'weight'> {
  amounts: readonly number[];
}

/** What requirements on link designs ask of the cards and the node designs at one node. Each is a list of its forms. */
export function equipmentFor(space: CutSpace, v: number, onLinks: Cover[][]): Cover[][] {
  const { linkDesigns, cardPorts, cardSlots, nodeDesigns } = holdersAt(space, v);
  const onCards = carry(onLinks, linkDesigns, cardPorts);
  return [...onCards, ...carry(onCards, cardSlots, nodeDesigns)];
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
