import { hasBackup, isDiversified, type Random } from '@plynet/model';
import { MARGIN, NOISE } from '@plynet/tolerances';
import { CONSTRUCTION, PATHS, SHEDDING } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import { type Arc, type Path, sameHops } from '../state/path.ts';
import { addLeg, cutLeg, unrouted } from '../state/routes.ts';
import type { Finder } from './finder.ts';
import { forEachRisk } from './risk-penalties.ts';

/** Routes what commodities lack, piece by piece, with their protection. */
export class Router {
  /** Whether amounts may be split to fill spare room. */
  splits = true;
  /** Whether the first piece of an amount is cut at random, for splits that no spare room suggests. */
  splitsAtRandom = false;
  /** The energy past which routing is given up. */
  ceiling = Infinity;
  /** By failure: what it takes from the diversified commodity at hand. */
  private readonly lost: Float64Array;
  /** Legs that left no room for a second one, which the first leg now keeps away from. */
  private readonly traps: { hops: Arc[]; price: number }[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly finder: Finder,
    private readonly random: Random,
  ) {
    this.lost = new Float64Array(32 * layout.carriers.words);
  }

  /** The most that the next path may cost. */
  get budget(): number {
    return (this.ceiling - this.layout.energy.value) * (PATHS.budget + this.finder.arcCosts.noise) + MARGIN;
  }

  /** On failure the commodity is left partly routed. */
  complete(k: number): boolean {
    const { layout } = this;
    if (!hasBackup(layout.commodities[k])) return this.send(k, unrouted(layout, k));
    return this.protect(k) && this.send(k, unrouted(layout, k)) && this.protect(k);
  }

  /** Completes a commodity at any price, and commits. A first leg can block all second ones, so it tries others. */
  completeAtAnyPrice(k: number, attempts: number, shouldStop: () => boolean): boolean {
    const { layout, finder, random, traps } = this;
    const { splits } = this;
    const { noise } = finder.arcCosts;
    this.ceiling = Infinity;
    let done = this.complete(k);
    for (let attempt = 1; !done && attempt <= attempts && !shouldStop(); attempt++) {
      for (const { hops, count, floor } of layout.legs[k]) {
        // Single hops are avoided as well as whole legs, since every good first leg may share some with this one.
        const price = layout.energy.penalty * attempt * random.next();
        if (count <= floor) continue;
        const avoided = random.next() < CONSTRUCTION.avoidLegOdds ? hops : [random.pick(hops)];
        traps.push({ hops: avoided, price });
      }
      const walks = traps.map(({ hops }) => layout.walkOf(0, hops).links.map((e) => 2 * e));
      for (const [i, hops] of walks.entries()) traps[i].hops = hops;
      layout.undo();
      if (attempt > CONSTRUCTION.attemptsWithOldLegs) this.clear(k);
      this.splits = false;
      finder.thorough = true;
      finder.stackSearch.breadth = Math.min(CONSTRUCTION.mostBreadth, 2 ** (attempt >> 1));
      finder.arcCosts.perturb(CONSTRUCTION.retryNoise);
      done = this.complete(k);
    }
    traps.length = 0;
    this.splits = splits;
    finder.thorough = false;
    finder.stackSearch.breadth = 1;
    finder.arcCosts.noise = noise;
    if (done) layout.commit();
    else layout.undo();
    return done;
  }

  /** Whether a path is a leg on grooming paths alone that `shift` may move. */
  canShift({ commodity, floor, hops }: Path): boolean {
    const { commodities, carriers } = this.layout;
    if (commodity < 0 || floor > 0 || isDiversified(commodities[commodity])) return false;
    for (let i = 0; i < hops.length; i++) if (hops[i] >> 1 < carriers.linkCount) return false;
    return true;
  }

  /** Moves up to an amount of a leg to a way that is no dearer. It looks first, so failing is cheap. */
  shift(leg: Path, amount: number): void {
    const { layout, finder } = this;
    const { commodity: k, hops } = leg;
    const { grain } = layout.commodities[k];
    const share = SHEDDING.leastPart * amount;
    const least = Math.min(amount, grain > 0 ? Math.max(grain, Math.ceil(share)) : share);
    const refund = finder.arcCosts.refund(hops, amount * layout.unitOf(leg));
    this.setRiskPenalties(k, leg.mate);
    const other = finder.route(k, amount, least, refund * SHEDDING.leeway);
    if (!other || sameHops(other, hops)) return;
    const part = leg.count - finder.part < NOISE ? leg.count : finder.part;
    addLeg(layout, k, other, part, cutLeg(layout, leg, part));
  }

  /** How much more of a diversified commodity may take these hops. */
  diversityRoom(k: number, hops: Arc[]): number {
    const { amount, exposed } = this.layout.commodities[k];
    this.countLosses(k);
    let room = Infinity;
    forEachRisk(this.layout.carriers, hops, exposed, (s) => {
      room = Math.min(room, amount - this.lost[s]);
    });
    return room;
  }

  private clear(k: number): void {
    const movable = (): Path | undefined => this.layout.legs[k].find((leg) => leg.count > leg.floor + NOISE);
    for (let leg = movable(); leg; leg = movable()) cutLeg(this.layout, leg, leg.count - leg.floor);
  }

  /** Finds a mate for each leg that has none. */
  private protect(k: number): boolean {
    const legs = this.layout.legs[k];
    for (let single = legs.find(isSingle); single; single = legs.find(isSingle)) {
      if (!this.send(k, single.count, single)) return false;
    }
    return true;
  }

  private send(k: number, total: number, single?: Path): boolean {
    const { layout, finder } = this;
    const commodity = layout.commodities[k];
    const { grain, amount } = commodity;
    const splits = this.splits && layout.network.flow !== 'single-path';
    for (let left = total, parts = 1; left > 0; parts++) {
      const most = Math.min(left, amount);
      const wanted = splits && this.splitsAtRandom && parts === 1 ? this.anyPart(most) : most;
      const least =
        splits && parts < PATHS.mostParts ? Math.min(wanted, Math.max(grain, PATHS.leastPart * wanted)) : wanted;
      this.setRiskPenalties(k, single);
      const hops = finder.route(k, wanted, grain > 0 && least < wanted ? Math.ceil(least) : least, this.budget);
      if (!hops || parts > PATHS.mostRoutes) return false;
      let part = isDiversified(commodity) ? Math.min(finder.part, this.diversityRoom(k, hops)) : finder.part;
      if (left - part < NOISE) part = left;
      addLeg(layout, k, hops, part, single);
      left -= part;
    }
    return true;
  }

  private anyPart(amount: number): number {
    return Math.min(amount, 1 + Math.floor(this.random.next() * amount));
  }

  private setRiskPenalties(k: number, single?: Path): void {
    const { riskPenalties } = this.finder.arcCosts;
    const commodity = this.layout.commodities[k];
    const { exposed, amount } = commodity;
    riskPenalties.clear();
    if (single) riskPenalties.addAlong(single.hops, exposed, Infinity);
    else for (const { hops, price } of this.traps) riskPenalties.addAlong(hops, exposed, price);
    if (!isDiversified(commodity)) return;
    this.countLosses(k);
    for (let s = 0; s < this.lost.length; s++) if (this.lost[s] > amount * (1 - NOISE)) riskPenalties.add(s, Infinity);
  }

  private countLosses(k: number): void {
    const { layout, lost } = this;
    lost.fill(0);
    for (const { hops, count } of layout.legs[k]) {
      forEachRisk(layout.carriers, hops, layout.commodities[k].exposed, (s) => {
        lost[s] += count;
      });
    }
  }
}

const isSingle = (leg: Path): boolean => !leg.mate;
