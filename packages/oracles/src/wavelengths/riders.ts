import {
  type Hop,
  isProtected,
  type Network,
  type PluginTools,
  type Routing,
  routedAmount,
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
  private readonly byDemand = new Map<number, Leg[]>();
  private readonly network: Network;
  private readonly routing: Routing;
  private readonly tools: PluginTools;

  constructor(network: Network, routing: Routing, legs: Leg[], tools: PluginTools) {
    this.network = network;
    this.routing = routing;
    this.tools = tools;
    for (const leg of legs) {
      for (const hop of leg.hops) if (hop >= network.links.length) listed(this.byHop, hop, leg);
      if (leg.route) listed(this.byDemand, leg.route.demand, leg);
    }
  }

  /** The failures that a new course should avoid, as they would then hit both a rider and its partner. */
  failuresToAvoid(leg: Leg): Set<number> {
    const { network } = this;
    const walk = walker(network, this.routing);
    const avoid = new Set<number>();
    for (const rider of this.withRiders(leg)) {
      const { route } = rider;
      if (!route || !isProtected(network.demands[route.demand])) continue;
      const own = threatsTo(network, route.demand, walk(rider.from, rider.hops));
      for (const partner of this.byDemand.get(route.demand) ?? []) {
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
    const demands = new Set(moved.flatMap(({ route }) => route?.demand ?? []));
    return (
      moved.every((rider) => this.admits(rider, walk(rider.from, rider.hops))) &&
      [...demands].every((k) => this.survives(k, walk))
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

  private survives(demand: number, walk: ReturnType<typeof walker>): boolean {
    const traffic = this.network.demands[demand];
    if (!isProtected(traffic)) return true;
    const threats = (hops: Hop[]): Set<number> => threatsTo(this.network, demand, walk(traffic.from, hops));
    const lost = new Map<number, number>();
    for (const { hops, route, count } of this.byDemand.get(demand) ?? []) {
      if (hops !== route?.hops) continue;
      const alsoHit = route.backup && threats(route.backup);
      for (const failure of threats(hops)) {
        if (!alsoHit || alsoHit.has(failure)) lost.set(failure, (lost.get(failure) ?? 0) + count);
      }
    }
    const mayBeLost = routedAmount(traffic) - survivingAmount(traffic);
    return [...lost.values()].every((value) => value <= mayBeLost * (1 + NOISE));
  }
}
