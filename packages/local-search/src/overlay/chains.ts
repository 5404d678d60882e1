import type { Random } from '@plynet/model';
import { either } from '../moves/picks.ts';
import { OVERLAY_MOVES } from '../parameters.ts';
import type { LegRouter } from './leg-router.ts';
import type { Options } from './options.ts';
import type { Overlay } from './overlay.ts';
import type { Hop, Leg, Pair } from './parts.ts';

/** A walk that closes and opens containers in turn, so that only its two ends gain or lose a port. A ring has no ends. */
export class Chain {
  readonly hops: Hop[] = [];
  length = 0;
  /** 1 where the first step opens a container, and -1 where it closes one. */
  firstSign = 1;
  /** The sites along it. */
  readonly stops: number[] = [];
  /** By site: the legs that end there. */
  private readonly legsAt: Leg[][];

  constructor(
    private readonly overlay: Overlay,
    private readonly legs: Leg[],
    private readonly options: Options,
    private readonly router: LegRouter,
    private readonly random: Random,
  ) {
    this.legsAt = overlay.hopsAt.map(() => []);
    for (const leg of legs) for (const site of [leg.pair.from, leg.pair.to]) this.legsAt[site].push(leg);
  }

  signAt(step: number): number {
    return step % 2 === 0 ? this.firstSign : -this.firstSign;
  }

  /** Draws the next chain. False where it leads nowhere. */
  draw(): boolean {
    const { random, stops } = this;
    const { single, swing, triple, ringOdds, change } = OVERLAY_MOVES;
    const shape = random.next();
    const isChange = shape > 1 - change;
    const length =
      shape < single ? 1 : shape < single + swing || isChange ? 2 : shape < single + swing + triple ? 3 : 4;
    this.length = length;
    this.firstSign = length % 2 === 1 && random.below(2) === 0 ? 1 : -1;
    const { pair } = random.pick(this.legs);
    stops[0] = random.below(2) === 0 ? random.below(this.overlay.sites) : either(random, pair.from, pair.to);
    return this.walk(0, isChange || (length === 4 && random.next() < ringOdds));
  }

  /** Draws one that begins with a container for a leg, from one of its ends to the other or to a neighbour of that. */
  drawFor(leg: Leg): boolean {
    const { random, overlay } = this;
    const site = either(random, leg.pair.from, leg.pair.to);
    const end = leg.pair.across(site);
    const next = random.below(2) === 0 ? end : random.pick(overlay.hopsAt[end])?.pair.across(end);
    const hop = next === undefined || next === site ? undefined : this.optionOf(overlay.pair(site, next), leg);
    if (!hop) return false;
    this.setOpening(hop);
    this.length += random.below(3);
    return this.walk(1, false);
  }

  /** Makes it the chain that only gives a hop one more container. */
  setOpening(hop: Hop): void {
    const { stops } = this;
    stops[0] = either(this.random, hop.pair.from, hop.pair.to);
    stops[1] = hop.pair.across(stops[0]);
    this.hops[0] = hop;
    this.firstSign = this.length = 1;
  }

  /** Draws the steps from one on. */
  private walk(first: number, isRing: boolean): boolean {
    const { stops, hops, overlay, length } = this;
    for (let step = first; step < length; step++) {
      const site = stops[step];
      const isLast = isRing && step === length - 1;
      const closes = this.signAt(step) < 0;
      const closed = closes ? this.closableAt(site) : undefined;
      if (closes && !closed) return false;
      const next = closed ? closed.pair.across(site) : isLast ? stops[0] : this.partnerOf(site);
      for (let i = isLast ? 1 : 0; i <= step; i++) if (stops[i] === next) return false;
      const hop = closed ?? this.optionOf(overlay.pair(site, next));
      if (!hop || (step > 0 && hop.back === hops[step - 1])) return false;
      stops[step + 1] = next;
      hops[step] = hop;
    }
    return true;
  }

  /** A hop at a site with a container that need not stay. */
  private closableAt(site: number): Hop | undefined {
    const hops = this.overlay.hopsAt[site];
    const first = this.random.below(hops.length);
    for (let i = 0; i < hops.length; i++) {
      const hop = hops[(first + i) % hops.length];
      if (hop.count > hop.kept) return hop;
    }
    return undefined;
  }

  /** A site that some traffic at this one goes to: its own, or any that it carries. */
  private partnerOf(site: number): number {
    const { random } = this;
    const hops = this.overlay.hopsAt[site];
    const isOwn = hops.length === 0 || random.next() < OVERLAY_MOVES.ownOdds;
    const legs = isOwn ? this.legsAt[site] : random.pick(hops).legs;
    if (legs.length === 0) return site;
    const { from, to } = random.pick(legs).pair;
    return from === site || (to !== site && random.below(2) === 0) ? to : from;
  }

  /** Of a few options, one that the pair's own traffic could take, or else the one with the lowest rate. */
  private optionOf(pair: Pair, given?: Leg): Hop | undefined {
    const options = this.options.of(pair);
    if (options.length < 2) return options[0];
    const leg = pair.legs.length > 0 ? this.random.pick(pair.legs) : undefined;
    const waiting = given ?? (leg?.mate && leg.second === undefined && leg.first !== undefined ? leg.mate : leg);
    let best: Hop | undefined;
    let lowest = Infinity;
    for (let draws = 1 + this.random.below(OVERLAY_MOVES.optionDraws); draws > 0; draws--) {
      const hop = this.random.pick(options);
      const rate =
        waiting?.mate && !this.router.mayTake(waiting, hop) ? OVERLAY_MOVES.barredFactor * hop.rate : hop.rate;
      if (rate >= lowest) continue;
      best = hop;
      lowest = rate;
    }
    return best;
  }
}
