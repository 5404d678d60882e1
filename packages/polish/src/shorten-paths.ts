import { type Hop, isProtected, sum } from '@plynet/model';
import { MARGIN, scaled } from '@plynet/tolerances';
import type { Draft } from './draft.ts';
import { LayerGraph } from './layer-graph.ts';
import { PathFinder } from './path-finder.ts';
import { addUsage } from './room.ts';
import { legsOf, type Route } from './routes.ts';

/** All that runs on a grooming path, directly or not. */
interface Clients {
  /** The path's own hop, and those of the grooming paths above it. */
  hops: Set<Hop>;
  routes: Set<Route>;
}

/** A move frees room for the paths before it, so a layer is gone through again, this often at most. */
const MOST_PASSES = 4;

/**
 * Puts each grooming path on the shortest hops that have room for it, from the lowest layer up and the busiest path
 * first. Returns the number of moves.
 */
export function shortenPaths(draft: Draft, shouldStop: () => boolean): number {
  const { topDown, links } = draft.network;
  let moves = 0;
  for (const layer of topDown.toReversed()) {
    const own = [...draft.paths.keys()].filter(
      (q) => draft.paths[q].layer === layer && draft.paths[q].id === undefined,
    );
    if (own.length === 0) continue;
    const graph = new LayerGraph(draft, { layer, isRoute: false });
    const anywhere = new PathFinder(graph, graph.km);
    const isLong = (q: number): boolean => {
      const { from, to, hops } = draft.paths[q];
      return anywhere.distance(from, to) < shorterThan(draft.kmOf(hops));
    };
    const hops = own.filter(isLong).map((q) => links.length + q);
    const clients = clientsOf(draft, hops);
    const traffic = new Map([...clients].map(([hop, { routes }]) => [hop, trafficOf(draft, routes)]));
    hops.sort((a, b) => (traffic.get(b) ?? 0) - (traffic.get(a) ?? 0));
    for (let pass = 0, before = -1; pass < MOST_PASSES && moves > before; pass++) {
      before = moves;
      for (const hop of hops) {
        if (shouldStop()) return moves;
        if (shorten(draft, graph, hop, clients.get(hop) as Clients)) moves++;
      }
    }
  }
  return moves;
}

/** The length below which a path counts as shorter than one of `km`. */
export function shorterThan(km: number): number {
  return km - scaled(MARGIN, km);
}

function trafficOf({ network }: Draft, routes: Set<Route>): number {
  return sum([...routes].map(({ demand, amount }) => amount * network.layers[network.demands[demand].layer].unit));
}

function clientsOf(draft: Draft, hops: Hop[]): Map<Hop, Clients> {
  const clients = new Map(hops.map((hop): [Hop, Clients] => [hop, { hops: new Set(), routes: new Set() }]));
  if (hops.length === 0) return clients;
  const linkCount = draft.network.links.length;
  const below = (hop: Hop): Hop[] =>
    hop < linkCount ? [] : [hop, ...draft.paths[hop - linkCount].hops.flatMap(below)];
  const servers = draft.paths.map((_, q) => below(linkCount + q).flatMap((hop) => clients.get(hop) ?? []));
  for (const [q, list] of servers.entries()) for (const server of list) server.hops.add(linkCount + q);
  for (const route of draft.routesOf.flat()) {
    for (const hop of legsOf(route).flat())
      for (const server of servers[hop - linkCount] ?? []) server.routes.add(route);
  }
  return clients;
}

/** Says whether the path moved. */
function shorten(draft: Draft, graph: LayerGraph, hop: Hop, clients: Clients): boolean {
  const q = hop - draft.network.links.length;
  const { layer, from, to, containers, hops, channels } = draft.paths[q];
  const { maxKm, maxHops } = draft.network.layers[layer];
  const freed = addUsage(new Map(), draft.usageOf({ layer, isRoute: false }, from, hops), containers);
  const finder = new PathFinder(graph, graph.kmWithRoom(containers, freed));
  const below = shorterThan(draft.kmOf(hops));
  if (finder.distance(from, to) >= below) return false;

  draft.slots.release(layer, hops, channels);
  const hasSlots = (way: Hop[]): boolean => !channels || draft.slots.channelsFor(layer, way, channels) !== undefined;
  const accepts = (way: Hop[]): boolean => draft.allows(layer, -1, from, way) && hasSlots(way);
  const found = finder.find({ from, to, maxKm, maxHops, below, barred: barredTo(draft, clients), accepts });
  const hasMoved = found !== undefined && tryHops(draft, q, found.hops, clients);
  const path = draft.paths[q];
  if (hasMoved && channels) path.channels = draft.slots.channelsFor(layer, path.hops, channels);
  draft.slots.take(layer, path.hops, path.channels);
  return hasMoved;
}

/** The failures that a grooming path must keep clear of, as its protected clients have their other legs there. */
function barredTo({ network, risks, routesOf }: Draft, clients: Clients): Set<number> {
  const barred = new Set<number>();
  for (const route of clients.routes) {
    const { demand, backup } = route;
    if (!isProtected(network.demands[demand])) continue;
    const moving = routesOf[demand].filter((other) => clients.routes.has(other));
    const otherLegs = backup ? legsOf(route).filter((leg) => !leg.some((hop) => clients.hops.has(hop))) : [];
    for (const s of risks.barredTo(demand, routesOf[demand], moving)) barred.add(s);
    for (const leg of otherLegs) for (const s of risks.ofLeg(demand, leg)) barred.add(s);
  }
  return barred;
}

/** Moves a grooming path, unless it or one of its clients then breaks a rule. */
function tryHops(draft: Draft, q: number, hops: Hop[], clients: Clients): boolean {
  const { layer, from, containers, hops: before } = draft.paths[q];
  const rider = { layer, isRoute: false };
  // Routes count at each node of their walks that limits its flow.
  const counted = draft.network.nodes.some(({ switching }) => switching === 'flow') ? clients.routes : [];
  const change = draft.addRoutes(new Map(), counted, -1);
  addUsage(change, draft.usageOf(rider, from, before), -containers);
  draft.setHops(q, hops);
  addUsage(change, draft.usageOf(rider, from, hops), containers);
  draft.addRoutes(change, counted, 1);
  if (keepRules(draft, clients) && draft.room.tryChange(change)) return true;
  draft.setHops(q, before);
  return false;
}

function keepRules(draft: Draft, clients: Clients): boolean {
  const { links, demands } = draft.network;
  for (const hop of clients.hops) {
    const { layer, from, hops } = draft.paths[hop - links.length];
    if (!draft.allows(layer, -1, from, hops)) return false;
  }
  for (const route of clients.routes) {
    const { layer, from } = demands[route.demand];
    if (!legsOf(route).every((leg) => draft.allows(layer, route.demand, from, leg))) return false;
    if (!draft.risks.areSafe(route.demand, draft.routesOf[route.demand])) return false;
  }
  return true;
}
