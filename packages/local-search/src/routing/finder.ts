import type { PathRule } from '@plynet/method';
import type { Random } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { PATHS } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc } from '../state/path.ts';
import { ArcCosts } from './arc-costs.ts';
import { Distances } from './distances.ts';
import { LayerSearch } from './layer-search.ts';
import { Request } from './request.ts';
import { StackSearch } from './stack-search.ts';

/** Finds cheap admissible paths: by the quick search where that will do, else by the full one. */
export class Finder {
  readonly arcCosts: ArcCosts;
  readonly stackSearch: StackSearch;
  /** How much of the payload the path that was found last takes. */
  part = 0;
  /** Never leave out the full search. */
  thorough = false;
  /** Whether new grooming paths may be opened on the way. */
  opens = true;
  private readonly request = new Request();
  private readonly layerSearch: LayerSearch;
  /** By layer: a low quantile of the prices of paths that opened a grooming path. */
  private readonly openingPrices: Float64Array;

  constructor(
    private readonly layout: Layout,
    private readonly random: Random,
    private readonly allowsPath?: PathRule,
  ) {
    this.arcCosts = new ArcCosts(layout, random);
    const distances = new Distances(layout.network);
    this.layerSearch = new LayerSearch(layout, this.arcCosts, distances);
    this.stackSearch = new StackSearch(layout, this.arcCosts, distances, allowsPath);
    this.openingPrices = new Float64Array(layout.network.layers.length);
  }

  /** A route for `amount` of a commodity, or for a part of at least `least`. */
  route(k: number, amount: number, least: number, limit: number): Arc[] | undefined {
    const { layer, from, to, maxKm, maxHops, demands, grain, stretch } = this.layout.commodities[k];
    const { payload } = this.ask(layer, from, to, amount, least);
    this.request.demand = demands[0];
    this.request.maxKm = maxKm;
    this.request.maxHops = maxHops;
    payload.isRoute = true;
    payload.unit *= stretch;
    payload.stretch = stretch;
    payload.whole = grain > 0;
    return this.find(limit);
  }

  /** A route for `count` containers between any two nodes, within the layer's limits. */
  span(layer: number, from: number, to: number, count: number, demand = -1): Arc[] | undefined {
    const request = this.ask(layer, from, to, count, count);
    request.demand = demand;
    request.payload.isRoute = true;
    return this.find(Infinity);
  }

  /** Hops for a grooming path of `count` containers, or for at least `least` of them. */
  groomingPath(
    layer: number,
    from: number,
    to: number,
    count: number,
    least: number,
    limit: number,
    maxKm = Infinity,
  ): Arc[] | undefined {
    const request = this.ask(layer, from, to, count, least);
    request.maxKm = Math.min(request.maxKm, maxKm);
    return this.find(limit);
  }

  /** The cheapest way between the ends of a link for one container, without that link. */
  wayRound(layer: number, e: number): Arc[] | undefined {
    const { from, to } = this.layout.network.links[e];
    const request = this.ask(layer, from, to, 1, 1);
    request.maxKm = Infinity;
    return this.layerSearch.find(request, Infinity, e);
  }

  /** Whether a path keeps to the limits and the path rule. The commodity is -1 for a grooming path. */
  admits(layer: number, k: number, from: number, hops: Arc[]): boolean {
    const { layout } = this;
    const { maxKm, maxHops } = k < 0 ? layout.network.layers[layer] : layout.commodities[k];
    return (
      this.isWithin(hops, maxKm, maxHops) &&
      this.isAllowed(layer, k < 0 ? -1 : layout.commodities[k].demands[0], from, hops)
    );
  }

  private ask(layer: number, from: number, to: number, count: number, least: number): Request {
    const { request } = this;
    const { payload } = request;
    const { unit, maxKm, maxHops } = this.layout.network.layers[layer];
    request.from = from;
    request.to = to;
    request.demand = -1;
    request.maxKm = maxKm;
    request.maxHops = maxHops;
    payload.layer = layer;
    payload.unit = unit;
    payload.stretch = 1;
    payload.count = count;
    payload.least = least;
    payload.flow = count * unit;
    payload.isRoute = false;
    payload.whole = true;
    return request;
  }

  private find(limit: number): Arc[] | undefined {
    const { request, arcCosts, stackSearch } = this;
    const { payload, from, demand, maxKm, maxHops } = request;
    const { layer } = payload;
    const quick = this.layerSearch.find(request, limit);
    const refused = quick && !(this.isWithin(quick, maxKm, maxHops) && this.isAllowed(layer, demand, from, quick));
    const bound = quick && !refused ? this.layerSearch.price : limit;
    const mayOpen = this.thorough || (this.opens && this.mayPayToOpen(layer, bound));
    const canOpen = stackSearch.stacksFor(request).length > 1;
    const mayHaveMissed = !quick && this.layerSearch.wasPruned && (!canOpen || this.random.next() < PATHS.retryOdds);
    if (refused || mayHaveMissed || (mayOpen && canOpen)) {
      // A path that must keep clear of risks may have to go a long way round.
      const mayStray = this.thorough || !arcCosts.riskPenalties.isEmpty;
      const full = stackSearch.find(request, bound * (1 - NOISE), mayStray);
      if (full) {
        if (stackSearch.opened && !refused) this.noteOpeningPrice(layer, stackSearch.price);
        this.part = stackSearch.part;
        return full;
      }
    }
    if (!quick || refused) return undefined;
    this.part = payload.count;
    for (let i = 0; payload.least < payload.count && i < quick.length; i++) {
      arcCosts.price(quick[i], payload, false);
      this.part = Math.min(this.part, arcCosts.part);
    }
    return quick;
  }

  private mayPayToOpen(layer: number, priceWithout: number): boolean {
    return priceWithout > this.openingPrices[layer] || this.random.next() < PATHS.fullSearchOdds;
  }

  private noteOpeningPrice(layer: number, price: number): void {
    const usual = this.openingPrices[layer] || price / 2;
    this.openingPrices[layer] = usual * (price < usual ? PATHS.openingPriceFall : PATHS.openingPriceRise);
  }

  private isWithin(hops: Arc[], maxKm: number, maxHops: number): boolean {
    return hops.length <= maxHops && (maxKm === Infinity || this.layout.carriers.kmOf(hops) <= maxKm + NOISE);
  }

  private isAllowed(layer: number, demand: number, from: number, hops: Arc[]): boolean {
    return !this.allowsPath || this.allowsPath(layer, demand, this.layout.walkOf(from, hops));
  }
}
