import { type BillLine, orderOf, type PlanView, tidy, type Words } from '@plynet/analysis';
import { byId } from '@plynet/model';
import type { Sheet } from './sheet.ts';

/** The bill of a plan, or of one period of a roadmap. */
export interface Purchase {
  period?: number;
  bill: BillLine[];
}

/** One row for each new item at each place and no row of totals, so that a spreadsheet can sum and pivot it. */
export function orderSheet(purchases: Purchase[], { moneyHeading }: Words): Sheet {
  const place = ['Site', 'Far site', 'Element'];
  const item = ['Category', 'Item', 'Part number', 'Description'];
  return {
    name: 'Order',
    header: [
      ...periodHeading(purchases),
      ...place,
      ...item,
      'Quantity',
      moneyHeading('Unit price'),
      moneyHeading('Cost'),
    ],
    rows: purchases.flatMap(({ period, bill }) =>
      bill
        .filter(({ added }) => added !== 0)
        .sort((a, b) => a.site.localeCompare(b.site, 'en') || (a.farSite ?? '').localeCompare(b.farSite ?? '', 'en'))
        .map(({ site, farSite, element, category, item, partNumber, description, added, unitCost }) => [
          ...(period === undefined ? [] : [period]),
          ...[site, farSite, element, category, item, partNumber, description],
          ...[added, unitCost, tidy(added * unitCost)],
        ]),
    ),
  };
}

/** The order over all sites, as a supplier quotes it. */
export function totalsSheet(purchases: Purchase[], { moneyHeading }: Words): Sheet {
  return {
    name: 'Totals',
    header: [
      ...periodHeading(purchases),
      'Category',
      'Item',
      'Part number',
      'Description',
      'Quantity',
      moneyHeading('Cost'),
    ],
    rows: purchases.flatMap(({ period, bill }) =>
      orderOf(bill).map(({ category, item, partNumber, description, count, cost }) => [
        ...(period === undefined ? [] : [period]),
        ...[category, item, partNumber, description, count, cost],
      ]),
    ),
  };
}

function periodHeading([{ period }]: Purchase[]): string[] {
  return period === undefined ? [] : ['Period'];
}

/** All hardware once the order is in, as `import --equipment` reads it. */
export function equipmentSheet({ network, solution, sites }: PlanView): Sheet {
  const counted = (items: { id: string }[], counts: number[]): [string, number][] =>
    items.flatMap(({ id }, i) => (counts[i] > 0 ? [[id, counts[i]]] : []));
  const atNodes = network.nodes.flatMap(({ id, offers }, v) =>
    [...counted(offers, solution.nodeDesigns[v]), ...counted(network.cards, solution.cards[v])].map((item) => [
      sites[v],
      '',
      id,
      ...item,
    ]),
  );
  const onLinks = network.links.flatMap(({ id, from, to, offers }, e) => {
    const place = sites[from] === sites[to] ? [sites[from], '', id] : ['', id, ''];
    return counted(offers, solution.linkDesigns[e]).map((item) => [...place, ...item]);
  });
  return { name: 'Equipment', header: ['Site', 'Fibre', 'Element', 'Item', 'Count'], rows: [...atNodes, ...onLinks] };
}

/** The catalogue, as `import --prices` reads it. */
export function pricesSheet({ network }: PlanView, { moneyHeading }: Words): Sheet {
  const { nodeDesigns = [], cards = [], linkDesigns = [], links } = network.instance;
  const offers = links.flatMap(({ designs = [] }) => designs.filter((entry) => typeof entry !== 'string'));
  // A part that is not described, such as a lease, has a price of its own at each place.
  const parts = byId(offers.flatMap(({ parts = [] }) => parts.filter((part) => part.description ?? part.partNumber)));
  const items: Omit<(typeof nodeDesigns)[number], 'slots'>[] = [
    ...nodeDesigns,
    ...cards,
    ...linkDesigns,
    ...parts.values(),
  ];
  return {
    name: 'Prices',
    header: ['Item', moneyHeading('Price'), 'Part number', 'Description', 'Watts', 'Rack units'],
    rows: items.map(({ id, cost = 0, partNumber, description, watts, rackUnits }) => {
      return [id, cost, partNumber, description, watts, rackUnits];
    }),
  };
}
