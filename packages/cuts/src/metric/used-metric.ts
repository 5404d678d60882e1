import type { Row } from '@plynet/lp';
import { hasProtection } from '@plynet/model';
import { type Cover, deepest, strongestRounding } from '../capacity/mir.ts';
import { designItems } from '../capacity/supply-graph.ts';
import type { CutFamily, CutSpace, Separator } from '../family.ts';
import { type Core, type CoreTraffic, coreOf } from '../structure/core.ts';
import { guardedLinks } from '../structure/guards.ts';
import { layeringOf } from '../structure/layering.ts';
import { useAt } from '../structure/use.ts';
import { CheapestFlow } from './cheapest-flow.ts';
import { overloadedLengths, type Router } from './lengths.ts';
import { roomAt, throughputs } from './room.ts';

/** Only this many pairs of nodes are routed, the busiest ones. */
const MOST_PAIRS = 1000;

/**
 * Metric inequalities that know which links are in use, and that the two copies of a protected demand share none.
 * For lengths μ, and potentials π_k for each pair k that sends d_k, at most u_ke of it on link e:
 * Σ_e μ_e · capacity_e + Σ_e Σ_k u_ke · max(0, rise of π_k over e − μ_e) · used_e ≥ Σ_k d_k · rise of π_k.
 */
export const usedMetric: CutFamily = {
  name: 'used-metric',
  isCostly: true,
  create(space) {
    const { density } = layeringOf(space.network);
    const core = coreOf(space.network, (e) => density[e] > 0);
    return core.traffic.length > 0 ? new UsedMetric(space, core, throughputs(space, density)) : undefined;
  },
};

class UsedMetric implements Separator {
  private readonly pairs: CoreTraffic[];
  private readonly guarded: boolean[];

  constructor(
    private readonly space: CutSpace,
    private readonly core: Core,
    private readonly throughput: number[],
  ) {
    this.pairs = core.traffic.toSorted((a, b) => b.amount - a.amount).slice(0, MOST_PAIRS);
    this.guarded = hasProtection(space.network) ? guardedLinks(space.network) : [];
  }

  separate(point: ArrayLike<number>, shouldStop: () => boolean): Row[] {
    const { network } = this.space;
    const room = roomAt(this.space, this.throughput, point);
    const open = this.core.links.filter((e) => room[e] > 0);
    const used = useAt(this.space, point);
    const flow = new CheapestFlow(network, open);
    const limits = new Float64Array(room.length);
    const send = (pair: CoreTraffic, lengths: Float64Array): number => {
      for (const e of open) limits[e] = (used[e] * this.mostOn(e, pair)) / pair.amount;
      return flow.send(pair.from, pair.to, lengths, limits);
    };
    const route: Router = (lengths, loads) => {
      loads.fill(0);
      let cost = 0;
      for (const pair of this.pairs) {
        cost += pair.amount * send(pair, lengths);
        if (cost === Infinity) break;
        for (const e of open) loads[e] += pair.amount * Math.abs(flow.flows[e]);
      }
      return cost;
    };
    const cuts = overloadedLengths(open, room, route, shouldStop).map((lengths) => {
      const cover = this.coverOf(lengths, (pair) => (send(pair, lengths) < Infinity ? flow.potentials : undefined));
      return strongestRounding(cover, point);
    });
    return deepest(cuts, 2);
  }

  private mostOn(e: number, { amount, once }: CoreTraffic): number {
    return this.guarded[e] ? once : amount;
  }

  private coverOf(lengths: Float64Array, potentialsOf: (pair: CoreTraffic) => Float64Array | undefined): Cover {
    const { network, hardware } = this.space;
    const savings = new Float64Array(lengths.length);
    let need = 0;
    for (const pair of this.pairs) {
      const potentials = potentialsOf(pair);
      if (!potentials) continue;
      need += pair.amount * (potentials[pair.to] - potentials[pair.from]);
      for (const e of this.core.links) {
        const along = potentials[network.links[e].to] - potentials[network.links[e].from];
        const rise = network.directions.oneWayHops ? along : Math.abs(along);
        if (rise > lengths[e]) savings[e] += this.mostOn(e, pair) * (rise - lengths[e]);
      }
    }
    // The scale of a typical module keeps the rows of one LP alike.
    const scale = need / this.core.links.length || 1;
    const items = this.core.links.flatMap((e) => [
      ...designItems(this.space, e, (lengths[e] * this.throughput[e]) / scale),
      { column: hardware.linkUsed[e], weight: savings[e] / scale, integer: true, lower: 0, upper: 1 },
    ]);
    return { items: items.filter(({ weight }) => weight > 0), need: need / scale };
  }
}
