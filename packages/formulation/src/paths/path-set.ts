import type { PathRule, SharedPath } from '@plynet/method';
import {
  everyRoute,
  exposures,
  failuresHitting,
  type Hop,
  hasProtection,
  hopEnds,
  type IndexedGroomingPath,
  type IndexedRoute,
  matricesOf,
  type Network,
  type Routing,
  type Walk,
  walker,
} from '@plynet/model';
import { routesByState } from '../states/further-states.ts';

const knownExposures = new WeakMap<Network, number[][]>();

/** By demand, the failures that it need not survive. Empty where no demand is protected. */
export function exposuresOf(network: Network): number[][] {
  let exposed = knownExposures.get(network);
  if (!exposed) {
    exposed = matricesOf(network).some(hasProtection) ? exposures(network) : [];
    knownExposures.set(network, exposed);
  }
  return exposed;
}

/** A route of one of the `furtherStates`. */
export interface StateRoute extends Pick<IndexedRoute, 'demand' | 'hops' | 'backup'> {
  state: number;
}

/** Where the paths of a routing stand in a path set. */
export interface Placement {
  groomingPaths: number[];
  routes: number[];
}

/**
 * Grooming paths and routes, each once, as a routing whose counts are those that every plan must keep. It starts with
 * the instance's existing routing, in its order, and only grows.
 */
export class PathSet implements Routing {
  readonly network: Network;
  readonly groomingPaths: IndexedGroomingPath[] = [];
  readonly routes: IndexedRoute[] = [];
  /** `routes` carry the base traffic with nothing down, and these all other states. */
  readonly stateRoutes: StateRoute[] = [];
  /** Expands hops of this set down to links. */
  readonly walk: (from: number, hops: Hop[]) => Walk;
  private readonly pathIndex = new Map<string, number>();
  private readonly routeIndex = new Map<string, number>();
  private readonly stateRouteIndex = new Map<string, number>();

  constructor(network: Network) {
    this.network = network;
    this.walk = walker(network, this);
    for (const [q, path] of network.existing.groomingPaths.entries()) {
      this.groomingPaths.push({ ...path });
      const key = this.pathKey(path.layer, path.from, path.to, path.hops);
      if (!this.pathIndex.has(key)) this.pathIndex.set(key, q);
    }
    // An existing route is kept with its hops and its backup in that order.
    for (const { demand, amount, hops, backup } of network.existing.routes) {
      const r = this.routeIndex.get(routeKey(demand, hops, backup)) ?? this.pushRoute(demand, hops, backup);
      this.routes[r].amount += amount;
    }
  }

  /** The paths of some routings, such as plans. */
  static of(network: Network, ...routings: Routing[]): PathSet {
    const paths = new PathSet(network);
    for (const routing of routings) {
      paths.addRouting(routing);
      paths.addStates(routing);
    }
    return paths;
  }

  /** A copy without the grooming paths that no route uses. */
  pruned(): PathSet {
    const paths = new PathSet(this.network);
    paths.addRouting(this);
    const { place } = paths.placing(this);
    for (const route of this.stateRoutes) paths.addStateRoute(placed(route, place));
    return paths;
  }

  get size(): number {
    return this.groomingPaths.length + this.routes.length + this.stateRoutes.length;
  }

  endsOf(hop: Hop): { from: number; to: number } {
    const { links } = this.network;
    return hop < links.length ? links[hop] : this.groomingPaths[hop - links.length];
  }

  /** The node at the other end of a hop. */
  across(hop: Hop, node: number): number {
    const { from, to } = this.endsOf(hop);
    return from === node ? to : from;
  }

  /** Returns the path as a hop. It may be known already, in either orientation. */
  addGroomingPath(layer: number, from: number, hops: Hop[]): Hop {
    const to = hops.reduce((at, hop) => this.across(hop, at), from);
    const key = this.pathKey(layer, from, to, hops);
    let q = this.pathIndex.get(key);
    if (q === undefined) {
      q = this.groomingPaths.push({ layer, from, to, containers: 0, hops }) - 1;
      this.pathIndex.set(key, q);
    }
    return this.network.links.length + q;
  }

  /** Returns the route's index. It may be known already, also with hops and backup swapped. */
  addRoute(demand: number, hops: Hop[], backup?: Hop[]): number {
    return (
      this.routeIndex.get(routeKey(demand, hops, backup)) ??
      (backup && this.routeIndex.get(routeKey(demand, backup, hops))) ??
      this.pushRoute(demand, hops, backup)
    );
  }

  /** Returns its index. It may be known already, also with hops and backup swapped. */
  addStateRoute({ state, demand, hops, backup }: StateRoute): number {
    const keys = [routeKey(demand, hops, backup), ...(backup ? [routeKey(demand, backup, hops)] : [])];
    const key = `${state}:${keys.sort()[0]}`;
    const index = this.stateRouteIndex.get(key) ?? this.stateRoutes.push({ state, demand, hops, backup }) - 1;
    this.stateRouteIndex.set(key, index);
    return index;
  }

  /** Adds the base routes of a routing, and the grooming paths that any state uses. The others are placed at -1. */
  addRouting(routing: Routing): Placement {
    const { groomingPaths, place } = this.placing(routing);
    const routes = routing.routes.map(({ demand, amount, hops, backup }) =>
      amount === 0 && this.network.demands[demand].amount === 0
        ? -1
        : this.addRoute(demand, hops.map(place), backup?.map(place)),
    );
    for (const route of everyRoute({ ...routing, routes: [] })) placed(route, place);
    return { groomingPaths, routes };
  }

  /** Adds the routes of a routing's further states. Returns the index of each, with its amount. */
  addStates(routing: Routing): { index: number; amount: number }[] {
    const { place } = this.placing(routing);
    return routesByState(this.network, routing).flatMap((routes, state) =>
      routes.map((route) => ({ index: this.addStateRoute({ ...placed(route, place), state }), amount: route.amount })),
    );
  }

  addShared(shared: readonly SharedPath[], allowsPath?: PathRule): void {
    for (const { layer, from, links } of shared) {
      if (allowsPath?.(layer, -1, this.walk(from, links)) !== false) this.addGroomingPath(layer, from, links);
    }
  }

  /** The failures that hit a route's hops and that its demand must survive, each once. */
  risksOf(demand: number, hops: Hop[]): Set<number> {
    const hit = failuresHitting(this.network, this.walk(this.network.demands[demand].from, hops));
    for (const s of exposuresOf(this.network)[demand] ?? []) hit.delete(s);
    return hit;
  }

  /** `place` turns a hop of a routing into one of this set, adding what it runs on, and notes it in `groomingPaths`. */
  private placing(routing: Routing): { groomingPaths: number[]; place: (hop: Hop) => Hop } {
    const linkCount = this.network.links.length;
    const existing = new Map(this.network.existing.groomingPaths.map(({ id }, q) => [id, q]));
    const groomingPaths = routing.groomingPaths.map(({ id }) => existing.get(id) ?? -1);
    const place = (hop: Hop): Hop => {
      if (hop < linkCount) return hop;
      const q = hop - linkCount;
      const { layer, from, hops } = routing.groomingPaths[q];
      if (groomingPaths[q] < 0) groomingPaths[q] = this.addGroomingPath(layer, from, hops.map(place)) - linkCount;
      return linkCount + groomingPaths[q];
    };
    return { groomingPaths, place };
  }

  private pushRoute(demand: number, hops: Hop[], backup?: Hop[]): number {
    this.routeIndex.set(routeKey(demand, hops, backup), this.routes.length);
    return this.routes.push({ demand, amount: 0, hops, backup }) - 1;
  }

  private pathKey(layer: number, from: number, to: number, hops: Hop[]): string {
    const [first] = hopEnds(this.network, from, to);
    return `${layer}:${first === from ? hops : hops.toReversed()}`;
  }
}

function placed<Route extends Pick<IndexedRoute, 'hops' | 'backup'>>(route: Route, place: (hop: Hop) => Hop): Route {
  return { ...route, hops: route.hops.map(place), backup: route.backup?.map(place) };
}

function routeKey(demand: number, hops: Hop[], backup?: Hop[]): string {
  return `${demand}:${hops}:${backup ?? ''}`;
}
