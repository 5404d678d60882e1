import type { PathRule } from '@plynet/method';
import {
  type Hop,
  type IndexedRoute,
  loadsOf,
  mapEveryRoute,
  type Network,
  type Random,
  type Routing,
  routedStates,
  type Solution,
  walker,
} from '@plynet/model';
import { PENALTY } from './parameters.ts';
import { Finder } from './routing/finder.ts';
import { loadExisting, loadGroomingPaths, Snapshot } from './state/convert.ts';
import { Layout } from './state/layout.ts';
import type { Path } from './state/path.ts';
import { solutionOfDesign } from './states/calm.ts';
import { construct } from './states/construction.ts';
import { Design } from './states/design.ts';
import { envelopeOf, hasBit } from './states/traffic.ts';

/**
 * Containers and hardware for a caller that routes traffic in a way of its own, and says how much room each carrier
 * needs. A carrier is a link, or a grooming path of the moment. Changes last until `commit` or `undo`.
 */
export class Sizing {
  /** By hop of the routing that it started from. Grooming paths that run alike are one carrier. */
  readonly carrierOf: number[];
  /** By carrier: the most that the routing's own routes need in any state. */
  private readonly kept: number[] = [];
  /** The containers that the instance has already. */
  private readonly floors: Map<Path, number>;
  private readonly layout: Layout;
  private readonly finder: Finder;

  /** The routing need not be complete. Its routes stay, and all its grooming paths are open at first. */
  constructor(
    private readonly network: Network,
    private readonly routing: Routing,
    private readonly random: Random,
    private readonly allowsPath?: PathRule,
  ) {
    this.layout = new Layout({ ...envelopeOf(network), existing: { ...network.existing, routes: [] } }, true);
    this.finder = new Finder(this.layout, random, allowsPath);
    loadExisting(this.layout);
    const { reader, held } = loadGroomingPaths(this.layout, routing);
    this.carrierOf = [...network.links.keys(), ...routing.groomingPaths.map((_, q) => reader.path(q).carrier)];
    this.floors = new Map(held.map(({ path, floor }) => [path, floor]));
    this.provideForRoutes();
    for (const c of this.carrierOf) {
      this.hold(c, 0);
      this.setOpen(c, true);
    }
    this.commit();
  }

  /** Without the routing cost. */
  get cost(): number {
    return this.layout.energy.cost;
  }

  get energy(): number {
    return this.layout.energy.value;
  }

  get isWithinLimits(): boolean {
    return this.layout.energy.totals.broken === 0;
  }

  /** `Energy` explains the weights. A unit of an exceeded limit costs many containers of this `worth`. */
  weigh(roomWeight: number, portWeight: number, worth: number): void {
    Object.assign(this.layout.energy, { roomWeight, portWeight, penalty: PENALTY.most * worth });
  }

  /** The grooming layer of a carrier; none for a link. */
  layerOf(c: number): number | undefined {
    return this.layout.carriers.paths[c]?.layer;
  }

  endsOf(c: number): { from: number; to: number } {
    const { head } = this.layout.carriers;
    return { from: head[2 * c + 1], to: head[2 * c] };
  }

  /** Always false where no demand is protected or restored. */
  isHit(c: number, failure: number): boolean {
    const { risks, words } = this.layout.carriers;
    return words > 0 && hasBit(risks, c * words, failure);
  }

  /** The estimated price of one more container or module, and of a unit of room. */
  worthOf(c: number): number {
    return this.layout.carriers.worth[c];
  }

  rateOf(c: number): number {
    return this.layout.carriers.worth[c] * this.layout.carriers.perWidth[c];
  }

  /** The size of its last container or module; 0 where its capacity has no steps. */
  stepOf(c: number): number {
    const perWidth = this.layout.carriers.perWidth[c];
    return perWidth > 0 ? 1 / perWidth : 0;
  }

  /** The room that a carrier has for routes, or that it is asked for where that is more. */
  roomOf(c: number): number {
    const { held, spare } = this.layout.carriers;
    return held[c] + Math.max(0, spare[2 * c]);
  }

  /** Asks for room in each direction. The routing's own routes count within it. */
  hold(c: number, volume: number): void {
    this.layout.hold(c, Math.max(volume, this.kept[c] ?? 0));
  }

  /** An open grooming path keeps a container. Any other is gone once nothing needs it. */
  setOpen(c: number, isOpen: boolean): void {
    const path = this.layout.carriers.paths[c];
    if (path) this.layout.setFloor(path, Math.max(this.floors.get(path) ?? 0, Number(isOpen)));
  }

  /** A grooming path on a cheap way, with these prices on failures, and each price distorted by up to `noise`. */
  draw(
    layer: number,
    from: number,
    to: number,
    riskPrices: Iterable<[number, number]>,
    noise: number,
  ): number | undefined {
    const { arcCosts } = this.finder;
    arcCosts.riskPenalties.clear();
    for (const [failure, price] of riskPrices) arcCosts.riskPenalties.add(failure, price);
    arcCosts.perturb(noise);
    const hops = this.finder.groomingPath(layer, from, to, 1, 1, Infinity);
    return hops && this.layout.groomingArc(layer, from, hops) >> 1;
  }

  commit(): void {
    this.layout.commit();
  }

  undo(): void {
    this.layout.undo();
  }

  /** The plan at hand with the routes that it was given, and the carrier of each of its hops. */
  result(): { solution: Solution; carriers: number[] } {
    const { layout, routing, carrierOf } = this;
    layout.equipment.chooseRules();
    layout.commit();
    const snapshot = new Snapshot(layout);
    const hopsOf = (hops: Hop[]): Hop[] => snapshot.hopsOf(hops.map((hop) => 2 * carrierOf[hop]));
    const { routes, restoration, scenarios } = mapEveryRoute(routing, (route: IndexedRoute) => ({
      ...route,
      hops: hopsOf(route.hops),
      backup: route.backup && hopsOf(route.backup),
    }));
    const { paths, linkCount } = layout.carriers;
    const carriers = [...paths.keys()].filter((c) => c < linkCount || (paths[c]?.count ?? 0) > 0);
    return { solution: { ...snapshot.solution(), routes, restoration, scenarios }, carriers };
  }

  /** Routes all that a result lacks, in its room as far as that goes. Room that no route takes is left out. */
  completed(partial: Solution): Solution | undefined {
    const design = new Design(this.network, this.random, this.allowsPath);
    for (const e of this.network.links.keys()) design.layout.hold(e, this.layout.carriers.held[e]);
    return construct(design, partial, () => false) ? solutionOfDesign(design) : undefined;
  }

  /** Notes the room, and provides the switching capacity, that the routing's routes take in their worst states. */
  private provideForRoutes(): void {
    const { network, routing, carrierOf, kept } = this;
    const { nodes, demands, layers } = network;
    const groomingPaths = routing.groomingPaths.map((path) => ({ ...path, containers: 0 }));
    const walk = walker(network, routing);
    const switched = nodes.map(() => 0);
    for (const { failure, routes } of routedStates(network, routing)) {
      const { forward, backward } = loadsOf(network, { groomingPaths, routes }, true, failure !== undefined);
      const loads: number[] = [];
      for (const [hop, c] of carrierOf.entries()) loads[c] = (loads[c] ?? 0) + Math.max(forward[hop], backward[hop]);
      for (const c of carrierOf) kept[c] = Math.max(kept[c] ?? 0, loads[c]);
      if (!this.layout.metersFlow && !this.layout.metersPaths) continue;
      const used = nodes.map(() => 0);
      for (const { demand, amount, hops, backup } of routes) {
        const { from, layer } = demands[demand];
        for (const leg of (backup ? [hops, backup] : [hops]).map((each) => walk(from, each))) {
          for (const v of leg.nodes) if (nodes[v].switching === 'flow') used[v] += amount * layers[layer].unit;
          for (const v of leg.own) if (nodes[v].switching === 'paths') used[v] += amount;
        }
      }
      for (const v of nodes.keys()) switched[v] = Math.max(switched[v], used[v]);
    }
    for (const [v, use] of switched.entries()) {
      if (use > 0) this.layout.equipment.meter(nodes[v].switching === 'flow' ? 'flow' : 'paths', [v], use);
    }
  }
}
