import { Sizing } from '@plynet/local-search/sizing';
import type { PathRule } from '@plynet/method';
import { type Network, type Random, type Routing, type Solution, sum } from '@plynet/model';
import { FEASIBILITY, NOISE } from '@plynet/tolerances';
import { Forwarding, type ForwardingState } from './forwarding.ts';
import { LAST_RESORT } from './parameters.ts';
import { type Scope, trafficStates } from './traffic.ts';

/** A routing, whole or not, with a metric for each of its hops. One of `LAST_RESORT` is closed to the routers. */
export interface Metered<Routed extends Routing = Routing> {
  routing: Routed;
  metrics: number[];
}

export interface Setting {
  network: Network;
  scope: Scope;
  random: Random;
  allowsPath?: PathRule;
}

/** Numbers for new hops, beyond twice those of the start. */
const MORE_HOPS = 64;

/** The plan under search: hops with metrics, and on each the room that forwarding by them takes. A hop is a carrier. */
export class Backbone {
  readonly sizing: Sizing;
  readonly forwarding: Forwarding;
  /** Whether all traffic had a way at the start. If not, nothing else holds. */
  readonly isConnected: boolean;
  /** The price of a usual container. */
  readonly worth: number;
  /** The charge for an overload in one state, against the price of as much room. At first there is none. */
  overloadWeight = 1 / NOISE;
  private overloadCharge = 0;
  private committedCharge = 0;

  constructor(
    readonly setting: Setting,
    { routing, metrics }: Metered,
  ) {
    const { network, scope, random, allowsPath } = setting;
    this.sizing = new Sizing(network, routing, random, allowsPath);
    const { carrierOf } = this.sizing;
    const hopLimit = network.links.length + 2 * routing.groomingPaths.length + MORE_HOPS;
    const ends = [...network.links, ...routing.groomingPaths];
    const states = trafficStates(network, routing, scope).map((state) => {
      const taken = new Float64Array(2 * hopLimit);
      for (const [hop, c] of carrierOf.entries()) {
        const flip = Number(this.sizing.endsOf(c).from !== ends[hop].from);
        for (const side of [0, 1]) taken[2 * c + (side ^ flip)] += state.taken[2 * hop + side];
      }
      return { ...state, taken };
    });
    this.forwarding = new Forwarding(network.nodes.length, hopLimit, network.directions.oneWayHops, states);
    for (const [hop, c] of carrierOf.entries()) if (metrics[hop] < LAST_RESORT) this.open(c, metrics[hop]);
    for (const c of carrierOf) if (!this.isOpen(c)) this.sizing.setOpen(c, false);
    this.isConnected = this.settle(Infinity) && this.forwarding.isConnected;
    this.commit();
    const { hops } = this.forwarding;
    this.worth = sum(hops.map((c) => this.sizing.worthOf(c))) / hops.length || 1;
    this.sizing.weigh(0, 0, this.worth);
  }

  isOpen(c: number): boolean {
    return this.forwarding.metrics[c] < Infinity;
  }

  /** Says whether it did: the carrier must be closed, and fit for the layer's routes. */
  open(c: number, metric: number): boolean {
    const { sizing, forwarding } = this;
    const { network, scope } = this.setting;
    const { layer } = scope;
    const { from, to } = sizing.endsOf(c);
    const server = sizing.layerOf(c);
    const carries =
      server === undefined ? network.links[c].supports[layer] : network.layers[layer].carriers.includes(server);
    const hasRouters = network.flat || (network.nodes[from].supports[layer] && network.nodes[to].supports[layer]);
    if (!carries || !hasRouters || c >= forwarding.metrics.length || this.isOpen(c)) return false;
    const size = server === undefined ? network.links[c].size[layer] : network.layers[layer].unit;
    sizing.setOpen(c, true);
    forwarding.open(c, { from, to, size, isHitBy: (failure) => sizing.isHit(c, failure) }, metric);
    return true;
  }

  close(c: number): void {
    this.forwarding.setMetric(c, Infinity);
    this.sizing.setOpen(c, false);
    this.sizing.hold(c, 0);
  }

  /** What the search minimises: the energy of the hardware, and a charge for overloads. */
  get energy(): number {
    return this.sizing.energy + this.overloadCharge;
  }

  /**
   * Forwards the traffic, and gives each hop the containers that cost less than the overload that they end. False where
   * some traffic has no way, or where the first states show that the energy will hardly stay below `ceiling`.
   */
  settle(ceiling: number): boolean {
    const { sizing, forwarding, overloadWeight } = this;
    const { hops } = forwarding;
    const rooms = hops.map((c) => sizing.roomOf(c));
    const rates = hops.map((c) => overloadWeight * sizing.rateOf(c));
    const charges = hops.map(() => 0);
    let budget = ceiling - sizing.energy;
    const isHopeless = ({ load }: ForwardingState): boolean => {
      for (let i = 0; i < hops.length; i++) {
        const c = hops[i];
        const over = Math.max(load[2 * c], load[2 * c + 1]) - rooms[i];
        if (over <= 0) continue;
        const charge = Math.min(charges[i] + over * rates[i], Math.max(sizing.worthOf(c), over * sizing.rateOf(c)));
        budget -= Math.max(0, charge - charges[i]);
        charges[i] = Math.max(charge, charges[i]);
      }
      return budget < 0;
    };
    if (!forwarding.update(isHopeless)) return false;
    this.overloadCharge = 0;
    for (const c of hops) this.size(c);
    return true;
  }

  commit(): void {
    this.forwarding.commit();
    this.sizing.commit();
    this.committedCharge = this.overloadCharge;
  }

  undo(): void {
    this.forwarding.undo();
    this.sizing.undo();
    this.overloadCharge = this.committedCharge;
  }

  private size(c: number): void {
    const { sizing, forwarding, overloadWeight } = this;
    const peak = forwarding.peakOf(c);
    const step = sizing.stepOf(c);
    // Sums that have gone back to nothing leave rounding errors.
    let room = peak > FEASIBILITY ? peak : 0;
    const less = step > 0 ? step * Math.floor(peak / step) : 0;
    if (less > 0 && overloadWeight * (peak - less) < step) {
      const over = forwarding.overloadOf(c, less);
      if (overloadWeight * over < step) {
        room = less;
        this.overloadCharge += overloadWeight * over * sizing.rateOf(c);
      }
    }
    sizing.hold(c, room);
  }

  /** The plan at hand, with the routes that it started with. */
  result(): Metered<Solution> {
    const { solution, carriers } = this.sizing.result();
    return {
      routing: solution,
      metrics: carriers.map((c) => (this.isOpen(c) ? this.forwarding.metrics[c] : LAST_RESORT)),
    };
  }
}
