import { hasProtection, type Random } from '@plynet/model';
import { NOISE, roundUp } from '@plynet/tolerances';
import { FIBRES } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc } from '../state/path.ts';
import { priceOfDistance } from './charges.ts';
import { FibreWays } from './fibre-ways.ts';
import { type Flow, flowsOf } from './flows.ts';
import { moduleShares, modulesOf } from './shares.ts';

/**
 * Chooses the fibres to light before any container is placed: all traffic goes straight over them, and fibres are put
 * out, lit and swapped while that lowers their price plus a charge for their load. See docs/search.md.
 */
export class FibreChoice {
  private readonly ways: FibreWays;
  private readonly flows: Flow[];
  /** The links that may be lit or dark, as a list and by link. */
  private readonly fibres: number[];
  private readonly isOptional: boolean[];
  /** By link. A link that is no fibre has no price, and takes any load. */
  private readonly isLit: boolean[];
  private readonly worth: Float64Array;
  /** The modules that a lit link has at least, and at most. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly perVolume: Float64Array;
  /** What the load of a full module is charged. */
  private readonly charges: Float64Array;
  private readonly filled: Float64Array;
  private readonly lengths: Float64Array;
  /** The flows that the change at hand has moved, with their arcs before it. */
  private readonly moved = new Map<Flow, Arc[]>();

  /** The layout has no routes. Containers of the `modes` share the fibres, and add the factor `padding` to the traffic. */
  constructor(
    private readonly layout: Layout,
    modes: number[],
    padding: number,
    private readonly random: Random,
  ) {
    const { network, equipment } = layout;
    const { links, layers } = network;
    this.ways = new FibreWays(layout);
    this.flows = flowsOf(layout, random);
    const { perKm, usualMode: mode } = priceOfDistance(layout, modes, this.flows, this.ways);
    const loadCharge = hasProtection(network) ? FIBRES.protectedLoadCharge : FIBRES.loadCharge;
    const shares = moduleShares(layout, mode);
    const isFibre = links.map((_, e) => shares[e] < Infinity && layout.sharesModules(e, mode));
    const taken = new Set(network.existing.groomingPaths.flatMap(({ hops }) => hops));
    this.isOptional = links.map((_, e) => isFibre[e] && equipment.steps[e].capacity === 0 && !taken.has(e));
    this.fibres = [...links.keys()].filter((e) => this.isOptional[e]);
    this.isLit = equipment.covers.map(
      ({ mostCapacity }, e) => mostCapacity > 0 && modes.some((m) => links[e].km <= layers[m].maxKm),
    );
    const { size, worth, most } = modulesOf(layout);
    this.worth = worth.map((price, e) => (isFibre[e] ? price : 0));
    this.least = size.map((module, e) => Math.max(1, equipment.steps[e].capacity / module || 0));
    this.most = most;
    this.perVolume = shares.map((share, e) => (isFibre[e] ? (padding * share) / layers[mode].unit : 0));
    this.charges = this.worth.map((worth, e) =>
      isFibre[e] ? loadCharge * worth + (perKm * links[e].km) / this.perVolume[e] : 0,
    );
    this.filled = new Float64Array(links.length);
    this.lengths = new Float64Array(links.length);
  }

  /** Starts with all fibres lit but those named. False where some flow finds no way in time. */
  start(dark: readonly number[], shouldStop: () => boolean): boolean {
    for (const e of dark) this.isLit[e] &&= !this.isOptional[e];
    const isRouted = [0, 1].every(() => this.flows.every((flow) => !shouldStop() && this.reroute(flow)));
    this.moved.clear();
    return isRouted;
  }

  /** Puts out one fibre after another, the one that saves most first. Savings are looked at again only at the top. */
  thin(shouldStop: () => boolean): void {
    const open = this.fibres.filter((e) => this.isLit[e]).map((e) => ({ e, rise: -Infinity }));
    while (open.length > 0 && open[0].rise < 0 && !shouldStop()) {
      const [{ e }, next] = open;
      const ceiling = Math.min(0, next?.rise ?? 0);
      open[0].rise = this.change(-1, e, ceiling);
      if (!this.isLit[e]) open.shift();
      open.sort((a, b) => (a.rise < b.rise ? -1 : Number(a.rise > b.rise)));
    }
  }

  /** Tries to light a fibre, to put one out, or both. The temperature is a share of the price of that fibre. */
  step(temperature: number): void {
    const { random, isLit } = this;
    if (this.fibres.length === 0) return;
    const e = random.pick(this.fibres);
    const ceiling = -temperature * this.worth[e] * Math.log(1 - random.next());
    if (isLit[e]) {
      if (random.next() < FIBRES.aloneOdds) this.change(-1, e, ceiling);
      return;
    }
    const { from, to } = this.layout.network.links[e];
    const round = (this.ways.shortest(from, to, this.lengthsFor(0)) ?? []).map((arc) => arc >> 1);
    const near = [from, to].flatMap((v) => this.layout.network.nodes[v].links.filter((other) => isLit[other]));
    const other = random.pick([...round, ...near]);
    const isSwap = this.isOptional[other] && random.next() >= FIBRES.aloneOdds;
    if (isSwap || random.next() < FIBRES.aloneOdds) this.change(e, isSwap ? other : -1, ceiling, round);
  }

  /** By link: the modules that its load needs, and 0 where it is dark. */
  modules(): number[] {
    return this.isLit.map((isLit, e) =>
      isLit ? Math.max(this.least[e], roundUp(this.filled[e] - FIBRES.ramp / 2, NOISE)) : 0,
    );
  }

  get fibreCount(): number {
    return this.fibres.length;
  }

  get energy(): number {
    let energy = 0;
    for (let e = 0; e < this.filled.length; e++) if (this.isLit[e]) energy += this.priceOf(e, this.filled[e]);
    return energy;
  }

  /** Keeps the change if the energy rises by less than `ceiling`. Returns that rise. -1 stands for no link. */
  private change(lit: number, dark: number, ceiling: number, relieved: number[] = []): number {
    const { isLit, flows, moved, filled } = this;
    const before = this.energy;
    if (lit >= 0) isLit[lit] = true;
    if (dark >= 0) isLit[dark] = false;
    const rerouteOn = (isAffected: (e: number) => boolean): boolean =>
      flows.every((flow) => !flow.arcs.some((arc) => isAffected(arc >> 1)) || this.reroute(flow));
    let isRouted = rerouteOn((e) => e === dark);
    const isHopeful = (): boolean => this.energy - before < ceiling + FIBRES.leeway * this.worth[Math.max(lit, dark)];
    if (isRouted && relieved.length > 0 && isHopeful()) isRouted = rerouteOn((e) => relieved.includes(e));
    if (isRouted && isHopeful())
      isRouted = rerouteOn((e) => filled[e] > this.least[e] && filled[e] % 1 < 2 * FIBRES.ramp);
    const rise = isRouted ? this.energy - before : Infinity;
    if (rise > ceiling) {
      for (const [flow, arcs] of moved) this.put(flow, arcs);
      if (lit >= 0) isLit[lit] = false;
      if (dark >= 0) isLit[dark] = true;
    }
    moved.clear();
    return rise;
  }

  private reroute(flow: Flow): boolean {
    const { from, to, exposed, volume } = flow;
    if (!this.moved.has(flow)) this.moved.set(flow, flow.arcs);
    this.put(flow, []);
    const lengths = this.lengthsFor(volume);
    const arcs = exposed
      ? this.ways.disjoint(from, to, lengths, exposed)?.flat()
      : this.ways.shortest(from, to, lengths);
    this.put(flow, arcs ?? []);
    return arcs !== undefined;
  }

  private put(flow: Flow, arcs: Arc[]): void {
    const { filled, perVolume } = this;
    for (const arc of flow.arcs) filled[arc >> 1] -= flow.volume * perVolume[arc >> 1];
    for (const arc of arcs) filled[arc >> 1] += flow.volume * perVolume[arc >> 1];
    flow.arcs = arcs;
  }

  private lengthsFor(volume: number): Float64Array {
    const { lengths, filled, isLit, perVolume } = this;
    for (let e = 0; e < lengths.length; e++) {
      const share = volume * perVolume[e];
      if (!isLit[e]) lengths[e] = Infinity;
      else if (filled[e] + share <= this.least[e]) lengths[e] = this.charges[e] * share + NOISE;
      else lengths[e] = this.priceOf(e, filled[e] + share) - this.priceOf(e, filled[e]) + NOISE;
    }
    return lengths;
  }

  /** A further module is paid for gradually, over its first few containers. */
  private priceOf(e: number, filled: number): number {
    const full = Math.floor(filled);
    const least = this.least[e];
    const modules = filled <= least ? least : Math.max(least, full + Math.min(1, (filled - full) / FIBRES.ramp));
    const overload = filled > this.most[e] ? (filled - this.most[e]) / FIBRES.ramp : 0;
    return this.worth[e] * (modules + overload) + this.charges[e] * filled;
  }
}
