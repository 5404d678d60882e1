import { byId, type CostByKind, type Instance, type Loads, loadsOf, type Offer, sum } from '@plynet/model';
import { toCsv } from './csv.ts';
import { tidy } from './numbers.ts';
import { homeLayer, type PlanView } from './plan-view.ts';

export type Kind = keyof CostByKind;

export const KIND_NAMES: Record<Kind, string> = {
  nodeDesigns: 'Chassis',
  cards: 'Cards',
  linkDesigns: 'Link designs',
  setup: 'Link setup',
  routing: 'Routing',
};

/** One item at one node or link. */
export interface BillLine {
  site: string;
  /** Set for a link between two sites. */
  farSite?: string;
  /** The id of the node or link. */
  element: string;
  layer: string;
  kind: Kind;
  /** The id of the design, part or card, or what a link's other costs are paid for. */
  item: string;
  /** The catalogue's, or else the name of its kind. */
  category: string;
  description?: string;
  partNumber?: string;
  unitCost: number;
  /** What the instance already has, and what the plan adds. */
  installed: number;
  added: number;
}

type Facts = Partial<Pick<BillLine, 'category' | 'description' | 'partNumber'>>;
type Item = Facts & { id: string; cost: number };
type Stated = Instance['links'][number];
type Place = Pick<BillLine, 'site' | 'farSite' | 'element' | 'layer'>;

/** Everything that a plan pays for, with the parts of a design, such as its amplifiers, apart. The lines add up to its cost. */
export function billOfMaterials(view: PlanView): BillLine[] {
  const { network, solution, sites } = view;
  const lines: BillLine[] = [];
  const { nodeDesigns, cards, linkDesigns } = network.instance;
  const catalogues: Partial<Record<Kind, Map<string, Facts>>> = {
    nodeDesigns: byId(nodeDesigns),
    cards: byId(cards),
    linkDesigns: byId(linkDesigns),
  };
  const add = (place: Place, kind: Kind, item: Item, count: number, had: number): void => {
    if (count === 0) return;
    const installed = Math.min(had, count);
    const { category = KIND_NAMES[kind], description, partNumber } = { ...catalogues[kind]?.get(item.id), ...item };
    const facts = { category, ...(description && { description }), ...(partNumber && { partNumber }) };
    lines.push({
      ...place,
      kind,
      item: item.id,
      ...facts,
      unitCost: item.cost,
      installed,
      added: tidy(count - installed),
    });
  };
  const addDesign = (place: Place, kind: Kind, offer: Offer, count: number, stated: Stated['designs'] = []): void => {
    const entry = stated.find((one) => typeof one !== 'string' && one.id === offer.id);
    const parts = (typeof entry === 'object' && entry.parts) || [];
    const included = sum(parts.map((part) => part.count * part.cost));
    add(place, kind, included > 0 ? { id: offer.id, cost: tidy(offer.cost - included) } : offer, count, offer.min);
    const category = catalogues[kind]?.get(offer.id)?.category;
    for (const part of parts) add(place, kind, { category, ...part }, count * part.count, offer.min * part.count);
  };
  for (const [v, node] of network.nodes.entries()) {
    const place = { site: sites[v], element: node.id, layer: homeLayer(network, node) };
    for (const [d, offer] of node.offers.entries()) {
      addDesign(place, 'nodeDesigns', offer, solution.nodeDesigns[v][d], network.instance.nodes[v].designs);
    }
    for (const [c, card] of network.cards.entries()) {
      add(place, 'cards', card, solution.cards[v][c], node.installedCards[c]);
    }
  }
  const keptLoads = loadsOf(network, network.existing);
  const paidLoad = ({ forward, backward }: Loads, e: number): number =>
    forward[e] + (network.directions.capacityEachWay ? backward[e] : 0);
  for (const [e, link] of network.links.entries()) {
    const [site, farSite] = [sites[link.from], sites[link.to]];
    const place = { site, ...(farSite !== site && { farSite }), element: link.id, layer: homeLayer(network, link) };
    const counts = solution.linkDesigns[e];
    for (const [d, offer] of link.offers.entries()) {
      addDesign(place, 'linkDesigns', offer, counts[d], network.instance.links[e].designs);
    }
    if (link.setupCost > 0 && sum(counts) > 0) {
      add(place, 'setup', { id: 'setup', cost: link.setupCost }, 1, Number(link.offers.some(({ min }) => min > 0)));
    }
    if (link.routingCost > 0) {
      add(place, 'routing', { id: 'load', cost: link.routingCost }, paidLoad(view.loads, e), paidLoad(keptLoads, e));
    }
  }
  return lines;
}

export interface Spending {
  /** The cost of what was already installed. */
  sunk: number;
  new: number;
  total: number;
}

export function spendingOf(lines: readonly BillLine[]): Spending {
  const sunk = sum(lines.map((line) => line.installed * line.unitCost));
  const added = sum(lines.map((line) => line.added * line.unitCost));
  return { sunk: tidy(sunk), new: tidy(added), total: tidy(sunk + added) };
}

/** One row for each line and no row of totals, so that a spreadsheet can sum and pivot it. */
export function billCsv(lines: readonly BillLine[]): string {
  const places = ['site', 'far site', 'element', 'layer', 'kind', 'item'];
  const figures = ['unit cost', 'installed', 'new', 'sunk cost', 'new cost', 'cost'];
  const rows = lines.map((line) => {
    const { site, farSite, element, layer, kind, item, unitCost, installed, added } = line;
    const cost = spendingOf([line]);
    const place = [site, farSite, element, layer, KIND_NAMES[kind], item];
    return [...place, unitCost, installed, added, cost.sunk, cost.new, cost.total];
  });
  return toCsv([...places, ...figures], rows, { mark: true });
}
