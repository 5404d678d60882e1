import { sum } from '@plynet/model';
import { modulesOf } from '../fibres/shares.ts';
import { PENALTY } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Scope } from './scope.ts';

/** Keys below this are looked up in a list, which is quicker than a map. With one mode, a key is a count. */
const FEW = 1024;
/** An odd number whose powers weigh the modes in a key. */
const MIX = 0x2545f491;

/** What the ports, cards and chassis of each site cost, as containers come and go. */
export class SitePrices {
  /** The share of a site's cost that is charged port by port. */
  portWeight = 0;
  /** By layer and site: the containers that end there, and the estimated price of one. */
  private readonly counts: Int32Array[] = [];
  private readonly portPrices: Float64Array[] = [];
  /** By layer. */
  private readonly weights: number[] = [];
  /** By site: a hash of its counts, and the cost for each hash seen. A collision would only mislead the search. */
  private readonly keys: Int32Array;
  private readonly fewCosts: (number | undefined)[][];
  private readonly costs: Map<number, number>[];

  /** The layout has only the existing routing, whose containers are not counted here. It must stay so while these prices are in use. */
  constructor(
    private readonly layout: Layout,
    private readonly scope: Scope,
  ) {
    const { nodes, modes, access } = scope;
    const { worth } = modulesOf(layout);
    Object.assign(layout.energy, { portWeight: 0, penalty: (PENALTY.first * sum([...worth])) / worth.length });
    let weight = 1;
    for (const mode of modes) {
      this.counts[mode] = new Int32Array(nodes.length);
      this.portPrices[mode] = Float64Array.from(access, (at) => (at[mode] < 0 ? 0 : layout.shareOf(at[mode], mode)));
      this.weights[mode] = weight;
      weight = Math.imul(weight, MIX);
    }
    this.keys = new Int32Array(nodes.length);
    this.fewCosts = nodes.map(() => []);
    this.costs = nodes.map(() => new Map());
  }

  /** Adds containers of a mode at a site, or takes them away. Returns the rise in energy. */
  change(site: number, mode: number, count: number): number {
    const before = this.costAt(site);
    this.shift(site, mode, count);
    const byPorts = count * this.portPrices[mode][site];
    return (1 - this.portWeight) * (this.costAt(site) - before) + this.portWeight * byPorts;
  }

  /** What a site would cost more with a container of one mode in place of one of another. -1 stands for none. */
  exchangePrice(site: number, closed: number, opened: number): number {
    if (closed === opened) return 0;
    const rise = (closed < 0 ? 0 : this.change(site, closed, -1)) + (opened < 0 ? 0 : this.change(site, opened, 1));
    if (closed >= 0) this.shift(site, closed, 1);
    if (opened >= 0) this.shift(site, opened, -1);
    return rise;
  }

  private shift(site: number, mode: number, count: number): void {
    this.counts[mode][site] += count;
    this.keys[site] += Math.imul(count, this.weights[mode]);
  }

  private costAt(site: number): number {
    const key = this.keys[site];
    const isFew = key >= 0 && key < FEW;
    const known = isFew ? this.fewCosts[site][key] : this.costs[site].get(key);
    if (known !== undefined) return known;
    const changes = this.scope.modes.flatMap((layer) => {
      const count = this.counts[layer][site];
      return count > 0 ? { link: this.scope.access[site][layer], layer, count } : [];
    });
    const cost = this.layout.equipment.changePrice(changes);
    if (isFew) this.fewCosts[site][key] = cost;
    else this.costs[site].set(key, cost);
    return cost;
  }
}
