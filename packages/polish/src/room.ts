import type { Term } from '@plynet/lp';
import { type Hop, type Network, routeSize, type Solution, sum, type Walk } from '@plynet/model';
import { FEASIBILITY, scaled } from '@plynet/tolerances';

/** A route, a backup or a grooming path, as far as what it takes depends on it. */
export interface Rider {
  layer: number;
  isRoute: boolean;
  /** Whether the utilisation of a failure state applies. */
  inFailure?: boolean;
}

/** What one container takes, by resource. A resource may come more than once. */
export type Usage = Term[];

/**
 * What a plan's hardware and containers have left of each resource: the capacity of a hop in one direction, the
 * switching capacity of a node, and the routing cost, which may not rise.
 */
export class Room {
  readonly left: Float64Array;
  private readonly network: Network;
  private readonly given: Float64Array;
  private readonly firstNode: number;
  private readonly routingCost: number;

  constructor(network: Network, { groomingPaths, linkDesigns, nodeDesigns }: Solution) {
    this.network = network;
    const { links, layers, nodes } = network;
    const capacities = [
      ...links.map(({ offers }, e) => sum(offers.map((offer, d) => offer.capacity * linkDesigns[e][d]))),
      ...groomingPaths.map(({ layer, containers }) => containers * layers[layer].unit),
    ];
    const switching = nodes.map(({ offers }, v) => sum(offers.map((offer, d) => offer.switching * nodeDesigns[v][d])));
    this.firstNode = 2 * capacities.length;
    this.routingCost = this.firstNode + nodes.length;
    this.given = Float64Array.from([...capacities.flatMap((capacity) => [capacity, capacity]), ...switching, 0]);
    this.left = this.given.slice();
  }

  hasCapacity(hop: Hop): boolean {
    return this.given[2 * hop] > 0;
  }

  copy(): Room {
    return Object.assign(Object.create(Room.prototype), this, { left: this.left.slice() });
  }

  /** Takes what a path of the plan uses, whether it fits or not. Its routing cost becomes part of the limit. */
  take(usage: Usage, count: number): void {
    for (const [resource, amount] of usage) if (resource !== this.routingCost) this.left[resource] -= count * amount;
  }

  /** What a container takes on one hop, with all the nodes of its walk but the first. */
  usageOn(rider: Rider, hop: Hop, isAgainst: boolean, { nodes }: Walk): Usage {
    const { links, layers, directions } = this.network;
    const link = hop < links.length ? links[hop] : undefined;
    let size = link ? link.size[rider.layer] : layers[rider.layer].unit;
    if (rider.isRoute) size = routeSize(this.network, rider.layer, link && hop, rider.inFailure ?? false);
    let sides = [0];
    if (directions.capacityEachWay) sides = rider.isRoute ? [Number(isAgainst)] : [0, 1];
    const usage = sides.map((side): Term => [2 * hop + side, size]);
    if (link?.routingCost && !rider.inFailure) usage.push([this.routingCost, link.routingCost * size * sides.length]);
    for (let i = 1; i < nodes.length; i++) usage.push(...this.usageAt(rider, nodes[i], i === nodes.length - 1));
    return usage;
  }

  /** Whether so many containers fit, once the resources in `freed` are given back. */
  fits(usage: Usage, count: number, freed: ReadonlyMap<number, number>): boolean {
    for (const [resource, amount] of usage) {
      const needed = count * amount;
      if (needed > this.left[resource] && !this.holds(resource, needed - (freed.get(resource) ?? 0))) return false;
    }
    return true;
  }

  /** Whether it has room for more of some resources and less of others. */
  allows(change: ReadonlyMap<number, number>): boolean {
    for (const [resource, more] of change) if (!this.holds(resource, more)) return false;
    return true;
  }

  /** Makes a change, if it has room for it. Says whether it did. */
  tryChange(change: ReadonlyMap<number, number>): boolean {
    if (!this.allows(change)) return false;
    for (const [resource, more] of change) this.left[resource] -= more;
    return true;
  }

  private holds(resource: number, more: number): boolean {
    return more <= 0 || more <= this.left[resource] + scaled(2 * FEASIBILITY, this.given[resource]);
  }

  /** What a container takes at a node of its walk. */
  usageAt({ layer, isRoute }: Rider, node: number, isOwn: boolean): Usage {
    const { switching } = this.network.nodes[node];
    if (switching === 'paths' && isOwn) return [[this.firstNode + node, 1]];
    if (switching === 'flow' && isRoute) return [[this.firstNode + node, this.network.layers[layer].unit]];
    return [];
  }
}

/** Adds what so many containers take to a total by resource, and returns that total. */
export function addUsage(total: Map<number, number>, usage: Usage, count: number): Map<number, number> {
  for (const [resource, amount] of usage) total.set(resource, (total.get(resource) ?? 0) + count * amount);
  return total;
}
