import type { Network } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { STATE_ROUTING } from '../parameters.ts';
import { type Carriers, grown } from '../state/carriers.ts';
import type { Layout } from '../state/layout.ts';
import { FIT } from '../state/precision.ts';

/**
 * What is built once for all states, seen as room for routes. The layout has no routes of its own: it holds room on
 * carriers, and containers and hardware follow from that.
 */
export class Supply {
  readonly carriers: Carriers;
  /** By carrier, as of the last `sync`: the room for routes in each direction, and the price of a unit of it. */
  room = new Float64Array(0);
  rate = new Float64Array(0);
  /** The price and the size of a usual container, or module, that carries routes. */
  worth = 1;
  width = 1;
  /** On the carriers that take routes: the layout's worth of their spare room, and the price of what grooming paths take. */
  spareWorth = 0;
  groomedWorth = 0;
  /** The layers that have demands. */
  readonly routeLayers: number[];
  readonly hasRoutesOnLinks: boolean;
  /** By link, and by layer for grooming paths: whether routes can take it, and whether grooming paths can. */
  private readonly links: { takesRoutes: boolean; isShared: boolean }[];
  private readonly layers: { takesRoutes: boolean; isShared: boolean }[];

  constructor(readonly layout: Layout) {
    const { links, layers }: Network = layout.network;
    this.carriers = layout.carriers;
    this.routeLayers = [...new Set(layout.commodities.map(({ layer }) => layer))];
    const servers = [...new Set(layers.flatMap(({ carriers }) => carriers))];
    const useOf = (carries: (layer: number) => boolean): { takesRoutes: boolean; isShared: boolean } => ({
      takesRoutes: this.routeLayers.some(carries),
      isShared: servers.some(carries),
    });
    this.links = links.map(({ supports }) => useOf((l) => supports[l]));
    this.hasRoutesOnLinks = this.links.some(({ takesRoutes }) => takesRoutes);
    this.layers = layers.map((_, server) => useOf((l) => layers[l].carriers.includes(server)));
  }

  /** Holds room for routes on a carrier. Where nothing else could use the rest of its last container, that too. */
  hold(c: number, volume: number): void {
    const { layout, carriers } = this;
    layout.hold(c, volume > FIT ? volume : 0);
    if (!this.useOf(c)?.isShared && carriers.spare[2 * c] > FIT) layout.hold(c, this.roomOf(c));
  }

  /** The room that one step less of a carrier would give up; 0 where its capacity has no steps. */
  stepOf(c: number): number {
    const { perWidth } = this.carriers;
    return perWidth[c] > 0 ? 1 / perWidth[c] : 0;
  }

  capacityOf(c: number): number {
    return this.carriers.load[2 * c] + Math.max(0, this.carriers.spare[2 * c]);
  }

  roomOf(c: number): number {
    const { held, spare } = this.carriers;
    return this.useOf(c)?.takesRoutes ? held[c] + Math.max(0, spare[2 * c]) : 0;
  }

  /** Catches up with the layout, and tells of each carrier whose room has changed. */
  sync(onChange: (c: number, change: number) => void): void {
    const { carriers } = this;
    if (this.room.length < carriers.km.length) {
      this.room = grown(this.room, new Float64Array(carriers.km.length));
      this.rate = grown(this.rate, new Float64Array(carriers.km.length));
      for (let e = 0; e < carriers.linkCount; e++) this.rate[e] = this.rateOf(e);
    }
    const { room } = this;
    const { held, spare, load } = carriers;
    this.spareWorth = this.groomedWorth = 0;
    for (let c = 0; c < carriers.paths.length; c++) {
      if (held[c] === room[c] && spare[2 * c] === 0 && load[2 * c] === held[c]) continue;
      if (this.useOf(c)?.takesRoutes) {
        if (room[c] === 0) this.rate[c] = this.rateOf(c);
        this.spareWorth += carriers.room[c];
        this.groomedWorth += this.rate[c] * (load[2 * c] - held[c]);
      }
      const now = this.roomOf(c);
      const change = now - room[c];
      if (change === 0) continue;
      room[c] = now;
      onChange(c, change);
    }
  }

  /** Takes the usual container from the carriers that hold room now. No flow may be on any. */
  measure(held: ArrayLike<number>): void {
    const { carriers } = this;
    const { covers } = this.layout.equipment;
    let [count, width, worth] = [0, 0, 0];
    for (let c = 0; c < carriers.paths.length; c++) {
      if (!(held[c] > 0)) continue;
      const step = Math.max(this.stepOf(c), STATE_ROUTING.leastStep * held[c]);
      count++;
      width += step;
      worth += c < carriers.linkCount ? covers[c].rate * step : carriers.worth[c];
    }
    this.width = width / count || 1;
    this.worth = worth / count || Math.max(NOISE, this.layout.energy.cost / (count + 1)) || 1;
    for (let c = 0; c < this.rate.length; c++) this.rate[c] = this.rateOf(c);
  }

  private rateOf(c: number): number {
    const { worth, perWidth, linkCount } = this.carriers;
    const rate = c < linkCount ? this.layout.equipment.covers[c].rate : worth[c] * perWidth[c];
    return Math.max(rate, (STATE_ROUTING.leastRate * this.worth) / this.width);
  }

  private useOf(c: number): { takesRoutes: boolean; isShared: boolean } | undefined {
    const path = this.carriers.paths[c];
    return path ? this.layers[path.layer] : this.links[c];
  }
}
