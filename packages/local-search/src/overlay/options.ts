import { isProtected, type Random, sum } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { FibreWays } from '../fibres/fibre-ways.ts';
import { moduleShares } from '../fibres/shares.ts';
import { hasReach } from '../modes/modes.ts';
import { FIBRES, OVERLAY_ENERGY, OVERLAY_WAYS } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import { type Arc, reversed, sameHops } from '../state/path.ts';
import { Hop, type Pair } from './parts.ts';
import type { Scope } from './scope.ts';

/** Lists the hops that a pair of sites may have: each mode, on a few ways over the lit links that differ from each other. */
export class Options {
  private readonly ways: FibreWays;
  /** By layer and link. */
  private readonly lengths: Float64Array[] = [];
  private readonly drawn: Float64Array;
  private readonly wayCount: number;

  constructor(
    private readonly layout: Layout,
    private readonly scope: Scope,
    modules: readonly number[],
    private readonly random: Random,
  ) {
    const { network, commodities } = layout;
    this.ways = new FibreWays(layout);
    this.drawn = new Float64Array(network.links.length);
    this.wayCount = commodities.some(isProtected) ? OVERLAY_WAYS.protectedWays : OVERLAY_WAYS.ways;
    const goesByKm = scope.modes.some((mode) => hasReach(network, mode)) || commodities.some((k) => k.maxKm < Infinity);
    const meanKm = sum(network.links.map(({ km }) => km)) / network.links.length || 1;
    for (const mode of scope.modes) {
      this.lengths[mode] = Float64Array.from(moduleShares(layout, mode), (share, e) => {
        if (share === Infinity || (modules[e] === 0 && layout.sharesModules(e, mode))) return Infinity;
        return goesByKm ? OVERLAY_WAYS.leastLength + network.links[e].km / meanKm : 1;
      });
    }
  }

  of(pair: Pair): Hop[] {
    if (!pair.options) {
      pair.back.options = [];
      pair.options = [];
      for (const mode of this.scope.modes) this.listWays(pair, mode);
    }
    return pair.options;
  }

  /** The hop on a way from the pair's first site, which is listed if it is new. Undefined where the mode may not take it. */
  on(pair: Pair, mode: number, way: Arc[]): Hop | undefined {
    const { layout } = this;
    const known = this.of(pair).find((hop) => hop.mode === mode && sameHops(hop.way, way));
    if (known) return known;
    const { maxKm, maxHops } = layout.network.layers[mode];
    const km = layout.carriers.kmOf(way);
    const isDark = way.some((arc) => this.lengths[mode][arc >> 1] === Infinity);
    return isDark || km > maxKm + NOISE || way.length > maxHops ? undefined : this.add(pair, mode, way);
  }

  /** Lists a hop, whether or not the pair has one like it. */
  add(pair: Pair, mode: number, way: Arc[]): Hop {
    const { layout } = this;
    const { unit } = layout.network.layers[mode];
    const km = layout.carriers.kmOf(way);
    const risks = Int32Array.from({ length: layout.carriers.words }, (_, w) => layout.carriers.riskWord(way, w));
    const worth = layout.shareOf(way[0] >> 1, mode) + layout.shareOf(way[way.length - 1] >> 1, mode);
    const onFibres = sum(way.slice(1, -1).map((arc) => layout.shareOf(arc >> 1, mode)));
    const isEachWay = pair.back !== pair;
    const rate = ((isEachWay ? OVERLAY_ENERGY.directionShare : 1) * (worth + onFibres)) / unit;
    const hop = new Hop(pair, mode, way, km, risks, unit, rate);
    this.of(pair).push(hop);
    if (!isEachWay) return hop;
    hop.back = new Hop(pair.back, mode, reversed(way), km, risks, unit, rate);
    hop.back.back = hop;
    this.of(pair.back).push(hop.back);
    return hop;
  }

  /** Each way makes its links longer for the next: the last one by much, and the earlier ones by a little. */
  private listWays(pair: Pair, mode: number): void {
    const { drawn, random } = this;
    const [from, to] = [this.scope.nodes[pair.from], this.scope.nodes[pair.to]];
    drawn.set(this.lengths[mode]);
    let last: Arc[] = [];
    for (let i = 0; i < this.wayCount; i++) {
      const factor = i % 2 === 1 ? FIBRES.sharingFactor : 1;
      for (const arc of last) drawn[arc >> 1] *= factor;
      const way = this.ways.shortest(from, to, drawn);
      for (const arc of last) drawn[arc >> 1] /= factor;
      if (!way || (!this.on(pair, mode, way) && i === 0)) return;
      for (const arc of way) drawn[arc >> 1] *= 1 + OVERLAY_WAYS.wear * random.next();
      last = way;
    }
  }
}
