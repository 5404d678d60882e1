import type { Hardware, Hop, IndexedRoute, Routing, Solution } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import type { Layout } from './layout.ts';
import { type Arc, type Path, reversed } from './path.ts';
import { legOn, newLeg, unrouted } from './routes.ts';

/** A layout at one moment. It is quick to take, since the hops of a path never change. */
export class Snapshot {
  readonly cost: number;
  private readonly paths: (Path | undefined)[];
  private readonly containers: number[];
  private readonly legs: Path[] = [];
  private readonly amounts: number[] = [];
  private readonly hardware: Hardware;
  private hopOf: Map<number, Hop> | undefined;

  constructor(private readonly layout: Layout) {
    this.cost = layout.energy.cost;
    this.paths = layout.carriers.paths.slice();
    this.containers = this.paths.map((path) => path?.count ?? 0);
    this.hardware = layout.equipment.hardware();
    for (const legs of layout.legs) {
      for (const leg of legs) {
        if (leg.isBackup) continue;
        this.legs.push(leg);
        this.amounts.push(leg.count);
      }
    }
  }

  solution(): Solution {
    const { network, commodities } = this.layout;
    const hopsOf = (arcs: Arc[]): Hop[] => this.hopsOf(arcs);
    const groomingPaths = this.used.map(({ id, layer, from, to, hops, carrier }) => {
      return { id, layer, from, to, containers: this.containers[carrier], hops: hopsOf(hops) };
    });
    // The legs of a bundle are shared out among its demands in turn.
    const open = network.demands.map((demand) => demand.amount);
    const routes: IndexedRoute[] = [];
    for (const [i, leg] of this.legs.entries()) {
      const { demands } = commodities[leg.commodity];
      let left = this.amounts[i];
      for (const demand of demands) {
        const amount = demand === demands.at(-1) ? left : Math.min(left, open[demand]);
        if (amount <= (demands.length > 1 ? NOISE : 0)) continue;
        const oriented = (arcs: Arc[]): Hop[] =>
          hopsOf(network.demands[demand].from === leg.from ? arcs : reversed(arcs));
        routes.push({ demand, amount, hops: oriented(leg.hops), backup: leg.mate && oriented(leg.mate.hops) });
        open[demand] -= amount;
        left -= amount;
      }
    }
    return { groomingPaths, routes, ...this.hardware };
  }

  /** Arcs as hops of the solution. */
  hopsOf(arcs: Arc[]): Hop[] {
    this.hopOf ??= new Map(this.used.map((path, q) => [path.carrier, this.layout.carriers.linkCount + q]));
    return arcs.map((arc) => this.hopOf?.get(arc >> 1) ?? arc >> 1);
  }

  private get used(): Path[] {
    return this.paths.filter((_, c) => this.containers[c] > 0) as Path[];
  }
}

/** Puts the instance's existing routing on an empty layout, for good. */
export function loadExisting(layout: Layout): void {
  const { existing, flow } = layout.network;
  const reader = new RoutingReader(layout, existing, (layer, from, hops) => {
    return 2 * layout.newGroomingPath(layer, from, hops).carrier;
  });
  for (const [q, { id, containers }] of existing.groomingPaths.entries()) {
    const path = reader.path(q);
    path.id = id;
    layout.setFloor(path, containers);
  }
  for (const route of existing.routes) {
    const [k, hops, backup] = reader.route(route);
    if (k < 0) continue;
    const { grain } = layout.commodities[k];
    const whole = flow === 'single-path' ? Math.ceil(route.amount / grain - NOISE) * grain : route.amount;
    const amount = Math.min(whole, unrouted(layout, k));
    // A pair is kept as it is stated, even where another has the same legs the other way round.
    const leg = backup ? newLeg(layout, k, hops, backup) : legOn(layout, k, hops);
    for (const each of leg.mate ? [leg, leg.mate] : [leg]) {
      layout.setCount(each, each.count + amount);
      each.floor = each.count;
    }
  }
  layout.commit();
}

/** A grooming path that is held at more containers than its own floor. */
interface Held {
  path: Path;
  floor: number;
}

/** Puts the grooming paths of `routing` on a layout. They keep their containers until their floors are lowered again. */
export function loadGroomingPaths(layout: Layout, routing: Routing): { held: Held[]; reader: RoutingReader } {
  const kept = new Map(layout.carriers.paths.flatMap((path) => (path?.id === undefined ? [] : [[path.id, path]])));
  const reader = new RoutingReader(layout, routing, (layer, from, hops, id) => {
    const path = id === undefined ? undefined : kept.get(id);
    return path ? 2 * path.carrier : layout.groomingArc(layer, from, hops);
  });
  const held = new Map<Path, Held & { containers: number }>();
  for (const [q, { containers, hops }] of routing.groomingPaths.entries()) {
    if (containers === 0 || hops.length === 0) continue;
    const path = reader.path(q);
    const entry = held.get(path) ?? { path, floor: path.floor, containers: 0 };
    held.set(path, entry);
    entry.containers += containers;
    layout.setFloor(path, Math.max(entry.floor, entry.containers));
  }
  return { held: [...held.values()], reader };
}

/** Replaces all but the existing routing with the routes of `routing`, as far as they are needed, and its grooming paths. */
export function loadRouting(layout: Layout, routing: Routing): Held[] {
  for (const leg of layout.legs.flat()) layout.setCount(leg, leg.floor);
  const { held, reader } = loadGroomingPaths(layout, routing);
  const stated = new Map<Path, number>();
  for (const route of routing.routes) {
    const [k, hops, backup] = reader.route(route);
    if (k < 0 || route.amount < NOISE) continue;
    const leg = legOn(layout, k, hops, backup);
    // What the routing states includes the existing amounts.
    stated.set(leg, (stated.get(leg) ?? 0) + route.amount);
    const more = Math.min((stated.get(leg) as number) - leg.count, unrouted(layout, k));
    if (more < NOISE) continue;
    for (const each of leg.mate ? [leg, leg.mate] : [leg]) layout.setCount(each, each.count + more);
  }
  return held;
}

/** Turns the hops of a routing into arcs of a layout. */
export class RoutingReader {
  private readonly arcs: Arc[] = [];
  private readonly commodityOf: Int32Array;

  constructor(
    private readonly layout: Layout,
    private readonly routing: Routing,
    private readonly create: (layer: number, from: number, hops: Arc[], id?: string) => Arc,
  ) {
    this.commodityOf = new Int32Array(layout.network.demands.length).fill(-1);
    for (const [k, { demands }] of layout.commodities.entries()) for (const d of demands) this.commodityOf[d] = k;
  }

  path(q: number): Path {
    const { layer, from, hops, id } = this.routing.groomingPaths[q];
    this.arcs[q] ??= this.create(layer, from, this.arcsOf(from, hops), id);
    return this.layout.carriers.paths[this.arcs[q] >> 1] as Path;
  }

  /** The commodity is -1 for a demand of nothing. */
  route({ demand, hops, backup }: IndexedRoute): [commodity: number, hops: Arc[], backup: Arc[] | undefined] {
    const k = this.commodityOf[demand];
    const { from } = this.layout.network.demands[demand];
    const oriented = (list: Hop[]): Arc[] => {
      const arcs = this.arcsOf(from, list);
      return this.layout.commodities[k]?.from === from ? arcs : reversed(arcs);
    };
    return [k, oriented(hops), backup && oriented(backup)];
  }

  private arcsOf(from: number, hops: Hop[]): Arc[] {
    const { carriers } = this.layout;
    const taken = hops.map((hop) => (hop < carriers.linkCount ? hop : this.path(hop - carriers.linkCount).carrier));
    return carriers.arcsAlong(from, taken);
  }
}
