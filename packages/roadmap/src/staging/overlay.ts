import { type PlanView, viewOf } from '@plynet/analysis';
import { failuresHitting, type Hop, type Instance, type Network, type Plan } from '@plynet/model';
import { containerRoom } from '../needs.ts';
import { HopOffers } from './hop-offers.ts';

type Link = Instance['links'][number];
type Failure = Network['failures'][number];

/** In an overlay, each failure of the network is a group with this id. */
export function groupIdOf({ kind, id }: Pick<Failure, 'kind' | 'id'>): string {
  return `${kind} ${id}`;
}

export interface Overlay {
  instance: Instance;
  /** The links that are offered with their own designs. */
  ownLinks: Set<string>;
}

/**
 * The choice of a part of a later plan for a period's traffic, as an instance without grooming. Each grooming path of
 * the later plan is a link with the same id, whose modules are its containers. So any method can solve it, in every
 * state, and its routes are routes of the real network as they stand.
 */
export function overlayOf(period: Instance, later: Plan): Overlay {
  const { nodes, links, groomingPaths } = later;
  const view = viewOf(period, { format: later.format, nodes, links, groomingPaths });
  const { network } = view;
  const routed = new Set(network.demands.map(({ layer }) => layer));
  const layerIds = (isOffered: (layer: number) => boolean): string[] =>
    [...routed].filter(isOffered).map((l) => network.layers[l].id);
  const hops = hopsOf(view, layerIds);
  const ends = new Set([...hops.values(), ...period.demands].flatMap((item) => item.ends));
  const offers = new HopOffers(view, containerRoom(network, view.solution));
  const overlayLinks = [...hops].map(([hop, link]): Link => ({ ...link, ...offers.of(hop) }));
  const instance: Instance = {
    format: period.format,
    name: period.name,
    flow: period.flow,
    direction: period.direction,
    grooming: period.grooming,
    layers: period.layers
      .filter((_, l) => routed.has(l))
      .map(({ id, unit, maxKm, maxHops, utilisation, utilisationInFailure }) => {
        return { id, unit, maxKm, maxHops, utilisation, utilisationInFailure };
      }),
    cards: period.cards?.filter((_, c) => view.solution.cards.some((counts) => counts[c] > 0)),
    nodeDesigns: period.nodeDesigns,
    linkDesigns: offers.catalogue,
    nodes: [...network.nodes.keys()].filter((v) => ends.has(network.nodes[v].id)).map((v) => nodeOf(view, v, layerIds)),
    links: overlayLinks,
    demands: period.demands,
    scenarios: period.scenarios,
    failures: { groups: groupsOf(view, hops, ends) },
    existing: period.existing?.routes && {
      routes: period.existing.routes.map(({ demand, amount, hops, backup }) => ({ demand, amount, hops, backup })),
    },
  };
  return { instance, ownLinks: offers.ownLinks };
}

type LayerIds = (isOffered: (layer: number) => boolean) => string[];

/** The links and grooming paths of the plan that a route can take, as links without designs. */
function hopsOf({ network, solution, plan, capacity, walk }: PlanView, layerIds: LayerIds): Map<Hop, Link> {
  const { links, nodes, layers, flat } = network;
  const found = new Map<Hop, Link>();
  for (const [hop, { from, to }] of [...links, ...solution.groomingPaths].entries()) {
    const q = hop - links.length;
    const carries = (l: number): boolean =>
      q < 0 ? links[hop].supports[l] : layers[l].carriers.includes(solution.groomingPaths[q].layer);
    const offered = layerIds((l) => carries(l) && (flat || (nodes[from].supports[l] && nodes[to].supports[l])));
    if (capacity[hop] === 0 || offered.length === 0) continue;
    const footprint = q < 0 ? offered.map((id) => [id, links[hop].size[layers.findIndex((l) => l.id === id)]]) : [];
    found.set(hop, {
      id: q < 0 ? links[hop].id : (plan.groomingPaths?.[q].id as string),
      ends: [nodes[from].id, nodes[to].id],
      layers: offered,
      km: walk(from, [hop]).km,
      ...(q < 0 && { footprint: Object.fromEntries(footprint), routingCost: links[hop].routingCost }),
    });
  }
  return found;
}

function nodeOf({ network, solution }: PlanView, v: number, layerIds: LayerIds): Instance['nodes'][number] {
  const { id, offers, supports } = network.nodes[v];
  const { cards = {}, minDesigns, switchingMeasure } = network.instance.nodes[v];
  return {
    id,
    layers: layerIds((l) => supports[l]),
    designs: offers
      .map(({ id, cost, min }, d) => ({ id, cost, min, max: solution.nodeDesigns[v][d] }))
      .filter(({ max }) => max > 0),
    cards: Object.fromEntries(Object.entries(cards).filter(([, count]) => count > 0)),
    minDesigns,
    switchingMeasure,
  };
}

function groupsOf(
  view: PlanView,
  hops: Map<Hop, Link>,
  ends: Set<string>,
): NonNullable<Instance['failures']>['groups'] {
  const { network, solution, walk } = view;
  const groups = network.failures.map((failure) => ({
    id: groupIdOf(failure),
    links: [] as string[],
    nodes: failure.nodes.map((v) => network.nodes[v].id).filter((id) => ends.has(id)),
  }));
  for (const [hop, { id }] of hops) {
    const { from } = network.links[hop] ?? solution.groomingPaths[hop - network.links.length];
    for (const s of failuresHitting(network, walk(from, [hop]))) groups[s].links.push(id);
  }
  return groups.filter(({ links }) => links.length > 0);
}
