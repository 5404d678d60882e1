import { type Link, type LinkOffer, type Node, sum } from '@plynet/model';
import { FEASIBILITY, MARGIN, NOISE } from '@plynet/tolerances';
import { PRICES } from '../parameters.ts';
import { CoverProblem, granuleOf, type Item } from './cover.ts';
import type { NodeCover } from './node-cover.ts';

/** One step of a link's cost as a function of its load. */
export interface Step {
  counts: number[];
  systems: number;
  capacity: number;
  /** Designs and setup. */
  cost: number;
  /** By port type, at each end. */
  ports: number[];
  /** The estimated price of those ports at both ends. */
  portWorth: number;
  /** The capacity that this step adds to the next cheaper one, and what it adds to the price; -1 until known. */
  width: number;
  rise: number;
}

const MOST_REMEMBERED = 100_000;

/**
 * The cheapest designs for each load of one link. Which are cheapest depends on the cards at its ends, so there are
 * several rules for the search to choose from: 0 prices ports by their share of a card, 1 takes the least capacity,
 * 2 takes ports as free, and each further one favours one design.
 */
export class LinkCover {
  readonly rules: number;
  /** Whether the choice of designs matters to the hardware at its ends. */
  readonly touchesNodes: boolean;
  readonly mostCapacity: number;
  readonly mostSystems: number;
  /** The design that is the best buy: its price for a unit of capacity, ports included, and its capacity. */
  readonly rate: number = 0;
  readonly module: number = 0;
  /** The same of the smallest design, by a share of which the link may be overbooked. */
  readonly thinRate: number = 0;
  readonly thinModule: number = 0;
  private readonly offers: LinkOffer[];
  private readonly portWorths: number[];
  /** Zero where capacity is continuous. */
  private readonly granule: number;
  private readonly problems: CoverProblem[] = [];
  /** By rule and systems, then by load in granules. */
  private readonly steps: Step[][] = [];
  private remembered = 0;

  constructor(
    private readonly link: Link,
    ends: { node: Node; cover: NodeCover }[],
    private readonly portTypes: number,
  ) {
    const worth = ({ ports }: LinkOffer): number =>
      sum(ends.flatMap(({ cover }) => ports.map((count, p) => (count > 0 ? count * cover.portPrices[p] : 0))));
    this.offers = link.offers.map((offer) => (worth(offer) < Infinity ? offer : { ...offer, max: offer.min }));
    this.portWorths = link.offers.map((offer) => (worth(offer) < Infinity ? worth(offer) : 0));
    const open = this.offers.filter((offer) => offer.max > offer.min);
    this.touchesNodes = ends.some(({ node }) => node.switching === 'capacity') || open.some((o) => sum(o.ports) > 0);
    this.rules = open.length > 1 && this.touchesNodes ? 3 + this.offers.length : 1;
    this.granule = open.some((o) => o.continuous) ? 0 : granuleOf(this.offers.map((offer) => offer.capacity));

    let room = link.maxDesigns - sum(this.offers.map((offer) => offer.min));
    [this.mostCapacity, this.mostSystems] = [0, 0];
    for (const { min, max, capacity, continuous } of this.offers.toSorted((a, b) => b.capacity - a.capacity)) {
      const more = Math.max(0, Math.min(max - min, continuous ? room : Math.floor(room)));
      if (room < Infinity) room -= more;
      this.mostSystems += min + more;
      if (capacity > 0) this.mostCapacity += (min + more) * capacity;
    }
    for (const [d, { cost, capacity, min, max, continuous }] of this.offers.entries()) {
      const rate = (cost + this.portWorths[d]) / capacity;
      if (max === min || capacity === 0) continue;
      const isThinnest = this.granule > 0 && capacity < (this.thinModule || Infinity);
      if (isThinnest) [this.thinRate, this.thinModule] = [rate + NOISE, capacity];
      if (this.module === 0 || rate < this.rate)
        [this.rate, this.module] = [rate, continuous ? Number.MIN_VALUE : capacity];
    }
  }

  /** The step for a load and a least number of designs, or the highest one where the link cannot take as much. */
  step(rule: number, load: number, systems: number): Step {
    const need = Math.min(load, this.mostCapacity);
    const count = systems > this.mostSystems ? Math.floor(this.mostSystems) : systems;
    if (this.granule === 0) return this.solve(rule, need > NOISE ? need : 0, count);
    const granules = need > FEASIBILITY ? Math.ceil((need - FEASIBILITY) / this.granule - NOISE) : 0;
    const step = this.stepAt(rule, granules, count);
    if (step.width < 0) this.measure(step, rule, granules, count);
    return step;
  }

  private stepAt(rule: number, granules: number, systems: number): Step {
    const table = systems * this.rules + rule;
    const known = this.steps[table]?.[granules];
    return known !== undefined
      ? known
      : this.remember(table, granules, this.solve(rule, granules * this.granule, systems));
  }

  private remember(table: number, granules: number, step: Step): Step {
    if (++this.remembered % MOST_REMEMBERED === 0) this.steps.length = 0;
    step.width = -1;
    this.steps[table] ??= [];
    this.steps[table][granules] = step;
    return step;
  }

  /** Finds the next cheaper step by bisection. */
  private measure(step: Step, rule: number, granules: number, systems: number): void {
    const price = (other: Step): number => other.cost + other.portWorth;
    let [cheaper, same] = [-1, granules];
    while (same - cheaper > 1) {
      const middle = Math.floor((cheaper + same) / 2);
      if (price(this.stepAt(rule, middle, systems)) < price(step) - NOISE) cheaper = middle;
      else same = middle;
    }
    step.width = step.capacity - Math.max(0, cheaper) * this.granule;
    step.rise = cheaper < 0 ? 0 : price(step) - price(this.stepAt(rule, cheaper, systems));
  }

  private solve(rule: number, load: number, systems: number): Step {
    const { link, offers } = this;
    this.problems[rule] ??= new CoverProblem(this.itemsOf(rule), 2, link.maxDesigns);
    const cover = this.problems[rule].solve([load, Math.max(systems, link.minDesigns)]);
    const counts = cover?.counts ?? offers.map((offer) => offer.min);
    const ports = new Array(this.portTypes).fill(0);
    const step = { counts, systems: 0, capacity: 0, cost: 0, ports, portWorth: 0, width: 0, rise: 0 };
    for (let d = 0; d < offers.length; d++) {
      step.systems += counts[d];
      step.capacity += counts[d] * offers[d].capacity;
      step.cost += counts[d] * offers[d].cost;
      step.portWorth += counts[d] * this.portWorths[d];
      for (let p = 0; p < ports.length; p++) ports[p] += counts[d] * offers[d].ports[p];
    }
    if (step.systems > 0) step.cost += link.setupCost;
    return step;
  }

  private itemsOf(rule: number): Item[] {
    return this.offers.map(({ cost, min, max, capacity, continuous }, d) => {
      const price = cost + this.portWorths[d] + NOISE;
      const byRule = [price, capacity + MARGIN * price, cost + MARGIN * price];
      return {
        cost: byRule[rule] ?? (rule - 3 === d ? PRICES.favouredDesign * price : price),
        min,
        max,
        gives: [capacity, 1],
        continuous,
      };
    });
  }
}
