import { OVERLAY_ENERGY } from '../parameters.ts';
import type { Hop } from './parts.ts';

/**
 * The price of load on a hop, as a share of its rate: low while it has room, and then rising steadily, through its
 * capacity and beyond. The price at the capacity follows the load of its two sites, like a Lagrangian multiplier.
 */
export class LoadPrices {
  /** By how much the price rises over the size of a container. */
  stiffness = 1;
  /** By site: its half of the price on a hop that is just full. */
  private readonly halves: Float64Array;

  constructor(sites: number) {
    this.halves = new Float64Array(sites).fill(OVERLAY_ENERGY.firstPrice / 2);
  }

  /** For a hop that gets its first container. */
  reset(hop: Hop): void {
    hop.surcharge = 0;
    this.apply(hop);
  }

  /** Moves the sites' prices towards those at which their hops keep a little room. `step` is the share of the anneal gone by. */
  adapt(hopsAt: Hop[][], step: number): void {
    const { halves } = this;
    const { spareShare, siteGain, leastPrice } = OVERLAY_ENERGY;
    for (const [site, hops] of hopsAt.entries()) {
      let excess = 0;
      for (const hop of hops) excess += hop.excess / hop.width + spareShare;
      halves[site] = Math.max(leastPrice / 2, halves[site] + (siteGain * step * excess) / Math.max(1, hops.length));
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
    hop.offset = ((this.halves[pair.from] + this.halves[pair.to] + surcharge - sparePrice) * width) / this.stiffness;
  }
}
