import type { PathRule } from '@plynet/method';
import type { Random } from '@plynet/model';
import { MARGIN, NOISE, scaled } from '@plynet/tolerances';
import { hasReach, modesOf } from '../modes/modes.ts';
import { Reach } from '../modes/reach.ts';
import { RECREATE, REWIRE, SHEDDING } from '../parameters.ts';
import { Finder } from '../routing/finder.ts';
import { Relocator } from '../routing/relocator.ts';
import { Router } from '../routing/router.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc, Path } from '../state/path.ts';
import { FIT } from '../state/precision.ts';
import { cutLeg, lacking } from '../state/routes.ts';
import { Estimates } from './estimates.ts';
import { longerOfTwo } from './picks.ts';

/** A move in progress: the steps by which an operator ruins a part of the layout, and the one way to recreate it. */
export class Move {
  readonly finder: Finder;
  readonly router: Router;
  readonly relocator: Relocator;
  readonly reach: Reach;
  private readonly queue: number[] = [];
  /** By commodity: a low estimate of the energy that routing it again will take; -1 where it is not queued. */
  private readonly expected: Float64Array;
  private readonly ranks: Float64Array;
  private readonly detached: Path[] = [];
  private readonly held: { path: Path; floor: number }[] = [];
  private readonly reserved: number[] = [];
  private readonly frozen: number[] = [];
  /** By their modes. */
  private readonly recent = new Map<string, { estimates: Estimates; uses: number }>();
  private dropsMates = false;
  /** Whether this move closes or opens capacity, and the worth of the dearest container among that. */
  changesCapacity = false;
  largestWorth = 0;

  constructor(
    readonly layout: Layout,
    readonly random: Random,
    allowsPath?: PathRule,
  ) {
    this.finder = new Finder(layout, random, allowsPath);
    this.router = new Router(layout, this.finder, random);
    this.relocator = new Relocator(layout, this.finder, this.router, (k) => this.requeue(k, 0));
    this.reach = new Reach(layout);
    this.expected = new Float64Array(layout.commodities.length).fill(-1);
    this.ranks = new Float64Array(layout.commodities.length);
  }

  /** Draws the settings of the next move. */
  begin(): void {
    const { finder, router, random } = this;
    const happens = (odds: number): boolean => random.next() < odds;
    finder.arcCosts.perturb(happens(RECREATE.strongNoiseOdds) ? RECREATE.strongNoise : RECREATE.noise * random.next());
    finder.arcCosts.riskPenalties.clear();
    router.splits = happens(RECREATE.splitOdds);
    router.splitsAtRandom = happens(RECREATE.randomSplitOdds);
    this.relocator.riskWeight = happens(RECREATE.fullRiskOdds) ? 1 : RECREATE.lowRiskWeight;
    finder.stackSearch.growsAnywhere = happens(RECREATE.growOdds);
    finder.opens = happens(RECREATE.openOdds);
    this.dropsMates = happens(RECREATE.dropMateOdds);
    this.changesCapacity = false;
    this.largestWorth = 0;
  }

  /** Recent estimates for a grooming path in use and its like; none where it has no clients. */
  estimatesFor({ carrier, layer }: Path): Estimates | undefined {
    const { layout, recent } = this;
    const client = layout.carriers.clients[carrier][0];
    if (!client) return undefined;
    const modes = modesOf(layout.network, client.layer, layer);
    const key = modes.join();
    const known = recent.get(key);
    const paths = layout.carriers.paths.length - layout.carriers.linkCount;
    if (known && known.uses++ < Math.max(REWIRE.estimateUses, REWIRE.usesForEachPath * paths)) return known.estimates;
    const estimates = new Estimates(layout, this.reach, modes);
    recent.set(key, { estimates, uses: 1 });
    return estimates;
  }

  /** Takes a leg, or an amount of it, out of the plan until `recreate`. */
  drop(leg: Path, amount = leg.count): void {
    const { layout } = this;
    const taken = Math.min(amount, leg.count - leg.floor);
    if (taken < NOISE) return;
    this.requeue(leg.commodity, this.leastPrice(leg, taken));
    const single = cutLeg(layout, leg, taken);
    if (!single || !this.dropsMates) return;
    this.requeue(leg.commodity, this.leastPrice(single, taken));
    cutLeg(layout, single, taken);
  }

  /** Takes a path off its hops: a leg to be routed again, a grooming path to be moved with its contents. */
  displace(path: Path): void {
    if (path.commodity >= 0) this.drop(path);
    else if (path.floor > 0) this.relocator.evict(path);
    else if (!path.detached && path.count > 0) {
      this.layout.detach(path);
      this.detached.push(path);
    }
  }

  /** Frees a carrier's last container or module, or all of it, and keeps it from coming back in this move. */
  close(c: number, wholly = false): void {
    const { layout, random } = this;
    const { carriers } = layout;
    const clients = carriers.clients[c];
    const width = wholly || carriers.perWidth[c] === 0 ? Infinity : 1 / carriers.perWidth[c];
    const most = Math.max(0, carriers.load[2 * c] + carriers.spare[2 * c] - width) + FIT;
    const path = carriers.paths[c];
    this.noteCapacityChange(c);
    if (path) this.finder.stackSearch.tabu.push(path.layer, path.from, path.to);
    else this.freeze(c);
    for (let tries = RECREATE.drawsForEachClient * clients.length; tries > 0; tries--) {
      if (clients.length === 0 || carriers.peakLoad(c) <= most) break;
      const client = longerOfTwo(random, clients);
      const over = carriers.load[client.hops.find((arc) => arc >> 1 === c) as Arc] - most;
      if (client.commodity < 0) this.displace(client);
      else if (over > 0) {
        const amount = this.amountFor(client, c, over);
        this.drop(client, this.router.splits && amount < RECREATE.wholeLegShare * client.count ? amount : client.count);
      }
    }
  }

  freeze(e: number): void {
    this.finder.arcCosts.frozen[e] = 1;
    this.frozen.push(e);
  }

  /** Gives a carrier one more container or module for the length of the move, whether it is used or not. */
  enlarge(c: number): void {
    const { layout } = this;
    const path = layout.carriers.paths[c];
    this.noteCapacityChange(c);
    if (path) {
      this.held.push({ path, floor: path.floor });
      layout.setFloor(path, path.count + 1);
    } else {
      this.reserved.push(c);
      const { steps, covers } = layout.equipment;
      const { capacity } = steps[c];
      // Loads are rounded on the scale of a module, so anything less would be taken for an error.
      layout.reserve(c, capacity + scaled(MARGIN, capacity + covers[c].thinModule));
    }
  }

  /**
   * Routes all that was taken out, unless the energy would pass `ceiling`, or by more than `slack` before overload is shed.
   * The caller commits or undoes.
   */
  recreate(ceiling: number, slack = 0): boolean {
    const { layout, queue } = this;
    const done = this.restore(ceiling + slack) && (slack === 0 || this.shedOverload(ceiling, slack));
    if (done) {
      for (const { path, floor } of this.held.reverse()) layout.setFloor(path, floor);
      for (const e of this.reserved) layout.reserve(e, 0);
    }
    for (const k of queue) this.expected[k] = -1;
    for (const e of this.frozen) this.finder.arcCosts.frozen[e] = 0;
    for (const list of [queue, this.detached, this.held, this.reserved, this.frozen]) list.length = 0;
    this.finder.stackSearch.tabu.length = 0;
    return done;
  }

  /** The least amount of a leg that frees `volume` on a carrier. */
  private amountFor({ commodity, layer }: Path, c: number, volume: number): number {
    const { carriers, network, commodities } = this.layout;
    const { grain, stretch } = commodities[commodity];
    const size = stretch * (c < carriers.linkCount ? network.links[c].size[layer] : network.layers[layer].unit);
    return grain > 0 ? Math.ceil(volume / size / grain) * grain : (volume + FIT) / size;
  }

  private noteCapacityChange(c: number): void {
    const { worth, linkCount } = this.layout.carriers;
    this.changesCapacity = true;
    if (c >= linkCount) this.largestWorth = Math.max(this.largestWorth, worth[c]);
  }

  private restore(ceiling: number): boolean {
    if (!this.relocateAll(ceiling) || !this.rerouteAll(ceiling)) return false;
    for (const k of this.queue) this.expected[k] = -1;
    this.queue.length = this.detached.length = 0;
    return true;
  }

  /** A new or closed container pays only once traffic has shifted around it, so clients leave what it overbooked. */
  private shedOverload(ceiling: number, slack: number): boolean {
    const { energy, carriers } = this.layout;
    const { random } = this;
    const { newlyOverbooked, clients } = carriers;
    this.finder.opens = false;
    this.finder.arcCosts.noise = SHEDDING.noise;
    this.dropsMates = false;
    for (let left = SHEDDING.mostSteps; energy.value > ceiling; left--) {
      if (left <= 0 || newlyOverbooked.length === 0 || energy.value - ceiling > (slack * left) / SHEDDING.mostSteps)
        return false;
      const at = random.below(newlyOverbooked.length);
      const c = newlyOverbooked[at];
      if (carriers.overbooked[c] === 0) {
        newlyOverbooked[at] = newlyOverbooked[newlyOverbooked.length - 1];
        newlyOverbooked.pop();
        left++;
        continue;
      }
      const client = longerOfTwo(random, clients[c]);
      if (this.router.canShift(client)) {
        const over = -Math.min(carriers.spare[2 * c], carriers.spare[2 * c + 1]);
        this.router.shift(client, Math.min(client.count, this.amountFor(client, c, over)));
        continue;
      }
      this.displace(client);
      if (!this.restore(Infinity)) return false;
    }
    return true;
  }

  private relocateAll(ceiling: number): boolean {
    const { detached } = this;
    if (detached.length === 0) return true;
    const { layers } = this.layout.network;
    this.router.ceiling = ceiling;
    this.random.shuffle(detached).sort((a, b) => layers[a.layer].carriers.length - layers[b.layer].carriers.length);
    return detached.every((path) => this.relocator.relocate(path) || this.dissolve(path));
  }

  /** Where a grooming path finds no other way within its reach, its clients may: in another mode, or in several hops. */
  private dissolve(path: Path): boolean {
    if (!this.changesCapacity || !hasReach(this.layout.network, path.layer)) return false;
    this.relocator.evict(path);
    this.finder.opens = true;
    return path.count === 0;
  }

  private rerouteAll(ceiling: number): boolean {
    const { layout, queue, expected, ranks, router, random } = this;
    const largeFirst = random.next() < RECREATE.largeFirstOdds;
    let rest = 0;
    for (const k of queue) {
      rest += expected[k];
      ranks[k] = random.next();
      if (!largeFirst) continue;
      const { unit } = layout.network.layers[layout.commodities[k].layer];
      // Each volume counts for between half and one and a half of itself.
      ranks[k] = (0.5 + ranks[k]) * lacking(layout, k) * unit;
    }
    if (queue.length > 1) queue.sort((a, b) => ranks[b] - ranks[a]);
    for (const k of queue) {
      if (layout.energy.value + rest > ceiling) return false;
      rest -= expected[k];
      router.ceiling = ceiling - rest;
      if (!router.complete(k)) return false;
    }
    return true;
  }

  private requeue(k: number, price: number): void {
    if (this.expected[k] < 0) this.queue.push(k);
    this.expected[k] = Math.max(0, this.expected[k]) + price;
  }

  /** A low estimate of the energy that routing an amount of a leg again will take. */
  private leastPrice(leg: Path, amount: number): number {
    const { hops, layer } = leg;
    const { carriers, network, energy } = this.layout;
    const roomWeight = network.directions.capacityEachWay ? energy.roomWeight / 2 : energy.roomWeight;
    let [least, all] = [Infinity, 0];
    for (const arc of hops) {
      const c = arc >> 1;
      const room = roomWeight * carriers.worth[c] * carriers.perWidth[c];
      const link = c < carriers.linkCount ? network.links[c] : undefined;
      const price = link ? (room + link.routingCost) * link.size[layer] : room * network.layers[layer].unit;
      least = Math.min(least, price);
      all += price;
    }
    return (
      amount *
      this.layout.stretchOf(leg) *
      Math.max(RECREATE.expectedOfCheapestHop * least, RECREATE.expectedOfAllHops * all) *
      (1 - this.finder.arcCosts.noise)
    );
  }
}
