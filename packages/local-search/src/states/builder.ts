import type { PathRule } from '@plynet/method';
import type { Random } from '@plynet/model';
import { geometric } from '../cooling.ts';
import { Reach } from '../modes/reach.ts';
import { STATE_MOVES } from '../parameters.ts';
import { Finder } from '../routing/finder.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc } from '../state/path.ts';
import type { Cutsets } from './cutsets.ts';
import type { Supply } from './supply.ts';

/** More room between two nodes, for the routes of a layer. */
export interface Opening {
  layer: number;
  from: number;
  to: number;
  volume: number;
  /** The layer of grooming paths to prefer. */
  server?: number;
  /** A failure that must not hit it. */
  avoids?: number;
}

/** Adds and takes away room. A new grooming path takes the way whose failures matter least. */
export class Builder {
  private readonly finder: Finder;
  private readonly frozen: number[] = [];
  /** The carriers that got more room in this move. */
  readonly enlarged: number[] = [];
  private readonly reach: Reach;
  private readonly layout: Layout;

  constructor(
    private readonly supply: Supply,
    private readonly cutsets: Cutsets,
    private readonly random: Random,
    allowsPath?: PathRule,
  ) {
    this.layout = supply.layout;
    this.finder = new Finder(supply.layout, random, allowsPath);
    this.reach = new Reach(supply.layout);
  }

  /** Keeps new grooming paths from giving a link more capacity, until `reset`. */
  freeze(e: number): void {
    this.finder.arcCosts.frozen[e] = 1;
    this.frozen.push(e);
  }

  /** Call at the end of a move. */
  reset(): void {
    for (const e of this.frozen) this.finder.arcCosts.frozen[e] = 0;
    this.enlarged.length = this.frozen.length = 0;
  }

  /** Gives up the last container or module of a carrier, a share where they are small, or a whole link. Returns the room lost. */
  shrink(c: number): number {
    const { supply } = this;
    const room = supply.roomOf(c);
    const step = supply.stepOf(c);
    const isFine = step < STATE_MOVES.fineStep * room;
    const share = isFine ? STATE_MOVES.mostShrinking * this.random.next() ** 2 * room : 0;
    const isClosed = c < supply.carriers.linkCount && this.random.next() < STATE_MOVES.wholeLinkOdds;
    supply.hold(c, isClosed ? 0 : Math.max(0, room - Math.max(step, share)));
    return room - supply.roomOf(c);
  }

  /** At least one more container or module, and at least `volume` more room. */
  enlarge(c: number, volume = 0): void {
    this.supply.hold(c, this.supply.roomOf(c) + Math.max(volume, this.leastGrowth(c)));
    this.enlarged.push(c);
  }

  /** A rise in load that no tolerance takes for none. */
  leastGrowth(c: number): number {
    const { supply, layout } = this;
    const step = c < layout.carriers.linkCount ? layout.equipment.covers[c].thinModule : supply.stepOf(c);
    return STATE_MOVES.leastGrowth * (step || supply.width);
  }

  open(opening: Opening): boolean {
    const { layer, from, to, volume, avoids = -1 } = opening;
    const { finder, random } = this;
    const { layers } = this.layout.network;
    const link = this.linkFor(opening);
    if (link >= 0 && (layers[layer].carriers.length === 0 || random.below(2) === 0)) {
      this.enlarge(link, volume * random.next());
      return true;
    }
    const server = this.serverFor(opening);
    const { riskPenalties } = finder.arcCosts;
    riskPenalties.clear();
    this.cutsets.priceRisks(from, to, server >= 0 ? layers[server].unit : this.supply.width, riskPenalties);
    if (avoids >= 0) riskPenalties.add(avoids, Infinity);
    finder.arcCosts.perturb(STATE_MOVES.wayNoise * random.next());
    const hops = server >= 0 ? finder.groomingPath(server, from, to, 1, 1, Infinity) : undefined;
    if (hops) {
      this.enlarge(this.layout.groomingArc(server, from, hops) >> 1);
      return true;
    }
    const count = Math.max(1, Math.floor(Math.min(volume, this.supply.width) / layers[layer].unit));
    const span = this.thoroughly(() => finder.span(layer, from, to, count));
    for (const arc of span ?? []) this.enlarge(arc >> 1, count * layers[layer].unit);
    return span !== undefined;
  }

  /** Hops for an amount of a restored commodity in a failure, at any price. The caller gives them room. */
  connect(k: number, amount: number, failure: number): Arc[] | undefined {
    const { finder } = this;
    const { layer, from, to, demands } = this.layout.commodities[k];
    finder.arcCosts.riskPenalties.clear();
    finder.arcCosts.riskPenalties.add(failure, Infinity);
    return this.thoroughly(() => finder.span(layer, from, to, amount, demands[0]));
  }

  private thoroughly(find: () => Arc[] | undefined): Arc[] | undefined {
    this.finder.thorough = true;
    const hops = find();
    this.finder.thorough = false;
    return hops;
  }

  /** A link between the ends that takes the layer's routes, or -1. */
  private linkFor({ layer, from, to, avoids = -1 }: Opening): number {
    const { links, nodes, directions } = this.layout.network;
    const suitable = nodes[from].links.filter((e) => {
      const link = links[e];
      const joins = link.to === to || (link.from === to && !directions.oneWayHops);
      return joins && link.supports[layer] && !link.failures.includes(avoids);
    });
    return suitable.length > 0 ? this.random.pick(suitable) : -1;
  }

  /** The layer of a new grooming path; -1 leaves the choice to the full search. */
  private serverFor({ layer, from, to, volume, server }: Opening): number {
    const { random, reach } = this;
    const { layers, nodes } = this.layout.network;
    const servers = layers[layer].carriers.filter((l) => nodes[from].supports[l] && nodes[to].supports[l]);
    if (servers.length <= 1) return servers[0] ?? -1;
    if (random.next() < STATE_MOVES.anyServerOdds) return random.pick([-1, ...servers]);
    reach.refresh();
    const worthOf = (l: number): number => reach.from(l, from).worth[to];
    const isKept = server !== undefined && servers.includes(server) && random.next() < STATE_MOVES.sameServerOdds;
    if (isKept && (layers[server].carriers.length > 0 || worthOf(server) < Infinity)) return server;
    const useful = volume * geometric(STATE_MOVES.usefulVolume, random.next());
    const rateOf = (l: number): number => worthOf(l) / Math.min(useful, layers[l].unit);
    const best = servers.reduce((a, b) => (rateOf(b) < rateOf(a) ? b : a));
    return worthOf(best) < Infinity ? best : -1;
  }
}
