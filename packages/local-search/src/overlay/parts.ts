import type { Commodity } from '../state/commodities.ts';
import type { Arc } from '../state/path.ts';

/** Of a leg. */
export const MOST_HOPS = 3;

/** The containers of one mode on one way between two sites. With capacity each way, it is one direction of them. */
export class Hop {
  /** The same containers from the other end. Itself, where both directions share their capacity. */
  back: Hop = this;
  count = 0;
  /** The containers that exist already and stay, and the load of the existing routes. */
  kept = 0;
  keptLoad = 0;
  /** Its grooming path in the layout, from the pair's first site, once it has one. */
  arc: Arc | undefined = undefined;
  /** Its load less its capacity. */
  excess = 0;
  /** The energy of an excess x is slope · x + curve · max(0, x + offset)². */
  slope = 0;
  curve = 0;
  offset = 0;
  /** What lasting overload has added to its price, as a share of its rate. */
  surcharge = 0;
  /** By how much the moves that gave it a container, or took one, have turned out dearer than their estimates. */
  openingError = 0;
  closingError = 0;
  /** As of the last commit. */
  readonly legs: Leg[] = [];

  constructor(
    readonly pair: Pair,
    readonly mode: number,
    readonly way: Arc[],
    readonly km: number,
    /** The failures that hit it. */
    readonly risks: Int32Array,
    /** The size of a container, and the estimated price of a unit of that. */
    readonly width: number,
    readonly rate: number,
  ) {}

  /** The rise in energy from more load. */
  priceOf(volume: number): number {
    const before = this.excess + this.offset;
    const after = before + volume;
    return this.slope * volume + this.curve * ((after > 0 ? after * after : 0) - (before > 0 ? before * before : 0));
  }
}

/** Two sites: in the order of the traffic where that runs one way, and otherwise the lower one first. */
export class Pair {
  /** The two in the other order. Itself, where order does not matter. */
  back: Pair = this;
  /** The hops that it may have, once they are known, and those that have containers. */
  options: Hop[] | undefined = undefined;
  readonly open: Hop[] = [];
  /** Its own traffic: the legs, their volume, and the most of that which one hop can carry. */
  readonly legs: Leg[] = [];
  volume = 0;
  onOneHop = 0;

  constructor(
    readonly from: number,
    readonly to: number,
  ) {}

  across(site: number): number {
    return site === this.from ? this.to : this.from;
  }
}

/** What the legs of one commodity have in common. */
export interface Kind extends Pick<Commodity, 'grain' | 'exposed' | 'maxKm' | 'maxHops'> {
  commodity: number;
  /** The room that an amount of 1 takes. */
  unit: number;
}

/** One copy of a piece of a commodity, on up to three hops in any order. Without a first hop it is unrouted. */
export class Leg {
  first: Hop | undefined = undefined;
  second: Hop | undefined = undefined;
  third: Hop | undefined = undefined;
  /** The other copy under protection. */
  mate: Leg | undefined = undefined;
  /** False while a move has taken it out. */
  isIn = false;
  /** Whether the move at hand has changed it, and its hops before that. */
  isChanged = false;
  oldFirst: Hop | undefined = undefined;
  oldSecond: Hop | undefined = undefined;
  oldThird: Hop | undefined = undefined;

  /** In the base unit. */
  volume: number;

  constructor(
    readonly pair: Pair,
    readonly kind: Kind,
    public amount: number,
  ) {
    this.volume = amount * kind.unit;
  }

  /** By how much the fullest of its hops is overloaded; Infinity without a route. */
  get overload(): number {
    const { first, second, third } = this;
    return first === undefined ? Infinity : Math.max(0, first.excess, second?.excess ?? 0, third?.excess ?? 0);
  }

  /** Changes no load. */
  resize(amount: number): void {
    this.amount = amount;
    this.volume = amount * this.kind.unit;
  }
}
