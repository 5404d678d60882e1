import type { Network, Walk } from '@plynet/model';
import { FEASIBILITY, MARGIN, NOISE } from '@plynet/tolerances';
import { Equipment } from '../hardware/equipment.ts';
import { PRICES } from '../parameters.ts';
import { Carriers, remove } from './carriers.ts';
import { type Commodity, commoditiesOf } from './commodities.ts';
import { Energy, Totals } from './energy.ts';
import { Multipliers } from './multipliers.ts';
import { type Arc, Path, reversed, sameHops } from './path.ts';

const [COUNT, RELABEL, FLOOR, DETACH, RESERVE, RULE, HOLD] = [0, 1, 2, 3, 4, 5, 6];

/**
 * The plan under search. Only the counts of route legs are set: containers, loads, hardware and energy follow from
 * them. Every change is logged, until `commit` keeps or `undo` reverts it.
 */
export class Layout {
  readonly energy = new Energy();
  /** Hops loaded or unloaded so far: a measure of effort that does not depend on the clock. */
  work = 0;
  readonly carriers: Carriers;
  readonly equipment: Equipment;
  readonly commodities: Commodity[];
  /** By commodity. */
  readonly legs: Path[][];
  /** Whether any node limits the flow, or the paths, that it switches. */
  readonly metersFlow: boolean;
  readonly metersPaths: boolean;
  /** By link and layer: the room that one container takes, and its estimated price. */
  readonly sizes: Float64Array;
  readonly linkShares: Float64Array;
  private readonly multipliers: Multipliers;
  private readonly committed = new Totals();
  /** Triples of a kind of change, a link and the value before, with the path in a list of its own. */
  private readonly log: number[] = [];
  private readonly loggedPaths: (Path | undefined)[] = [];
  /** Grooming paths that may have ended up without containers. */
  private readonly idle: Path[] = [];

  constructor(
    readonly network: Network,
    hasPathRule = false,
  ) {
    const { links, nodes } = network;
    this.carriers = new Carriers(network, this.energy.totals);
    this.multipliers = new Multipliers(network);
    this.equipment = new Equipment(network, this.carriers, this.energy);
    this.commodities = commoditiesOf(network, this.carriers.words, hasPathRule);
    this.legs = this.commodities.map(() => []);
    this.metersFlow = nodes.some((node) => node.switching === 'flow');
    this.metersPaths = nodes.some((node) => node.switching === 'paths');
    this.sizes = Float64Array.from(links.flatMap((link) => link.size));
    this.linkShares = this.sizes.map((size, i) => {
      const { rate, module } = this.equipment.covers[Math.floor(i / network.layers.length)];
      return size * rate * (size >= module ? 1 : PRICES.sharedModule);
    });
    this.commit();
  }

  /** The grooming path with these hops, as an arc from `from`. A new one has no containers until it carries something. */
  groomingArc(layer: number, from: number, hops: Arc[]): Arc {
    const back = reversed(hops);
    for (const path of this.carriers.clients[hops[0] >> 1]) {
      if (path.layer !== layer || path.commodity >= 0) continue;
      if (sameHops(path.hops, hops)) return 2 * path.carrier;
      if (sameHops(path.hops, back)) return 2 * path.carrier + 1;
    }
    return 2 * this.newGroomingPath(layer, from, hops).carrier;
  }

  newGroomingPath(layer: number, from: number, hops: Arc[]): Path {
    const path = new Path(layer, from, this.carriers.head[hops[hops.length - 1]], hops, -1);
    let worth = 0;
    for (const arc of hops) worth += this.shareOf(arc >> 1, layer);
    this.carriers.register(path, worth, this.network.layers[layer].unit);
    this.carriers.multipliers[path.carrier] = this.multipliers.of(this.carriers, path.carrier);
    this.idle.push(path);
    return path;
  }

  /** The estimated price of one container of a layer on a carrier. */
  shareOf(c: number, layer: number): number {
    const { layers } = this.network;
    if (c < this.carriers.linkCount) return this.linkShares[c * layers.length + layer];
    const part = this.carriers.perWidth[c] * layers[layer].unit;
    // A regenerated signal has its containers to itself.
    return (part > 1 - NOISE ? 1 : PRICES.sharedContainer) * part * this.carriers.worth[c];
  }

  /** Whether a module of a link holds several containers of a layer, as a fibre does and a port does not. */
  sharesModules(e: number, layer: number): boolean {
    return this.network.links[e].size[layer] < this.equipment.covers[e].module;
  }

  /** The factor on the room that a path takes: above 1 for a route with headroom. */
  stretchOf({ commodity }: Path): number {
    return commodity < 0 ? 1 : this.commodities[commodity].stretch;
  }

  /** The room that one container of a path takes in a grooming path. */
  unitOf(path: Path): number {
    return this.network.layers[path.layer].unit * this.stretchOf(path);
  }

  setCount(leg: Path, count: number): void {
    this.record(COUNT, leg, 0, leg.count);
    this.recount(leg, count, true);
  }

  /** Moves an amount between two legs with the same hops, which changes no load. */
  relabel(from: Path, to: Path, amount: number): void {
    this.record(RELABEL, to, 0, to.count);
    this.recount(to, to.count + amount, false);
    this.record(RELABEL, from, 0, from.count);
    this.recount(from, from.count - amount, false);
  }

  setFloor(path: Path, floor: number): void {
    this.change(FLOOR, path, 0, path.floor, floor);
  }

  detach(path: Path): void {
    this.change(DETACH, path, 0, 0, 1);
  }

  reserve(e: number, load: number): void {
    this.change(RESERVE, undefined, e, this.equipment.reserved[e], load);
  }

  hold(c: number, volume: number): void {
    if (volume !== this.carriers.held[c]) this.change(HOLD, undefined, c, this.carriers.held[c], volume);
  }

  setRule(e: number, rule: number): void {
    this.change(RULE, undefined, e, this.equipment.rules[e], rule);
  }

  /** Commits. */
  setTolerance(tolerance: number): void {
    this.energy.tolerance = tolerance;
    for (const path of this.carriers.paths) if (path) this.resize(path);
    for (let e = 0; e < this.carriers.linkCount; e++) this.equipment.update(e);
    this.commit();
  }

  /** Makes lasting overbooking dearer, and commits. */
  updateMultipliers(): void {
    const { carriers, multipliers } = this;
    multipliers.adapt(carriers);
    for (let c = 0; c < carriers.paths.length; c++) carriers.multipliers[c] = multipliers.of(carriers, c);
    this.setTolerance(this.energy.tolerance);
  }

  get isChanged(): boolean {
    return this.log.length > 0;
  }

  commit(): void {
    this.log.length = 0;
    this.loggedPaths.length = 0;
    this.committed.copy(this.energy.totals);
    for (const path of this.idle) {
      if (path.count === 0 && this.carriers.paths[path.carrier] === path) this.carriers.release(path);
    }
    this.idle.length = 0;
    this.carriers.newlyOverbooked.length = 0;
  }

  undo(): void {
    const { log, loggedPaths } = this;
    for (let i = loggedPaths.length - 1; i >= 0; i--) {
      this.apply(log[3 * i], loggedPaths[i] as Path, log[3 * i + 1], log[3 * i + 2]);
    }
    this.energy.totals.copy(this.committed);
    this.commit();
  }

  walkOf(from: number, hops: Arc[]): Pick<Walk, 'nodes' | 'links' | 'km'> {
    const { paths, head } = this.carriers;
    const walk = { nodes: [from], links: [] as number[], km: this.carriers.kmOf(hops) };
    const follow = (arc: Arc): void => {
      const path = paths[arc >> 1];
      if (path) for (const inner of arc & 1 ? reversed(path.hops) : path.hops) follow(inner);
      else {
        walk.links.push(arc >> 1);
        walk.nodes.push(head[arc]);
      }
    };
    for (const arc of hops) follow(arc);
    return walk;
  }

  private record(kind: number, path: Path | undefined, e: number, before: number): void {
    this.log.push(kind, e, before);
    this.loggedPaths.push(path);
  }

  private change(kind: number, path: Path | undefined, e: number, before: number, after: number): void {
    this.record(kind, path, e, before);
    this.apply(kind, path as Path, e, after);
  }

  private apply(kind: number, path: Path, e: number, value: number): void {
    if (kind === COUNT || kind === RELABEL) this.recount(path, value, kind === COUNT);
    else if (kind === FLOOR) {
      path.floor = value;
      this.resize(path);
    } else if (kind === DETACH) {
      path.detached = value === 1;
      if (path.count === 0) return;
      this.setPresent(path, !path.detached);
      this.carry(path, path.detached ? -path.count : path.count);
    } else if (kind === HOLD) this.setHeld(e, value);
    else {
      (kind === RESERVE ? this.equipment.reserved : this.equipment.rules)[e] = value;
      this.equipment.update(e);
    }
  }

  private setHeld(c: number, volume: number): void {
    const { load, held, clients, paths } = this.carriers;
    for (let arc = 2 * c; arc < 2 * c + 2; arc++)
      load[arc] = volume + (clients[c].length > 0 ? load[arc] - held[c] : 0);
    held[c] = volume;
    const path = paths[c];
    if (path) this.resize(path);
    else this.equipment.update(c);
  }

  private recount(path: Path, count: number, loads: boolean): void {
    const before = path.count;
    path.count = count;
    if (count === 0 && path.commodity < 0) this.idle.push(path);
    if (path.detached) return;
    if ((before === 0) !== (count === 0)) this.setPresent(path, before === 0);
    if (loads) this.carry(path, count - before);
  }

  private setPresent(path: Path, present: boolean): void {
    const { carriers } = this;
    for (const arc of path.hops) {
      if (present) carriers.clients[arc >> 1].push(path);
      else remove(carriers.clients[arc >> 1], path);
    }
    if (path.commodity < 0) {
      if (present) carriers.show(path);
      else carriers.hide(path);
    } else if (present) this.legs[path.commodity].push(path);
    else remove(this.legs[path.commodity], path);
  }

  /** Puts `count` more containers of a path on its hops. */
  private carry(path: Path, count: number): void {
    const { carriers, equipment, network } = this;
    const { layer, hops } = path;
    const { unit } = network.layers[layer];
    const { capacityEachWay } = network.directions;
    const oneWay = capacityEachWay && path.commodity >= 0;
    const stretched = count * this.stretchOf(path);
    this.work += hops.length;
    for (let i = 0; i < hops.length; i++) {
      const arc = hops[i];
      const c = arc >> 1;
      const isLink = c < carriers.linkCount;
      const volume = stretched * (isLink ? this.sizes[c * network.layers.length + layer] : unit);
      carriers.load[arc] += volume;
      if (!oneWay) carriers.load[arc ^ 1] += volume;
      // Sums of fractions leave rounding errors.
      if (carriers.clients[c].length === 0) carriers.load[arc] = carriers.load[arc ^ 1] = carriers.held[c];
      if (isLink) {
        this.energy.totals.linkCost += network.links[c].routingCost * volume * (capacityEachWay && !oneWay ? 2 : 1);
        equipment.takeSlots(c, layer, count);
        equipment.update(c);
      } else this.resize(carriers.paths[c] as Path);
    }
    if (this.metersPaths) equipment.meter('paths', [path.from, ...hops.map((arc) => carriers.head[arc])], count);
    if (this.metersFlow && path.commodity >= 0)
      equipment.meter('flow', this.walkOf(path.from, hops).nodes, count * unit);
  }

  /** Gives a grooming path as many containers as its clients need. */
  private resize(path: Path): void {
    const { carriers } = this;
    const c = path.carrier;
    const filled = (carriers.peakLoad(c) - FEASIBILITY) * carriers.perWidth[c] * (1 - NOISE / 10);
    const needed = Math.ceil(filled - this.energy.tolerance / carriers.multipliers[c]);
    const count = Math.max(needed, path.floor, carriers.clients[c].length > 0 ? 1 : 0);
    if (count !== path.count) this.recount(path, count, true);
    const overbookRate = (carriers.worth[c] + MARGIN) * carriers.perWidth[c];
    carriers.setCapacity(c, count * this.network.layers[path.layer].unit, overbookRate);
  }
}
