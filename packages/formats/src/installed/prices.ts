import { InputError } from '@plynet/model';
import { defined } from '../defined.ts';
import { quote } from '../names.ts';
import type { Notes } from '../notes.ts';
import { denoise, median } from '../rounding.ts';
import { modeId, REGENERATOR } from '../stack/modes.ts';
import type { Stack } from '../stack/schema.ts';
import type { List } from '../tables/list.ts';
import { rackUnits, watts } from '../tables/plant.ts';
import { Lookup } from './lookup.ts';

/** Whatever a stack gives a price. */
interface Item {
  cost?: number;
  partNumber?: string;
  description?: string;
  watts?: number;
  rackUnits?: number;
}

const CURRENCY = /(?<![a-z])([km] ?)?(eur|usd|gbp|chf|cad|aud|jpy|sek|nok|dkk|pln|inr|[€$£¥])(?![a-z])/i;

/** By name. A mode without a price of its own has its transceiver's. */
function itemsOf({
  cards = [],
  nodeDesigns = [],
  linkDesigns = [],
  transceivers = [],
  fibre,
}: Stack): [string, Item][] {
  const amplifiers = fibre.designs.flatMap((design) => design.amplifiers ?? []);
  return [
    ...[...nodeDesigns, ...cards, ...linkDesigns, ...amplifiers].map((item): [string, Item] => [item.id, item]),
    ...transceivers.flatMap((transceiver): [string, Item][] => {
      const { id, modes, signal } = transceiver;
      const regenerators = signal?.regenerator ? modes.filter(({ rate }) => rate === signal.rate) : [];
      return [
        [id, transceiver],
        ...modes.map((mode): [string, Item] => [modeId(transceiver, mode), mode]),
        ...regenerators.map((mode): [string, Item] => [
          `${modeId(transceiver, mode)}-${REGENERATOR}`,
          signal?.regenerator ?? {},
        ]),
      ];
    }),
  ];
}

/** The stack with a table's prices, part numbers, descriptions, power and rack space. */
export function withPrices(given: Stack, list: List): Stack {
  const stack = structuredClone(given);
  const items = itemsOf(stack);
  const lookup = new Lookup(`item in the stack ${stack.name} called`, items);
  const [costOf, wattsOf, rackOf] = [list.numbers('cost', 'the price'), watts(list, 'W'), rackUnits(list)];
  const stated = new Map<Item, Item & { row: number }>();
  list.read((row, place) => {
    const name = list.text(row, 'item');
    const item = lookup.require(name, place);
    const facts = defined({
      cost: costOf(row),
      partNumber: list.optional(row, 'part-number'),
      description: list.optional(row, 'description'),
      watts: wattsOf(row),
      rackUnits: rackOf(row),
    });
    const first = stated.get(item);
    if (first && first.cost !== facts.cost)
      throw new InputError(`${place}: ${quote(name)} has another price in row ${first.row}`);
    // Several designs of a fibre may have the same amplifier.
    const [id] = items.find(([, other]) => other === item) ?? [];
    for (const [, same] of items.filter(([other]) => other === id)) stated.set(same, { ...facts, row: row.number });
  });
  matchScale(stack, items, stated, list.context.notes);
  for (const [item, { row: _, ...facts }] of stated) Object.assign(item, facts);
  warnOfUnpriced(stack, items, stated, list);
  const currency = CURRENCY.exec(list.columns.cost?.header.replaceAll('_', ' ') ?? '')?.[0];
  return currency ? { ...stack, currency } : stack;
}

/** A table in whole euros for a stack in thousands would make all that it leaves out, and the leases, nearly free. */
function matchScale(stack: Stack, items: [string, Item][], stated: Map<Item, Item>, notes: Notes): void {
  const costOf = (item: Item): number | undefined =>
    item.cost ?? stack.transceivers?.find(({ modes }) => modes.some((mode) => mode === item))?.cost;
  const ratios = [...stated].flatMap(([item, { cost }]) => (cost && costOf(item) ? cost / (costOf(item) ?? 1) : []));
  const factor = 1000 ** Math.round(Math.log10(median(ratios) ?? 1) / 3);
  if (factor === 1) return;
  const { fibre } = stack;
  for (const [, item] of items) item.cost &&= denoise(item.cost * factor);
  for (const design of fibre.designs) design.costPerKm &&= denoise(design.costPerKm * factor);
  fibre.setupCost &&= denoise(fibre.setupCost * factor);
  if (fibre.lease) {
    fibre.lease.perKm &&= denoise(fibre.lease.perKm * factor);
    fibre.lease.scale = denoise((fibre.lease.scale ?? 1) * factor);
  }
  notes.add(
    'assumed',
    `the table's prices are in another unit, so the stack's own and its leases are multiplied by ${factor}`,
  );
}

function warnOfUnpriced(stack: Stack, items: [string, Item][], stated: Map<Item, Item>, list: List): void {
  const isPriced = (item: Item): boolean => stated.get(item)?.cost !== undefined;
  const replaced: Item[] = (stack.transceivers ?? []).filter(({ modes }) => modes.every(isPriced));
  for (const [name, item] of items) {
    if (!item.cost || isPriced(item) || replaced.includes(item)) continue;
    list.context.notes.addEach(
      'warning',
      `items that ${list.sheet.place} does not price keep the stack's price`,
      `${name} ${item.cost}`,
    );
  }
}
