import { type Network, type Random, type Routing, sum } from '@plynet/model';
import { geometric, linear } from '../cooling.ts';
import { OVERLAY, OVERLAY_COOLING, OVERLAY_ENERGY } from '../parameters.ts';
import { loadExisting } from '../state/convert.ts';
import { Layout } from '../state/layout.ts';
import { Chain } from './chains.ts';
import { FibrePrices } from './fibre-prices.ts';
import { Forecast } from './forecast.ts';
import { LegRouter } from './leg-router.ts';
import { LoadPrices } from './load-prices.ts';
import { Options } from './options.ts';
import { Overlay } from './overlay.ts';
import type { Leg } from './parts.ts';
import { overloadedIn, Relief } from './relief.ts';
import { Rewirer } from './rewirer.ts';
import type { Scope } from './scope.ts';
import { SitePrices } from './site-prices.ts';
import { splitOff } from './splitter.ts';
import { addContainers, addLegs, routingOf } from './transfer.ts';

/** Simulated annealing of the containers between sites, on fibres that are given. See docs/search.md. */
export class OverlayAnnealer {
  readonly overlay: Overlay;
  readonly legs: Leg[];
  private readonly layout: Layout;
  private readonly sitePrices: SitePrices;
  private readonly fibrePrices: FibrePrices;
  private readonly loadPrices: LoadPrices;
  private readonly router: LegRouter;
  private readonly rewirer: Rewirer;
  private readonly relief: Relief;
  /** The mean price and size of a container. */
  private readonly worth: number;
  private readonly width: number;
  private nextLeg = 0;
  private progress: number;

  /** Starts at a point of an anneal, from the containers of a routing. `modules` is by link, and 0 on a dark fibre. */
  constructor(
    network: Network,
    private readonly scope: Scope,
    start: { routing: Routing; modules: readonly number[]; progress: number },
    private readonly random: Random,
  ) {
    const layout = new Layout(network);
    loadExisting(layout);
    const sites = scope.nodes.length;
    const { capacityEachWay } = network.directions;
    this.layout = layout;
    this.sitePrices = new SitePrices(layout, scope);
    this.fibrePrices = new FibrePrices(layout, scope, start.modules);
    this.loadPrices = new LoadPrices(sites, capacityEachWay);
    const overlay = new Overlay(sites, capacityEachWay, this.sitePrices, this.fibrePrices, this.loadPrices);
    const options = new Options(layout, scope, start.modules, random);
    this.overlay = overlay;
    this.router = new LegRouter(overlay, layout.carriers.words);
    this.legs = random.shuffle(addLegs(overlay, layout, scope));
    const chain = new Chain(overlay, this.legs, options, this.router, random);
    const forecast = new Forecast(chain, this.sitePrices);
    this.rewirer = new Rewirer(overlay, chain, forecast, this.router, random);
    this.relief = new Relief(overlay, this.rewirer, random);

    addContainers(overlay, options, layout, scope, start.routing, random);
    const hops = overlay.hopsAt.flat();
    this.router.rate = sum(hops.map(({ rate }) => rate)) / hops.length;
    const share = capacityEachWay ? OVERLAY_ENERGY.directionShare : 1;
    this.worth = forecast.worth = sum(hops.map(({ rate, width }) => rate * width)) / share / hops.length;
    this.width = sum(hops.map(({ width }) => width)) / hops.length;
    this.progress = start.progress;
    this.setPrices(0);
    for (const leg of this.legs) {
      overlay.takeOut(leg);
      this.router.place(leg);
      overlay.commit();
    }
  }

  /** False where no traffic may move, where no container could be placed, or where they cost nothing. */
  get hasWork(): boolean {
    return this.legs.length > 0 && this.worth > 0;
  }

  get isOverloaded(): boolean {
    return overloadedIn(this.overlay).length > 0;
  }

  /** Goes on to a later point of the anneal. Past 1, it settles ever more firmly. */
  cool(progress: number): void {
    const step = progress - this.progress;
    if (step < OVERLAY_COOLING.interval) return;
    this.progress = progress;
    this.setPrices(Math.min(step, OVERLAY_COOLING.mostStep));
  }

  /** Tries a batch of moves. */
  step(): void {
    const { rewirer, legs, overlay } = this;
    const isSettling = this.settled > 0;
    for (let left = isSettling ? OVERLAY.settlingChains : OVERLAY.batchChains; left > 0; left--) rewirer.rewire();
    for (let left = OVERLAY.batchVolume * this.width; left > 0; ) {
      const leg = legs[this.nextLeg++];
      const isSkipped =
        leg.overload === 0 && (leg.second === undefined || isSettling) && this.random.next() < OVERLAY.skipOdds;
      left -= Math.max(leg.volume, OVERLAY.finestShare * this.width) * (isSkipped ? OVERLAY.skipEffort : 1);
      if (!isSkipped) rewirer.reroute(leg);
      if (!isSkipped && isSettling) legs.push(...splitOff(overlay, this.router, leg));
      if (this.nextLeg < legs.length) continue;
      this.nextLeg = 0;
      this.loadPrices.surcharge(overlay.hopsAt);
      if (isSettling) this.relief.check(this.settled);
    }
  }

  /** Ends the anneal. Some traffic may have no route, and a hop that is still overloaded gets a container more. */
  finish(): Routing {
    return routingOf(this.legs, this.layout, this.scope);
  }

  /** The share of the settling that is over. */
  private get settled(): number {
    const { settlingPoint } = OVERLAY_COOLING;
    return Math.max(0, (this.progress - settlingPoint) / (1 - settlingPoint));
  }

  private setPrices(step: number): void {
    const { rewirer, sitePrices, fibrePrices, loadPrices, overlay, progress, worth } = this;
    const { settlingPoint, power, settling } = OVERLAY_COOLING;
    const point = Math.min(1, progress / settlingPoint) ** power;
    loadPrices.stiffness = geometric(OVERLAY_COOLING.stiffness, point) * settling ** this.settled;
    loadPrices.adapt(overlay.hopsAt, step);
    rewirer.temperature = geometric(OVERLAY_COOLING.temperature, point) * worth;
    rewirer.slack = geometric(OVERLAY_COOLING.slack, point) * worth;
    sitePrices.portWeight = linear(OVERLAY_COOLING.portWeight, point);
    fibrePrices.overflowFactor = geometric(OVERLAY_COOLING.overflow, point);
    if (point >= OVERLAY_COOLING.modulesPoint) fibrePrices.fitModules();
    overlay.unroutedRate = geometric(OVERLAY_COOLING.unrouted, point) * (worth / this.width);
  }
}
