import { sum } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { moduleShares, modulesOf } from '../fibres/shares.ts';
import { OVERLAY_ENERGY, PENALTY } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Hop } from './parts.ts';
import type { Scope } from './scope.ts';

/** More containers of one mode than a site is told apart with. */
const RADIX = 1024;

/** What containers cost at their ends and on the fibres between, as they come and go. */
export class HardwarePrices {
  /** The share of a site's cost that is charged port by port. */
  portWeight = 0;
  /** The factor on the price of what a fibre holds beyond its modules. */
  overflowFactor = 1;
  /** By site: its containers by mode, as digits of one number, and the cost of each such number seen, small or large. */
  private readonly keys: Float64Array;
  private readonly fewCosts: (number | undefined)[][];
  private readonly costs: Map<number, number>[];
  /** By layer. */
  private readonly digits: number[] = [];
  private readonly portPrices: Float64Array[] = [];
  private readonly shares: Float64Array[] = [];
  /** By link: its modules, how many it can have, those that containers leave empty, and the price of one. */
  private readonly modules: Float64Array;
  private readonly most: Float64Array;
  private readonly spare: Float64Array;
  private readonly worth: Float64Array;
  /** The same, but not nothing where the link has a limit. */
  private readonly overflowWorth: Float64Array;

  /** The layout has no routes, and must stay so while these prices are in use. */
  constructor(
    private readonly layout: Layout,
    private readonly scope: Scope,
    modules: readonly number[],
  ) {
    this.keys = new Float64Array(scope.nodes.length);
    this.fewCosts = scope.nodes.map(() => []);
    this.costs = scope.nodes.map(() => new Map());
    for (const [i, mode] of scope.modes.entries()) {
      this.portPrices[mode] = Float64Array.from(scope.access, (links) =>
        links[mode] < 0 ? 0 : layout.shareOf(links[mode], mode),
      );
      this.digits[mode] = RADIX ** i;
      this.shares[mode] = moduleShares(layout, mode);
    }
    this.modules = Float64Array.from(modules);
    this.spare = Float64Array.from(modules);
    const { worth, most } = modulesOf(layout);
    const usual = sum([...worth]) / worth.length;
    this.worth = worth;
    this.most = most;
    this.overflowWorth = worth.map((price, e) => (most[e] < Infinity ? Math.max(price, usual) : price));
    Object.assign(layout.energy, { portWeight: 0, penalty: PENALTY.first * usual });
  }

  /** Adds containers to a hop, or takes them away. Returns the rise in energy. */
  change({ pair, mode, way }: Hop, count: number): number {
    const { spare, modules } = this;
    const shares = this.shares[mode];
    let rise = this.changeAt(pair.from, mode, count) + this.changeAt(pair.to, mode, count);
    for (let i = 1; i < way.length - 1; i++) {
      const e = way[i] >> 1;
      const before = Math.max(0, -spare[e]);
      spare[e] -= count * shares[e];
      const beyond = Math.max(0, -spare[e]) - before;
      const share = modules[e] > 1 ? OVERLAY_ENERGY.roomShareIfMany : OVERLAY_ENERGY.roomShare;
      rise += this.worth[e] * share * count * shares[e] + this.overflowWorth[e] * this.overflowFactor * beyond;
    }
    return rise;
  }

  /** Gives a fibre another module where its overflow costs more than that, and takes away those that are empty. */
  fitModules(): void {
    const { spare, modules } = this;
    for (let e = 0; e < spare.length; e++) {
      const change = -spare[e] * this.overflowFactor > 1 ? 1 : spare[e] >= 1 - NOISE && modules[e] > 1 ? -1 : 0;
      if (modules[e] + change > this.most[e] + NOISE) continue;
      modules[e] += change;
      spare[e] += change;
    }
  }

  /** What a site would cost more with a container of one mode in place of one of another. -1 stands for none. */
  exchangePrice(site: number, closed: number, opened: number): number {
    if (closed === opened) return 0;
    const key = this.keys[site];
    const rise = (closed < 0 ? 0 : this.changeAt(site, closed, -1)) + (opened < 0 ? 0 : this.changeAt(site, opened, 1));
    this.keys[site] = key;
    return rise;
  }

  private changeAt(site: number, mode: number, count: number): number {
    const before = this.costAt(site);
    this.keys[site] += count * this.digits[mode];
    const byPorts = count * this.portPrices[mode][site];
    return (1 - this.portWeight) * (this.costAt(site) - before) + this.portWeight * byPorts;
  }

  private costAt(site: number): number {
    const key = this.keys[site];
    const known = key < RADIX ? this.fewCosts[site][key] : this.costs[site].get(key);
    if (known !== undefined) return known;
    const changes = this.scope.modes.flatMap((layer) => {
      const count = Math.floor(key / this.digits[layer]) % RADIX;
      return count > 0 ? { link: this.scope.access[site][layer], layer, count } : [];
    });
    const cost = this.layout.equipment.changePrice(changes);
    if (key < RADIX) this.fewCosts[site][key] = cost;
    else this.costs[site].set(key, cost);
    return cost;
  }
}
