import { OVERLAY_ENERGY } from '../parameters.ts';
import type { Hop } from './parts.ts';

/**
 * The price of load on a hop, as a share of its rate: low while it has room, and then rising steadily, through its
 * capacity and beyond. The price at the capacity follows the load of its two sites, like a Lagrangian multiplier.
 */
export class LoadPrices {
  /** By how much the price rises over the size of a container. */
  stiffness = 1;
  /** By site: its half of the price on a hop that is just full, and leaves or enters it. One list, unless hops have directions. */
  private readonly leaving: Float64Array;
  private readonly entering: Float64Array;

  constructor(sites: number, isEachWay: boolean) {
    this.leaving = new Float64Array(sites).fill(OVERLAY_ENERGY.firstPrice / 2);
    this.entering = isEachWay ? this.leaving.slice() : this.leaving;
  }

  /** For a hop that gets its first container. */
  reset(hop: Hop): void {
    hop.surcharge = hop.back.surcharge = 0;
    this.apply(hop);
    if (hop.back !== hop) this.apply(hop.back);
  }

  /** Moves the sites' prices towards those at which their hops keep a little room. `step` is the share of the anneal gone by. */
  adapt(hopsAt: Hop[][], step: number): void {
    const { leaving, entering } = this;
    for (const [site, hops] of hopsAt.entries()) {
      leaving[site] = adapted(leaving[site], hops, step);
      if (entering !== leaving)
        entering[site] = adapted(
          entering[site],
          hops.map(({ back }) => back),
          step,
        );
    }
    for (const hops of hopsAt) for (const hop of hops) this.apply(hop);
  }

  /** Makes overloaded hops dearer. Call it each time that all legs have had the chance to move. */
  surcharge(hopsAt: Hop[][]): void {
    const gain = OVERLAY_ENERGY.hopGain * this.stiffness;
    for (const [site, hops] of hopsAt.entries()) {
      for (const hop of hops) {
        if (hop.pair.from !== site) continue;
        hop.surcharge = Math.max(0, hop.surcharge + (gain * hop.excess) / hop.width);
        this.apply(hop);
      }
    }
  }

  private apply(hop: Hop): void {
    const { pair, rate, width, surcharge } = hop;
    const { sparePrice } = OVERLAY_ENERGY;
    hop.slope = sparePrice * rate;
    hop.curve = (this.stiffness * rate) / (2 * width);
    hop.offset = ((this.leaving[pair.from] + this.entering[pair.to] + surcharge - sparePrice) * width) / this.stiffness;
  }
}

function adapted(half: number, hops: Hop[], step: number): number {
  const { spareShare, siteGain, leastPrice } = OVERLAY_ENERGY;
  let excess = 0;
  for (const hop of hops) excess += hop.excess / hop.width + spareShare;
  return Math.max(leastPrice / 2, half + (siteGain * step * excess) / Math.max(1, hops.length));
}
