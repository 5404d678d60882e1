import type { Random } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { PRICES } from '../parameters.ts';
import type { Carriers } from '../state/carriers.ts';
import type { Energy } from '../state/energy.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc, Path } from '../state/path.ts';
import { FIT } from '../state/precision.ts';
import type { Payload } from './request.ts';
import { RiskPenalties } from './risk-penalties.ts';

const NOISES = 1024;

/** The price of an arc for a payload: the rise in energy, a little perturbed. */
export class ArcCosts {
  readonly riskPenalties: RiskPenalties;
  /** How much of the payload the arc that was priced last would take. */
  part = 0;
  /** Arcs priced so far: a measure of effort that does not depend on the clock. */
  work = 0;
  /** Prices vary by up to this share. */
  noise = 0;
  /** By link: 1 where it may not get more capacity. */
  readonly frozen: Uint8Array;
  private readonly carriers: Carriers;
  private readonly energy: Energy;
  private readonly noises: Float64Array;
  private readonly routingCosts: Float64Array;
  private readonly largestUnit: number;
  private readonly layerCount: number;
  private readonly oneWayHops: boolean;
  private readonly capacityEachWay: boolean;
  private readonly meters: boolean;
  private offset = 0;

  constructor(
    private readonly layout: Layout,
    private readonly random: Random,
  ) {
    const { links, layers, directions } = layout.network;
    this.carriers = layout.carriers;
    this.energy = layout.energy;
    this.riskPenalties = new RiskPenalties(layout.carriers);
    this.frozen = new Uint8Array(links.length);
    this.noises = Float64Array.from({ length: NOISES }, () => 2 * random.next() - 1);
    this.routingCosts = Float64Array.from(links, (link) => link.routingCost);
    this.largestUnit = layers.reduce((most, layer) => Math.max(most, layer.unit), 0);
    this.layerCount = layers.length;
    this.oneWayHops = directions.oneWayHops;
    this.capacityEachWay = directions.capacityEachWay;
    this.meters = layout.metersFlow || layout.metersPaths;
  }

  perturb(noise: number): void {
    this.noise = noise;
    this.offset = this.random.below(NOISES);
  }

  /** A grooming path with less spare room than this cannot take the payload as it is. */
  leastRoom({ least, count, unit }: Payload): number {
    return Math.min(least * unit, count * unit - this.energy.tolerance * this.largestUnit) - FIT;
  }

  /** With `mayGrow`, a grooming path that lacks room may get more containers. A link always may. */
  price(arc: Arc, payload: Payload, mayGrow: boolean): number {
    const c = arc >> 1;
    this.work++;
    if (this.oneWayHops && arc & 1) return Infinity;
    const oneWay = this.capacityEachWay && payload.isRoute;
    let price =
      c < this.carriers.linkCount
        ? this.linkPrice(arc, payload.layer, payload.count, payload.least, payload.whole, oneWay, payload.stretch)
        : this.pathPrice(arc, payload, oneWay, mayGrow);
    if (price === Infinity) return price;
    if (payload.credit > 0) {
      const credit = payload.credit * this.layout.shareOf(c, payload.layer);
      price = Math.max(PRICES.leastAfterCredit * price, price - credit);
    }
    if (this.meters) price += this.switchingPrice(arc, payload);
    price = Math.max(price, NOISE) * (1 + this.noise * this.noises[(c + this.offset) & (NOISES - 1)]);
    return this.riskPenalties.isEmpty ? price : price + this.riskPenalties.priceOf(c);
  }

  /** The fall in energy if a volume of a route left these grooming paths, and each kept its containers. */
  refund(hops: Arc[], volume: number): number {
    const { worth, perWidth, multipliers } = this.carriers;
    let refund = 0;
    for (let i = 0; i < hops.length; i++) {
      const c = hops[i] >> 1;
      const over = Math.min(volume, Math.max(0, -this.spareOn(hops[i], this.capacityEachWay)));
      refund += over * worth[c] * perWidth[c] * multipliers[c] * this.energy.overbookWeight;
      refund += this.roomPrice(hops[i], volume - over, this.capacityEachWay);
    }
    return refund;
  }

  /** The price of `count` more paths at a node. */
  ownNodePrice(v: number, count: number): number {
    const { network, equipment } = this.layout;
    return network.nodes[v].switching === 'paths' ? Math.max(0, equipment.switchingPrice(v, count)) : 0;
  }

  private pathPrice(arc: Arc, { unit, count, least, whole }: Payload, oneWay: boolean, mayGrow: boolean): number {
    const spare = this.spareOn(arc, oneWay);
    this.part = count;
    if (count * unit <= spare + FIT) return this.roomPrice(arc, count * unit, oneWay);
    const { worth, perWidth, multipliers } = this.carriers;
    const over = (count * unit - spare) * perWidth[arc >> 1];
    let overbooked = Infinity;
    if (over * multipliers[arc >> 1] <= this.energy.tolerance) {
      const added = Math.min(over, count * unit * perWidth[arc >> 1]);
      overbooked = this.energy.overbookWeight * added * worth[arc >> 1] * multipliers[arc >> 1];
      if (spare > 0) overbooked += this.roomPrice(arc, spare, oneWay);
    }
    if (least * unit <= spare + FIT) {
      const part = whole ? Math.floor(spare / unit + FIT) : spare / unit;
      const partly = this.roomPrice(arc, part * unit, oneWay) * splitFactor(part, count);
      if (partly < overbooked) this.part = part;
      return Math.min(partly, overbooked);
    }
    if (overbooked < Infinity) return overbooked;
    // A full path grows at the price of a new one beside it, which the search finds anyway.
    if (!mayGrow || spare < FIT) return Infinity;
    const price = this.growthPrice(arc >> 1, count * unit - spare);
    this.part = count;
    return price;
  }

  private linkPrice(
    arc: Arc,
    layer: number,
    count: number,
    least: number,
    whole: boolean,
    oneWay: boolean,
    stretch = 1,
  ): number {
    const { layout, carriers } = this;
    const e = arc >> 1;
    const size = stretch * layout.sizes[e * this.layerCount + layer];
    const spare = this.spareOn(arc, oneWay);
    const usage = this.routingCosts[e] * size * (this.capacityEachWay && !oneWay ? 2 : 1);
    const base = count * (usage + PRICES.freeRoom * layout.linkShares[e * this.layerCount + layer]);
    const room = Math.min(size > 0 ? spare / size : Infinity, layout.equipment.slotRoom(e, layer));
    this.part = count;
    if (count <= room + FIT) return base + this.roomPrice(arc, count * size, oneWay);
    const peak = carriers.peakLoad(e);
    const load = oneWay ? Math.max(peak, carriers.load[arc] + count * size) : peak + count * size;
    let price = layout.equipment.growthPrice(e, load, layer, count, this.frozen[e] === 1);
    if (least <= room + FIT) {
      const part = whole ? Math.floor(room + FIT) : room;
      const partly = this.roomPrice(arc, part * size, oneWay) * splitFactor(part, count);
      if (partly < price) {
        this.part = part;
        price = partly;
      }
    }
    return base + price;
  }

  private spareOn(arc: Arc, oneWay: boolean): number {
    const { spare } = this.carriers;
    return oneWay || !this.capacityEachWay ? spare[arc] : Math.min(spare[arc], spare[arc ^ 1]);
  }

  /** The credit that is lost by filling spare room. */
  private roomPrice(arc: Arc, volume: number, oneWay: boolean): number {
    const { worth, perWidth } = this.carriers;
    return (
      worth[arc >> 1] * perWidth[arc >> 1] * (oneWay ? volume / 2 : volume) * (this.energy.roomWeight + PRICES.freeRoom)
    );
  }

  /** The price of the containers that a grooming path needs to take `lack` more than it has room for. */
  private growthPrice(c: number, lack: number): number {
    const { carriers, energy } = this;
    const path = carriers.paths[c] as Path;
    const { unit } = this.layout.network.layers[path.layer];
    const more = Math.ceil(lack / unit - FIT);
    const before = Math.min(1, this.spareOn(2 * c, false) / unit);
    let price = carriers.worth[c] * energy.roomWeight * (before - (more - lack / unit));
    for (const arc of path.hops) {
      const short = more * unit - this.spareOn(arc, false);
      if (arc >> 1 < carriers.linkCount) price += this.linkPrice(arc, path.layer, more, more, true, false);
      else price += short > FIT ? this.growthPrice(arc >> 1, short) : this.roomPrice(arc, more * unit, false);
    }
    this.work += path.hops.length;
    return price;
  }

  private switchingPrice(arc: Arc, payload: Payload): number {
    const { layout, carriers } = this;
    let price = this.ownNodePrice(carriers.head[arc], payload.count);
    if (!layout.metersFlow) return price;
    const { nodes } = layout.walkOf(carriers.head[arc ^ 1], [arc]);
    for (let i = 1; i < nodes.length; i++) {
      if (layout.network.nodes[nodes[i]].switching !== 'flow') continue;
      price += Math.max(0, layout.equipment.switchingPrice(nodes[i], payload.flow));
    }
    return price;
  }
}

/** Scales the price of a part up to that of the whole payload. */
function splitFactor(part: number, count: number): number {
  return (count / part) * (1 + PRICES.splitSurcharge * (1 - part / count));
}
