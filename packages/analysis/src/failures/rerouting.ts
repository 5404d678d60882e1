import { graphOf, ShortestPaths } from '@plynet/graph';
import {
  type Demand,
  dueInFailure,
  failuresHitting,
  type Hop,
  type IndexedRoute,
  isRestored,
  loadsOf,
  type Network,
  type Routing,
  routedStates,
  routeSize,
  sum,
  walker,
} from '@plynet/model';
import { exceeds, MARGIN, roundDown } from '@plynet/tolerances';

/** A plan with restoration, under one traffic matrix. */
export interface Restored {
  network: Network;
  routing: Routing;
  /** By hop. */
  capacity: number[];
}

/** Of two ways with as many hops, the shorter wins. */
const HOPS_PER_KM = 1e-6;

/**
 * The routes that take capacity while failures last. For one failure they are the plan's. For two, the plan says
 * nothing, so what is left of its routes for one of them is completed greedily.
 */
export class Rerouting {
  private readonly byFailure: IndexedRoute[][] = [];
  /** By hop. */
  private readonly ends: { from: number; to: number }[];
  private readonly risks: Set<number>[];
  private readonly km: number[];
  private readonly searches: ShortestPaths[] = [];

  constructor(private readonly plan: Restored) {
    const { network, routing } = plan;
    for (const { failure, routes } of routedStates(network, routing))
      if (failure !== undefined) this.byFailure[failure] = routes;
    const walk = walker(network, routing);
    this.ends = [...network.links, ...routing.groomingPaths];
    const walks = this.ends.map(({ from }, hop) => walk(from, [hop]));
    this.risks = walks.map((each) => failuresHitting(network, each));
    this.km = walks.map(({ km }) => km);
  }

  /** Whether a failure takes down any capacity. */
  isFelt(failure: number): boolean {
    return this.risks.some((hit, hop) => this.plan.capacity[hop] > 0 && hit.has(failure));
  }

  routesIn(failures: number[]): IndexedRoute[] {
    if (failures.length < 2) return this.byFailure[failures[0]] ?? this.plan.routing.routes;
    const isDown = this.risks.map((hit) => failures.some((failure) => hit.has(failure)));
    let best = { routes: this.plan.routing.routes, lost: Infinity };
    for (const failure of failures) {
      const routes = this.completed(this.byFailure[failure], isDown);
      const lost = sum(this.lostWith(routes));
      if (lost < best.lost) best = { routes, lost };
      if (lost === 0) break;
    }
    return best.routes;
  }

  /** By demand, in the base unit: what these routes lack of a restored one. */
  lostWith(routes: IndexedRoute[]): number[] {
    const { demands, layers } = this.plan.network;
    const arriving = new Float64Array(demands.length);
    for (const { demand, amount } of routes) arriving[demand] += amount;
    return demands.map((demand, k) =>
      isRestored(demand) && exceeds(demand.amount, arriving[k])
        ? (demand.amount - arriving[k]) * layers[demand.layer].unit
        : 0,
    );
  }

  /** What must survive a failure gets room first, and best effort takes what is left. */
  private completed(start: IndexedRoute[], isDown: boolean[]): IndexedRoute[] {
    const { network, routing, capacity } = this.plan;
    const { demands } = network;
    const routed = new Float64Array(demands.length);
    const dues = demands.map((demand) => dueInFailure(network, demand));
    const routes = start.flatMap((route) => {
      const k = route.demand;
      if (!isRestored(demands[k])) return route;
      const amount = route.hops.some((hop) => isDown[hop]) ? 0 : Math.min(route.amount, dues[k] - routed[k]);
      routed[k] += amount;
      return amount > 0 ? { ...route, amount } : [];
    });
    const { forward, backward } = loadsOf(network, { groomingPaths: routing.groomingPaths, routes }, true, true);
    const free = Float64Array.from({ length: 2 * capacity.length }, (_, arc) =>
      isDown[arc >> 1] ? 0 : capacity[arc >> 1] - (arc & 1 ? backward : forward)[arc >> 1],
    );
    for (const targets of [dues, demands.map(({ amount }) => amount)]) {
      for (const [k, demand] of demands.entries()) {
        while (isRestored(demand) && exceeds(targets[k], routed[k])) {
          const route = this.route(demand, targets[k] - routed[k], free);
          if (!route) break;
          routes.push({ demand: k, ...route });
          routed[k] += route.amount;
        }
      }
    }
    return routes;
  }

  /** Takes room for as much as fits on the way of fewest hops that has any. */
  private route(
    { layer, from, to }: Demand,
    wanted: number,
    free: Float64Array,
  ): { hops: Hop[]; amount: number } | undefined {
    const { network } = this.plan;
    const { links, layers, flow, directions } = network;
    const sizeOn = (arc: number): number =>
      routeSize(network, layer, arc >> 1 < links.length ? arc >> 1 : undefined, true);
    const least = { 'single-path': wanted, integer: 1, fractional: MARGIN * wanted }[flow];
    const search = this.searchIn(layer);
    search.growByArc(
      from,
      free.map((room, arc) =>
        room + MARGIN * least < least * sizeOn(arc) || room <= 0 ? Infinity : 1 + HOPS_PER_KM * this.km[arc >> 1],
      ),
    );
    if (search.distance[to] === Infinity) return undefined;
    const arcs = search.arcsTo(to).reverse();
    const hops = arcs.map((arc) => arc >> 1);
    if (hops.length > layers[layer].maxHops || exceeds(sum(hops.map((hop) => this.km[hop])), layers[layer].maxKm))
      return undefined;
    const fitting = Math.min(...arcs.map((arc) => free[arc] / sizeOn(arc)));
    const amount = Math.min(wanted, Math.max(least, flow === 'integer' ? roundDown(fitting) : fitting));
    for (const arc of arcs)
      for (const side of directions.capacityEachWay ? [arc] : [arc, arc ^ 1]) free[side] -= amount * sizeOn(arc);
    return { hops, amount };
  }

  private searchIn(layer: number): ShortestPaths {
    if (this.searches[layer]) return this.searches[layer];
    const { network, routing, capacity } = this.plan;
    const { nodes, links, layers, flat, directions } = network;
    const carries = [
      ...links.map((link) => link.supports[layer]),
      ...routing.groomingPaths.map((path) => layers[layer].carriers.includes(path.layer)),
    ];
    const usable = [...this.ends.keys()].filter((hop) => {
      const { from, to } = this.ends[hop];
      return carries[hop] && capacity[hop] > 0 && (flat || (nodes[from].supports[layer] && nodes[to].supports[layer]));
    });
    this.searches[layer] = new ShortestPaths(
      graphOf(nodes.length, this.ends, { isOneWay: directions.oneWayHops, usable }),
    );
    return this.searches[layer];
  }
}
