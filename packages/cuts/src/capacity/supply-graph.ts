import { carriedAmount, type Directions, type Link } from '@plynet/model';
import type { CutSpace } from '../family.ts';
import { isTooLong } from '../structure/limits.ts';
import type { Cover, CoverItem } from './mir.ts';

/** A link, or the containers of one layer between two nodes. Weights are traffic in the base unit. */
export interface SupplyEdge {
  from: number;
  to: number;
  /** -1 for containers. */
  link: number;
  items: CoverItem[];
}

export interface Traffic {
  from: number;
  to: number;
  /** In the base unit. */
  amount: number;
  demand: number;
}

/** Traffic, and edges such that each of its routes is a walk over them that their capacity must carry. */
export interface SupplyGraph {
  nodeCount: number;
  directions: Directions;
  edges: SupplyEdge[];
  traffic: Traffic[];
}

/** One graph of links for each set of demand layers that has links of its own, and one for each counted layer. */
export function supplyGraphs(space: CutSpace): SupplyGraph[] {
  const { layers, demands } = space.network;
  const demanded = [...new Set(demands.map((demand) => demand.layer))];
  const counted = [...new Set(space.containers?.map((container) => container.layer))];
  const rides = (client: number, carrier: number): boolean => layers[client].carriers.includes(carrier);
  const views = [
    { sources: demanded, stops: [] as number[] },
    ...[...layers.keys()].map((c) => ({ sources: demanded.filter((l) => l === c || rides(l, c)), stops: [] })),
    ...demanded.map((l) => ({ sources: [l], stops: [] })),
    ...counted.map((c) => ({
      sources: demanded.filter((l) => rides(l, c)),
      stops: counted.filter((l) => !rides(l, c)),
    })),
  ];
  const graphs = new Map<string, { sources: number[]; graph: SupplyGraph }>();
  for (const { sources, stops } of views) {
    if (sources.length === 0) continue;
    const graph = supplyGraph(space, sources, stops);
    const key = graph.edges.map(({ items }) => items.map((item) => `${item.column}:${item.weight}`)).join();
    // Less traffic on the same edges gives only weaker cuts.
    const known = graphs.get(key)?.sources;
    if (!known) graphs.set(key, { sources, graph });
    else if (!sources.every((l) => known.includes(l))) graphs.set(`${key} ${sources}`, { sources, graph });
  }
  return [...graphs.values()].map(({ graph }) => graph);
}

/** Routes of the `sources` layers, with each hop expanded until it is a link or a grooming path of a `stops` layer. */
function supplyGraph(space: CutSpace, sources: number[], stops: number[]): SupplyGraph {
  const { network, containers = [] } = space;
  const { layers, nodes, flat } = network;
  // Only the two ends of a flat route must support its layer.
  const visits = (l: number, v: number): boolean => nodes[v].supports[l] || (flat && sources.includes(l));
  const expanded = new Set(sources);
  for (const l of expanded) {
    for (const c of layers[l].carriers) {
      const meetings = nodes.filter((node, v) => node.supports[c] && visits(l, v)).length;
      if (!stops.includes(c) && meetings >= 2) expanded.add(c);
    }
  }
  const layersBetween = (u: number, v: number): number[] => [...expanded].filter((l) => visits(l, u) && visits(l, v));
  const edges: SupplyEdge[] = [];
  for (const [e, link] of network.links.entries()) {
    const carried = layersBetween(link.from, link.to).filter((l) => link.supports[l] && !isTooLong(link.km, layers[l]));
    if (carried.length === 0) continue;
    // A footprint below the unit lets a link carry more traffic than its capacity.
    const density = Math.max(...carried.map((l) => layers[l].unit / link.size[l]));
    edges.push({ from: link.from, to: link.to, link: e, items: designItems(space, e, density) });
  }
  for (const { layer, from, to, column } of containers) {
    if (!stops.includes(layer) || !layersBetween(from, to).some((l) => layers[l].carriers.includes(layer))) continue;
    const items = [{ column, weight: layers[layer].unit, integer: true, lower: 0, upper: Infinity }];
    edges.push({ from, to, link: -1, items });
  }
  const traffic = network.demands.flatMap((demand, k): Traffic[] => {
    const { from, to, layer } = demand;
    const amount = carriedAmount(demand) * layers[layer].unit;
    return sources.includes(layer) ? [{ from, to, amount, demand: k }] : [];
  });
  return { nodeCount: nodes.length, directions: network.directions, edges, traffic };
}

/** The designs of a link, each weighing `factor` times its capacity. */
export function designItems({ network, hardware }: CutSpace, e: number, factor = 1): CoverItem[] {
  const link: Link = network.links[e];
  return link.offers.map(({ capacity, continuous, min, max }, d) => ({
    column: hardware.linkDesigns[e][d],
    weight: factor * capacity,
    integer: !continuous,
    lower: min,
    upper: Math.min(max, continuous ? link.maxDesigns : Math.floor(link.maxDesigns)),
  }));
}

/** The edges that can take traffic out of a node set. */
export function edgesLeaving({ edges, directions }: SupplyGraph, inside: Uint8Array): SupplyEdge[] {
  return edges.filter(({ from, to }) => inside[from] !== inside[to] && (!directions.oneWayHops || inside[from]));
}

/** The cutset inequality: the edges that leave a node set carry the traffic that must. */
export function cutsetCover(graph: SupplyGraph, inside: Uint8Array): Cover {
  let [leaving, entering] = [0, 0];
  for (const { from, to, amount } of graph.traffic) {
    if (inside[from] > inside[to]) leaving += amount;
    else if (inside[from] < inside[to]) entering += amount;
  }
  const items: CoverItem[] = [];
  for (const edge of edgesLeaving(graph, inside)) for (const item of edge.items) items.push(item);
  return { items, need: needAcross(graph.directions, leaving, entering) };
}

/** The capacity that the edges out of a node set need for the traffic that leaves it and enters it. */
function needAcross({ oneWayHops, capacityEachWay }: Directions, leaving: number, entering: number): number {
  if (oneWayHops) return leaving;
  return capacityEachWay ? Math.max(leaving, entering) : leaving + entering;
}
