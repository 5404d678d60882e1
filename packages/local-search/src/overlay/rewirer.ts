import type { Random } from '@plynet/model';
import { OVERLAY, OVERLAY_MOVES, OVERLAY_RELIEF } from '../parameters.ts';
import type { Chain } from './chains.ts';
import type { Forecast } from './forecast.ts';
import type { LegRouter } from './leg-router.ts';
import type { Overlay } from './overlay.ts';
import type { Hop, Leg, Pair } from './parts.ts';

/** The moves of an overlay: a chain of containers is closed and opened, and the traffic around it finds new routes. */
export class Rewirer {
  /** In units of energy: the temperature, and by how much a move may be too dear before traffic has shifted. */
  temperature = 0;
  slack = 0;
  private readonly waiting: Leg[] = [];
  private waitingCount = 0;

  constructor(
    private readonly overlay: Overlay,
    private readonly chain: Chain,
    private readonly forecast: Forecast,
    private readonly router: LegRouter,
    private readonly random: Random,
  ) {}

  /** Draws a chain, and tries it if it is promising. */
  rewire(): void {
    if (!this.chain.draw()) return;
    const allowed = this.allowedRise();
    const estimate = this.forecast.estimate();
    if (this.forecast.passes(estimate - allowed)) this.tryChain(estimate, allowed, undefined);
  }

  /** Routes a leg again, now and then ahead of its mate. Where it stays dear, it may get a chain of its own. */
  reroute(leg: Leg): void {
    const { overlay, router, random } = this;
    const { mate } = leg;
    overlay.takeOut(leg);
    const isBoth = mate !== undefined && random.next() < OVERLAY_MOVES.bothOdds;
    if (isBoth) overlay.takeOut(mate);
    router.place(leg);
    if (isBoth) router.place(mate);
    if (overlay.rise <= 0) overlay.commit();
    else overlay.undo();
    if (router.priceOf(leg) <= OVERLAY_MOVES.dearPrice * router.rate * leg.volume) return;
    const size = leg.first ? Math.min(1, leg.volume / (OVERLAY.pieceShare * leg.first.width)) : 1;
    if (random.next() < OVERLAY_MOVES.mendOdds * size && this.chain.drawFor(leg)) {
      this.tryChain(this.forecast.estimate(), this.allowedRise(), leg);
    }
  }

  /** Opens the best of some containers for legs that are drawn, whatever it costs. */
  forceOpening(drawLeg: () => Leg | undefined): void {
    const { overlay, chain } = this;
    let best: { hop: Hop; leg: Leg; rise: number } | undefined;
    for (let draws = OVERLAY_RELIEF.draws; draws > 0; draws--) {
      const leg = drawLeg();
      if (!leg || !chain.drawFor(leg)) continue;
      const [hop] = chain.hops;
      chain.setOpening(hop);
      this.build(leg);
      if (overlay.rise < (best?.rise ?? Infinity)) best = { hop, leg, rise: overlay.rise };
      overlay.undo();
    }
    if (!best) return;
    chain.setOpening(best.hop);
    this.build(best.leg);
    overlay.commit();
  }

  private allowedRise(): number {
    return -this.temperature * Math.log(1 - this.random.next());
  }

  private tryChain(estimate: number, allowed: number, cause: Leg | undefined): void {
    const { overlay } = this;
    this.build(cause);
    const error = overlay.rise - estimate;
    this.shed(allowed);
    const isAccepted = overlay.rise <= allowed;
    this.forecast.learn(error, isAccepted);
    if (isAccepted) overlay.commit();
    else overlay.undo();
  }

  /** Closes and opens the containers of the chain, and moves the traffic that loses or gains by them. */
  private build(cause: Leg | undefined): void {
    const { overlay, chain, router } = this;
    const { hops, length } = chain;
    this.waitingCount = 0;
    for (let i = 0; i < length; i++) overlay.equip(hops[i], chain.signAt(i));
    for (let i = 0; i < length; i++) {
      if (chain.signAt(i) > 0) continue;
      this.evict(hops[i]);
      if (hops[i].back !== hops[i]) this.evict(hops[i].back);
    }
    for (let i = 0; i < length; i++) if (chain.signAt(i) > 0) this.offer(hops[i].pair, hops[i], undefined);
    if (cause) {
      overlay.takeOut(cause);
      router.place(cause);
    }
    for (let i = 0; i < this.waitingCount; i++) if (!this.waiting[i].isIn) router.place(this.waiting[i]);
    for (let i = 0; i < length; i++) {
      if (chain.signAt(i) < 0) continue;
      this.pull(hops[i], hops[i].pair.from);
      this.pull(hops[i].back, hops[i].pair.to);
    }
  }

  /** Takes legs off a hop that has lost a container until the rest fit, first those with other hops too. */
  private evict(hop: Hop): void {
    const { legs } = hop;
    for (let round = hop.count > 0 ? 0 : 1; round < 2; round++) {
      for (let i = 0; i < legs.length && (hop.excess > 0 || hop.count === 0); i++) {
        const leg = legs[i];
        if (!leg.isIn || (round === 0 && leg.second === undefined)) continue;
        this.overlay.takeOut(leg);
        this.waiting[this.waitingCount++] = leg;
      }
    }
  }

  /** Offers a new hop to the traffic between the site that it leaves and the neighbours of its other end. */
  private pull(hop: Hop, site: number): void {
    const { overlay } = this;
    const via = hop.pair.across(site);
    const onward = overlay.hopsAt[via];
    for (let i = 0; i < onward.length; i++) {
      const far = onward[i].pair.across(via);
      const pair = far === site ? undefined : overlay.knownPair(site, far);
      if (pair !== undefined) this.offer(pair, hop, onward[i]);
    }
  }

  /** Offers one or two hops to the traffic between their ends, in both directions. */
  private offer(pair: Pair, hop: Hop, next: Hop | undefined): void {
    const { router } = this;
    const { legs, back } = pair;
    for (let i = 0; i < legs.length; i++) router.offer(legs[i], hop, next);
    for (let i = 0; back !== pair && i < back.legs.length; i++) router.offer(back.legs[i], hop.back, next?.back);
  }

  /** While the move is not much too dear, legs leave the fullest hops that it has touched. */
  private shed(allowed: number): void {
    const { overlay, random, router } = this;
    const { touched } = overlay;
    const { shedSteps, shedDraws, shedLegs } = OVERLAY_MOVES;
    for (
      let left = shedSteps;
      overlay.rise > allowed && overlay.rise < allowed + (this.slack * left) / shedSteps;
      left--
    ) {
      let fullest = touched[random.below(overlay.touchedCount)];
      for (let i = 1; i < shedDraws; i++) {
        const hop = touched[random.below(overlay.touchedCount)];
        if (hop.excess + hop.offset > fullest.excess + fullest.offset) fullest = hop;
      }
      for (let i = fullest.count > 0 && fullest.legs.length > 0 ? shedLegs : 0; i > 0; i--) {
        const leg = random.pick(fullest.legs);
        if (leg.second === undefined && i > 1) continue;
        overlay.takeOut(leg);
        router.place(leg);
      }
    }
  }
}
