import {
  byId,
  type Cut,
  type CutTerm,
  countOf,
  type Instance,
  type Plan,
  type PluginFactory,
  sum,
} from '@plynet/model';
import { exceeds } from '@plynet/tolerances';
import { remembered } from './survey.ts';

const RESOURCES = [
  { field: 'watts', unit: 'W' },
  { field: 'rackUnits', unit: 'rack units' },
] as const;

type Field = (typeof RESOURCES)[number]['field'];
type Hardware = Pick<Plan, 'nodes' | 'links'>;

interface Limit {
  site: string;
  unit: string;
  cut: Cut & { atMost: number };
}

/** Keeps the power and the rack space of each site within the instance's `siteLimits`. */
export const siteLimits: PluginFactory = () => ({
  name: 'site-limits',
  checkPlan: (plan, instance) =>
    siteUse(instance, plan)
      .filter(({ used, cut }) => exceeds(used, cut.atMost))
      .map(({ site, unit, used, cut }) => ({
        message: `site ${JSON.stringify(site)} takes ${used} ${unit}, and has ${cut.atMost}`,
        cut,
      })),
});

/** For each limit of a site, how much of it the hardware takes. */
export function siteUse(instance: Instance, hardware: Hardware): (Limit & { used: number })[] {
  const [nodes, links] = [byId(hardware.nodes), byId(hardware.links)];
  const countFor = (term: CutTerm): number => {
    if ('link' in term) return countOf(links.get(term.link)?.designs, term.design ?? '');
    const node = nodes.get(term.node);
    return 'card' in term ? countOf(node?.cards, term.card) : countOf(node?.designs, term.design ?? '');
  };
  return limitsOf(instance).map((limit) => ({
    ...limit,
    used: sum(limit.cut.terms.map((term) => term.coefficient * countFor(term))),
  }));
}

const limitsOf = remembered((instance: Instance): Limit[] =>
  RESOURCES.flatMap(({ field, unit }) => {
    const termsBySite = termsOf(instance, field);
    return (instance.siteLimits ?? []).flatMap(({ site, [field]: atMost }) => {
      const terms = termsBySite.get(site) ?? [];
      return atMost === undefined || terms.length === 0 ? [] : { site, unit, cut: { terms, atMost } };
    });
  }),
);

/** By site. A link design counts once at each site that it ends in. */
function termsOf(
  { nodes, links, cards = [], nodeDesigns, linkDesigns }: Instance,
  field: Field,
): Map<string, CutTerm[]> {
  const terms = new Map<string, CutTerm[]>();
  const add = (site: string, term: CutTerm): void => {
    if (term.coefficient > 0 && !terms.get(site)?.push(term)) terms.set(site, [term]);
  };
  const offered = ({ designs = [] }: Pick<Instance['nodes'][number], 'designs'>): string[] =>
    designs.map((entry) => (typeof entry === 'string' ? entry : entry.id));
  const [chassis, systems] = [byId(nodeDesigns), byId(linkDesigns)];
  const siteOf = new Map(nodes.map(({ id, site = id }) => [id, site]));
  for (const node of nodes) {
    const { id, site = id } = node;
    const designs = offered(node).flatMap((design) => chassis.get(design) ?? []);
    for (const design of designs) add(site, { node: id, design: design.id, coefficient: design[field] ?? 0 });
    for (const card of cards) {
      const fits = card.slots === 0 || designs.some(({ slots }) => countOf(slots, card.slotType) > 0);
      if (fits) add(site, { node: id, card: card.id, coefficient: card[field] ?? 0 });
    }
  }
  for (const link of links) {
    for (const site of new Set(link.ends.map((end) => siteOf.get(end) ?? end))) {
      for (const design of offered(link))
        add(site, { link: link.id, design, coefficient: systems.get(design)?.[field] ?? 0 });
    }
  }
  return terms;
}
