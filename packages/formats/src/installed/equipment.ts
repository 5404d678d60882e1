import { countOf, InputError, type Instance } from '@plynet/model';
import { quote } from '../names.ts';
import type { List } from '../tables/list.ts';
import { wholeNumbers } from '../tables/plant.ts';
import type { Row } from '../tables/sheet.ts';
import { Lookup } from './lookup.ts';
import { type Link, type Node, type Places, siteOf } from './places.ts';
import { offersOf, type Stock } from './stock.ts';

type Card = NonNullable<Instance['cards']>[number];
type Item = { kind: 'chassis' | 'system' | 'part'; id: string } | { kind: 'card'; id: string; card: Card };

/** By id, or else by part number or description. */
function catalogueOf({ nodeDesigns = [], cards = [], linkDesigns = [], links }: Instance): Lookup<Item> {
  const parts = links.flatMap(offersOf).flatMap((offer) => offer.parts ?? []);
  const items = [
    ...nodeDesigns.map((facts) => [facts, { kind: 'chassis', id: facts.id }] as const),
    ...cards.map((card) => [card, { kind: 'card', id: card.id, card }] as const),
    ...linkDesigns.map((facts) => [facts, { kind: 'system', id: facts.id }] as const),
    ...parts.map((facts) => [facts, { kind: 'part', id: facts.id }] as const),
  ];
  // The modes of a transceiver share its part number, which then does not say which is meant.
  const plain = (field: 'partNumber' | 'description'): (readonly [string | undefined, Item])[] =>
    items.flatMap(([facts, item]) => {
      const isShared =
        item.kind === 'system' && linkDesigns.some((other) => other.id !== item.id && other[field] === facts[field]);
      return isShared ? [] : [[facts[field], item] as const];
    });
  return new Lookup<Item>('item', [
    ...items.map(([{ id }, item]) => [id, item] as const),
    ...plain('partNumber'),
    ...plain('description'),
  ]);
}

export function takesCard({ nodeDesigns = [] }: Instance, node: Node, { slots, slotType }: Card): boolean {
  const offered = offersOf(node).map(({ id }) => id);
  return (
    slots === 0 || nodeDesigns.some((design) => offered.includes(design.id) && countOf(design.slots, slotType) > 0)
  );
}

/** Adds the rows of a table of equipment to the stock. */
export function readEquipment(list: List, places: Places, stock: Stock): void {
  const catalogue = catalogueOf(places.instance);
  const quantityOf = wholeNumbers(list, 'count', 'the count');
  const { notes } = list.context;
  const addRow = (row: Row, place: string): void => {
    const item = catalogue.require(list.text(row, 'item'), place);
    const { name, nodes, links } = whereabouts(list, row, place, places);
    const count = quantityOf(row, place);
    if (count === undefined) {
      notes.add(
        list.columns.count ? 'warning' : 'assumed',
        `${list.sheet.place}: a row without a count is one item`,
        `row ${row.number}`,
      );
    }
    if (item.kind === 'part') {
      notes.add('left out', `rows of ${list.sheet.place} for parts, which come with their system`, item.id);
      return;
    }
    const fitting =
      item.kind === 'card'
        ? nodes.filter((node) => takesCard(places.instance, node, item.card))
        : (item.kind === 'chassis' ? nodes : links).filter((holder) =>
            offersOf(holder).some(({ id }) => id === item.id),
          );
    if (fitting.length === 0) throw new InputError(`${place}: ${quote(item.id)} cannot be installed at ${quote(name)}`);
    if (fitting.length > 1) {
      const ids = fitting.map(({ id }) => id).join(', ');
      throw new InputError(`${place}: ${quote(item.id)} fits ${ids}; a column "Element" says which`);
    }
    const holding = stock.at(fitting[0]);
    holding[item.kind === 'card' ? 'cards' : 'designs'].add(item.id, count ?? 1);
    holding.place = place;
  };
  list.read(addRow, { counts: true });
}

/** The nodes and links at the place that a row names. */
function whereabouts(
  list: List,
  row: Row,
  place: string,
  places: Places,
): { name: string; nodes: Node[]; links: Link[] } {
  const [site, fibre, element, from, to] = (['name', 'fibre', 'element', 'from', 'to'] as const).map((role) =>
    list.optional(row, role),
  );
  const named =
    fibre ?? (site !== undefined && !places.sites.find(site) && places.fibres.find(site) ? site : undefined);
  const link = named ? places.fibreNamed(named, place) : from && to ? places.onlyFibre([from, to], place) : undefined;
  if (link) return { name: link.id, nodes: [], links: [link] };
  const name = site ?? from ?? element;
  if (name === undefined) throw new InputError(`${place}: the site or the fibre is missing`);
  const nodes = places.sites.require(name, place);
  const here = siteOf(nodes[0]);
  const links = places.between(here, here);
  if (element === undefined) return { name, nodes, links };
  const entries = [...nodes, ...links].flatMap((holder) =>
    [holder.id, holder.id.slice(here.length + 1)].map((id) => [id, holder] as const),
  );
  const chosen = new Lookup(`element of ${quote(here)} called`, entries).require(element, place);
  return {
    name: chosen.id,
    nodes: nodes.filter((node) => node === chosen),
    links: links.filter((link) => link === chosen),
  };
}
