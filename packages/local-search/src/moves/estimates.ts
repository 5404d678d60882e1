import { sum } from '@plynet/model';
import { dependsOnPair } from '../modes/modes.ts';
import type { Reach } from '../modes/reach.ts';
import { REWIRE } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Path } from '../state/path.ts';
import { EndPrices } from './end-prices.ts';

/** A container to close or open, seen from one end. */
export interface Option {
  to: number;
  mode: number;
  /** The estimated rise in energy, but for that at its ends. */
  price: number;
  /** The grooming path that loses a container; undefined for one to be opened. */
  path: Path | undefined;
}

/** The traffic that a new container between two nodes could take, and what its hops between them cost now. */
interface Bypass {
  volume: number;
  price: number;
}

/**
 * Estimates what closing or opening each container of some modes would do. They go stale as the layout moves.
 *
 * A hop's rate is its worth for each unit of capacity, and spare room is valued at a share ρ of that. So a change costs
 * (1 − ρ) · Δ Σ worth + ρ · Δ Σ rate · load, and what `ends` adds for whole cards and crowded nodes.
 */
export class Estimates {
  /** The nodes at which containers end. */
  readonly nodes: number[];
  /** By node, cheapest first. */
  readonly closings: Option[][];
  readonly openings: Option[][];
  readonly ends: EndPrices;
  /** By pair of nodes. */
  private readonly bypasses = new Map<number, Bypass>();
  /** Where all containers are alike, each is taken to have the mean worth. */
  private readonly areAlike: boolean;
  private readonly meanWorth: number;
  private readonly meanRate: number;

  constructor(
    private readonly layout: Layout,
    private readonly reach: Reach,
    readonly modes: number[],
  ) {
    const { network, carriers } = layout;
    const used = carriers.paths.filter((path): path is Path => !!path?.count && modes.includes(path.layer));
    const meanUnit = sum(used.map((path) => network.layers[path.layer].unit)) / used.length;
    this.meanWorth = sum(used.map((path) => carriers.worth[path.carrier])) / used.length;
    this.meanRate = this.meanWorth / meanUnit;
    this.areAlike = !dependsOnPair(network, modes);
    if (!this.areAlike) reach.refresh();
    this.ends = new EndPrices(layout, REWIRE.roomPrice * this.meanRate, meanUnit);
    this.closings = network.nodes.map(() => []);
    this.openings = network.nodes.map(() => []);
    for (const path of used) this.inspect(path);
    const { length } = network.nodes;
    for (const pair of this.bypasses.keys()) this.offerOpenings(Math.floor(pair / length), pair % length);
    for (const options of [...this.closings, ...this.openings]) options.sort((a, b) => a.price - b.price);
    this.nodes = [...network.nodes.keys()].filter((v) => this.closings[v].length > 0);
  }

  /** The estimated price of a new container; Infinity beyond the mode's reach. */
  worthOf(mode: number, a: number, b: number): number {
    if (this.areAlike) return this.meanWorth;
    const ways = this.reach.from(mode, a);
    if (ways.worth[b] < Infinity) this.ends.setExit(b, mode, ways.lastLink[b]);
    return ways.worth[b];
  }

  /** What a new container saves the traffic that passes both its ends. */
  savingOf(mode: number, a: number, b: number): number {
    const bypass = this.bypasses.get(this.pairOf(a, b));
    if (!bypass) return 0;
    const { unit } = this.layout.network.layers[mode];
    const saving = bypass.price / bypass.volume - this.worthOf(mode, a, b) / unit;
    return Math.max(0, saving) * Math.min(unit, bypass.volume);
  }

  openingPrice(mode: number, a: number, b: number): number {
    return (1 - REWIRE.roomPrice) * this.worthOf(mode, a, b) - REWIRE.roomPrice * this.savingOf(mode, a, b);
  }

  /** The price of a unit of volume on a carrier. */
  rateOf(c: number): number {
    const { worth, perWidth } = this.layout.carriers;
    return this.areAlike ? this.meanRate : worth[c] * perWidth[c];
  }

  /** The volume in the last container of a grooming path. */
  lastLoadOf({ carrier, count, layer }: Path): number {
    const { carriers, network } = this.layout;
    return carriers.peakLoad(carrier) - (count - 1) * network.layers[layer].unit;
  }

  /** By how much the cheapest way of two hops round a grooming path is dearer, for a unit of volume. */
  detourRateOf({ carrier, from, to }: Path): number {
    if (this.areAlike) return this.meanRate;
    const { arcs, head, clients, linkCount } = this.layout.carriers;
    const out = arcs[clients[carrier][0]?.layer] ?? [];
    const own = this.rateOf(carrier);
    let cheapest = own + REWIRE.longDetour * this.meanRate;
    for (const first of out[from] ?? []) {
      const rate = this.rateOf(first >> 1);
      if (first >> 1 < linkCount || head[first] === to || rate >= cheapest) continue;
      for (const second of out[to]) {
        if (head[second] === head[first]) cheapest = Math.min(cheapest, rate + this.rateOf(second >> 1));
      }
    }
    return Math.max(REWIRE.leastDetour * this.meanRate, cheapest - own);
  }

  private offerOpenings(a: number, b: number): void {
    for (const mode of this.modes) {
      if (this.savingOf(mode, a, b) === 0 || this.worthOf(mode, b, a) === Infinity) continue;
      const price = this.openingPrice(mode, a, b);
      this.openings[a].push({ to: b, mode, price, path: undefined });
      this.openings[b].push({ to: a, mode, price, path: undefined });
    }
  }

  private pairOf(a: number, b: number): number {
    return Math.min(a, b) * this.closings.length + Math.max(a, b);
  }

  private noteBypass(a: number, b: number, volume: number, rate: number): void {
    const pair = this.pairOf(a, b);
    const bypass = this.bypasses.get(pair);
    if (!bypass) this.bypasses.set(pair, { volume, price: volume * rate });
    else {
      bypass.volume += volume;
      bypass.price += volume * rate;
    }
  }

  /** Notes the price of closing a path's last container, and the bypasses that its clients could take. */
  private inspect(path: Path): void {
    const { ends } = this;
    const { carriers, network } = this.layout;
    const { carrier: c, from, to, layer: mode, hops } = path;
    const { unit } = network.layers[mode];
    const rate = this.rateOf(c);
    const last = this.lastLoadOf(path);
    const transit = this.inspectClients(c);
    const detourRate = this.detourRateOf(path);
    if (last > unit) this.noteBypass(from, to, last - unit, rate + detourRate);
    const detoured = last - (1 - REWIRE.transitLoss) * Math.min(last, transit);
    const price = REWIRE.roomPrice * detourRate * detoured - (1 - REWIRE.roomPrice) * rate * unit;
    this.closings[from].push({ to, mode, price, path });
    this.closings[to].push({ to: from, mode, price, path });
    ends.spare[from] += unit - last;
    ends.spare[to] += unit - last;
    ends.setExit(from, mode, hops[0] >> 1);
    ends.setExit(to, mode, hops[hops.length - 1] >> 1);
    this.layout.work += carriers.clients[c].length;
  }

  /** Returns the volume of the clients that have other hops too. */
  private inspectClients(c: number): number {
    const { carriers, network } = this.layout;
    const { head } = carriers;
    let transit = 0;
    for (const client of carriers.clients[c]) {
      const { hops, count, commodity } = client;
      if (hops.length === 1) continue;
      const isOneWay = network.directions.capacityEachWay && commodity >= 0;
      const volume = (count * this.layout.unitOf(client)) / (isOneWay ? 2 : 1);
      let at = 0;
      while (hops[at] >> 1 !== c) at++;
      const tail = head[hops[at] ^ 1];
      transit += volume;
      if (at > 0) this.ends.transit[tail] += volume;
      if (at < hops.length - 1) this.ends.transit[head[hops[at]]] += volume;
      let rate = this.rateOf(c);
      for (let i = at + 1; i < hops.length; i++) {
        rate += this.rateOf(hops[i] >> 1);
        this.noteBypass(tail, head[hops[i]], volume, rate);
      }
    }
    return transit;
  }
}
