import type { PathRule } from '@plynet/method';
import { type Hop, type IndexedGroomingPath, type Network, type Solution, sum, type Walk, walker } from '@plynet/model';
import { Risks } from './risks.ts';
import { addUsage, type Rider, Room, type Usage } from './room.ts';
import { joined, type Legs, legsOf, type Route, routesByDemand } from './routes.ts';
import { Slots } from './slots.ts';

/** A plan under one traffic matrix, whose paths and routes are being moved. Its hardware and its containers stay. */
export class Draft {
  readonly network: Network;
  readonly paths: IndexedGroomingPath[];
  readonly routesOf: Route[][];
  readonly room: Room;
  readonly slots: Slots;
  readonly risks: Risks;
  private readonly start: Solution;
  private readonly allowsPath?: PathRule;
  private expand: ReturnType<typeof walker>;
  /** By hop and direction: the walk of that hop alone. */
  private hopWalks: Walk[] = [];

  constructor(network: Network, solution: Solution, allowsPath?: PathRule) {
    this.network = network;
    this.start = solution;
    this.allowsPath = allowsPath;
    this.paths = solution.groomingPaths.map((path) => ({ ...path }));
    const { routes } = solution;
    this.routesOf = routesByDemand(network, routes);
    this.expand = walker(network, { groomingPaths: this.paths });
    this.risks = new Risks(network, (hop) => this.walkOfHop(hop, false));
    this.room = new Room(network, solution);
    this.slots = new Slots(network, solution.linkDesigns);
    const carry = (rider: Rider, from: number, hops: Hop[], count: number, channels?: number[]): void => {
      this.room.take(this.usageOf(rider, from, hops), count);
      this.slots.take(rider.layer, hops, channels);
    };
    for (const { layer, from, hops, containers, channels } of this.paths) {
      carry({ layer, isRoute: false }, from, hops, containers, channels);
    }
    for (const { demand, amount, hops, backup, channels, backupChannels } of routes) {
      const { layer, from } = network.demands[demand];
      carry({ layer, isRoute: true }, from, hops, amount, channels);
      if (backup) carry({ layer, isRoute: true }, from, backup, amount, backupChannels);
    }
  }

  /** The link or grooming path that a hop stands for. */
  endsOf(hop: Hop): { from: number; to: number } {
    const { links } = this.network;
    return hop < links.length ? links[hop] : this.paths[hop - links.length];
  }

  walkOfHop(hop: Hop, isAgainst: boolean): Walk {
    const { from, to } = this.endsOf(hop);
    const arc = 2 * hop + Number(isAgainst);
    this.hopWalks[arc] ??= this.expand(isAgainst ? to : from, [hop]);
    return this.hopWalks[arc];
  }

  kmOf(hops: Hop[]): number {
    let km = 0;
    for (const hop of hops) km += this.walkOfHop(hop, false).km;
    return km;
  }

  /** The km of a route and its backup together. */
  kmOfRoute({ hops, backup = [] }: Legs): number {
    return this.kmOf(hops) + this.kmOf(backup);
  }

  usageOf(rider: Rider, from: number, hops: Hop[]): Usage {
    const usage = this.room.usageAt(rider, from, true);
    let at = from;
    for (const hop of hops) {
      const isAgainst = this.endsOf(hop).from !== at;
      const walk = this.walkOfHop(hop, isAgainst);
      usage.push(...this.room.usageOn(rider, hop, isAgainst, walk));
      at = walk.own[1];
    }
    return usage;
  }

  usageOfRoute(demand: number, legs: Legs, inFailure = false): Usage {
    const { layer, from } = this.network.demands[demand];
    return legsOf(legs).flatMap((leg) => this.usageOf({ layer, isRoute: true, inFailure }, from, leg));
  }

  /** Adds what routes take to a total by resource, or with a sign of -1 takes it off. */
  addRoutes(total: Map<number, number>, routes: Iterable<Route>, sign: 1 | -1, inFailure = false): Map<number, number> {
    for (const route of routes) addUsage(total, this.usageOfRoute(route.demand, route, inFailure), sign * route.amount);
    return total;
  }

  /** Whether the plugins allow a path. `demand` is -1 for a grooming path. */
  allows(layer: number, demand: number, from: number, hops: Hop[]): boolean {
    return this.allowsPath?.(layer, demand, this.expand(from, hops)) ?? true;
  }

  /** Gives a grooming path other hops. The caller sees to its room and its slots. */
  setHops(q: number, hops: Hop[]): void {
    this.paths[q] = { ...this.paths[q], hops };
    this.expand = walker(this.network, { groomingPaths: this.paths });
    this.hopWalks = [];
    this.risks.forget();
  }

  /** The sum over routes and backups of traffic, in the base unit, times km. */
  trafficKm(routes: Route[] = this.routesOf.flat()): number {
    const { demands, layers } = this.network;
    const ofRoute = (route: Route): number =>
      route.amount * layers[demands[route.demand].layer].unit * this.kmOfRoute(route);
    return sum(routes.map(ofRoute));
  }

  /** The plan as it stands, with the shorter leg of each pair working. */
  solution(): Solution {
    const routes = this.routesOf.flatMap((own) => joined(own.map((route) => this.shorterLegFirst(route))));
    return { ...this.start, groomingPaths: [...this.paths], routes };
  }

  private shorterLegFirst(route: Route): Route {
    const { hops, backup, channels, backupChannels, isKept } = route;
    if (!backup || isKept) return route;
    const longer = this.kmOf(hops) - this.kmOf(backup) || hops.length - backup.length;
    return longer > 0
      ? { ...route, hops: backup, backup: hops, channels: backupChannels, backupChannels: channels }
      : route;
  }
}
