import {
  type Hop,
  type IndexedRoute,
  isProtected,
  isRestored,
  type Network,
  type PluginTools,
  type Routing,
  routedAmount,
  sum,
  survivingAmount,
  type Walk,
  walker,
} from '@plynet/model';
import { exceeds, NOISE } from '@plynet/tolerances';
import { threatsTo } from '../survey.ts';
import type { Leg } from './legs.ts';

function listed<Key>(map: Map<Key, Leg[]>, key: Key, leg: Leg): void {
  if (!map.get(key)?.push(leg)) map.set(key, [leg]);
}

/** What moves with a leg, and the rules that all of it must go on meeting. */
export class Riders {
  private readonly byHop = new Map<Hop, Leg[]>();
  /** By normal route: the legs of its demand under the same traffic matrix. */
  private readonly fellows = new Map<IndexedRoute, Leg[]>();
  private readonly network: Network;
  private readonly routing: Routing;
  private readonly tools: PluginTools;

  constructor(network: Network, routing: Routing, legs: Leg[], tools: PluginTools) {
    this.network = network;
    this.routing = routing;
    this.tools = tools;
    const byRoute = new Map<IndexedRoute, Leg[]>();
    for (const leg of legs) {
      for (const hop of leg.hops) if (hop >= network.links.length) listed(this.byHop, hop, leg);
      if (leg.route) listed(byRoute, leg.route, leg);
    }
    for (const { routes } of [routing, ...(routing.scenarios ?? [])]) {
      const byDemand = new Map<number, Leg[]>();
      for (const route of routes) for (const leg of byRoute.get(route) ?? []) listed(byDemand, route.demand, leg);
      for (const route of routes) this.fellows.set(route, byDemand.get(route.demand) ?? []);
    }
  }

  /** Restored traffic counts on a leg in each failure that does not hit it, so another course would leave it stranded. */
  mayMove(leg: Leg): boolean {
    const isRestoredLeg = ({ route }: Leg): boolean =>
      route !== undefined && isRestored(this.network.demands[route.demand]);
    return !leg.stays && !this.withRiders(leg).some(isRestoredLeg);
  }

  /** The failures that a new course should avoid, as they would then hit both a rider and its partner. */
  failuresToAvoid(leg: Leg): Set<number> {
    const { network } = this;
    const walk = walker(network, this.routing);
    const avoid = new Set<number>();
    for (const rider of this.withRiders(leg)) {
      const { route } = rider;
      if (!route || !isProtected({ ...network.demands[route.demand], amount: 1 })) continue;
      const own = threatsTo(network, route.demand, walk(rider.from, rider.hops));
      for (const partner of this.fellows.get(route) ?? []) {
        if (route.backup && partner.route !== route) continue;
        for (const failure of threatsTo(network, route.demand, walk(partner.from, partner.hops))) {
          if (!own.has(failure)) avoid.add(failure);
        }
      }
    }
    return avoid;
  }

  /** Whether a leg, as it runs now, and all on it keep their reach, their protection and the plugins' consent. */
  allows(leg: Leg): boolean {
    const walk = walker(this.network, this.routing);
    const moved = this.withRiders(leg);
    const routes = new Set(moved.flatMap(({ route }) => route ?? []));
    return (
      moved.every((rider) => this.admits(rider, walk(rider.from, rider.hops))) &&
      [...routes].every((route) => this.survives(route, walk))
    );
  }

  private withRiders(leg: Leg): Leg[] {
    const all = new Set([leg]);
    for (const { hop } of all) {
      if (hop === undefined) continue;
      for (const rider of this.byHop.get(hop) ?? []) if (rider.hops.includes(hop)) all.add(rider);
    }
    return [...all];
  }

  private admits({ layer, route }: Leg, walk: Walk): boolean {
    const { layers, demands, nodes, links } = this.network;
    const demand = route && demands[route.demand];
    if (exceeds(walk.km, (demand ?? layers[layer]).maxKm, NOISE)) return false;
    return this.tools.allowPath({
      layer: layers[layer].id,
      demand: demand?.id,
      nodes: walk.nodes.map((v) => nodes[v].id),
      links: walk.links.map((e) => links[e].id),
      km: walk.km,
    });
  }

  private survives(moved: IndexedRoute, walk: ReturnType<typeof walker>): boolean {
    const { demand } = moved;
    // Its amount differs from one matrix to the next, so the rule is taken for one container.
    const traffic = { ...this.network.demands[demand], amount: 1 };
    if (!isProtected(traffic)) return true;
    const threats = (hops: Hop[]): Set<number> => threatsTo(this.network, demand, walk(traffic.from, hops));
    const lost = new Map<number, number>();
    const working = (this.fellows.get(moved) ?? []).filter(({ hops, route }) => hops === route?.hops);
    for (const { hops, route, count } of working) {
      const alsoHit = route?.backup && threats(route.backup);
      for (const failure of threats(hops)) {
        if (!alsoHit || alsoHit.has(failure)) lost.set(failure, (lost.get(failure) ?? 0) + count);
      }
    }
    const mayBeLost = sum(working.map(({ count }) => count)) * (1 - survivingAmount(traffic) / routedAmount(traffic));
    return [...lost.values()].every((value) => value <= mayBeLost * (1 + NOISE));
  }
}
