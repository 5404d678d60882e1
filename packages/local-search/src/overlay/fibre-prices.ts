import { sum } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { moduleShares, modulesOf } from '../fibres/shares.ts';
import { OVERLAY_ENERGY } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Hop } from './parts.ts';
import type { Scope } from './scope.ts';

/** What containers cost on the fibres that they cross, as they come and go. */
export class FibrePrices {
  /** The factor on the price of what a fibre holds beyond its modules. */
  overflowFactor = 1;
  /** By layer and link. */
  private readonly shares: Float64Array[] = [];
  /** By link: its modules, how many it can have, those that containers leave empty, and the price of one. */
  private readonly modules: Float64Array;
  private readonly most: Float64Array;
  private readonly spare: Float64Array;
  private readonly worth: Float64Array;
  /** The same, but not nothing where the link has a limit. */
  private readonly overflowWorth: Float64Array;

  constructor(layout: Layout, { modes }: Scope, modules: readonly number[]) {
    for (const mode of modes) this.shares[mode] = moduleShares(layout, mode);
    this.modules = Float64Array.from(modules);
    this.spare = Float64Array.from(modules);
    const { worth, most } = modulesOf(layout);
    const usual = sum([...worth]) / worth.length;
    this.worth = worth;
    this.most = most;
    this.overflowWorth = worth.map((price, e) => (most[e] < Infinity ? Math.max(price, usual) : price));
  }

  /** Adds containers to a hop, or takes them away. Returns the rise in energy. */
  change({ mode, way }: Hop, count: number): number {
    const { spare, modules } = this;
    const shares = this.shares[mode];
    let rise = 0;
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
}
