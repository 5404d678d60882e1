import type { Backend } from '@plynet/lp';
import { everyRoute, loadsOf, type Network, type Solution, sum } from '@plynet/model';
import { FEASIBILITY, MARGIN, NOISE, roundUp } from '@plynet/tolerances';
import { cheapestFit, type Fit } from './node-fit.ts';

/** One more system on a link, with the hardware that both ends then need. */
export interface Quote {
  designs: number[];
  fits: Fit[];
  price: number;
  capacity: number;
}

const weighted = <T>(items: T[], counts: number[], value: (item: T) => number): number =>
  sum(items.map((item, i) => counts[i] * value(item)));

/** The hardware of a solution, which it adds to in place. */
export class Equipment {
  /** By link: the whole number of designs installed. */
  readonly systems: number[];
  /** Told of each link that has gained a system. */
  onBuy?: (link: number) => void;
  /** The hops of routes in further states. What they leave free is not worked out, and counts as nothing. */
  private readonly reserved: Set<number>;
  private knownSpare: number[] | undefined;
  private readonly quotes = new Map<number, Quote | undefined>();

  constructor(
    private readonly network: Network,
    private readonly solution: Solution,
    private readonly backend: Backend,
  ) {
    this.systems = solution.linkDesigns.map((counts) => Math.floor(sum(counts)));
    const further = everyRoute({ ...solution, routes: [] });
    this.reserved = new Set(further.flatMap(({ hops, backup = [] }) => [...hops, ...backup]));
  }

  /** By link: the capacity that is free in both directions. */
  spare(): readonly number[] {
    this.knownSpare ??= this.measureSpare();
    return this.knownSpare;
  }

  loadsChanged(): void {
    this.knownSpare = undefined;
  }

  measureSpare(): number[] {
    const { forward, backward } = loadsOf(this.network, this.solution, true);
    return this.network.links.map(({ offers }, e) => {
      const capacity = weighted(offers, this.solution.linkDesigns[e], (offer) => offer.capacity);
      const spare = capacity - Math.max(forward[e], backward[e]);
      return this.reserved.has(e) ? Math.min(0, spare) : spare;
    });
  }

  /** The cheapest way to one more system; undefined where the link or an end of it is full. */
  quote(link: number): Quote | undefined {
    if (!this.quotes.has(link)) {
      const quotes = this.network.links[link].offers.flatMap((_, offer) => this.quoteOffer(link, offer) ?? []);
      this.quotes.set(link, quotes.sort((a, b) => a.price - b.price)[0]);
    }
    return this.quotes.get(link);
  }

  /** Adds a system to a link, and says whether that could be done. */
  buy(link: number): boolean {
    const quote = this.quote(link);
    if (!quote) return false;
    const { from, to } = this.network.links[link];
    this.solution.linkDesigns[link] = quote.designs;
    this.knownSpare = undefined;
    this.systems[link] = Math.floor(sum(quote.designs));
    for (const [end, v] of [from, to].entries()) {
      this.solution.nodeDesigns[v] = quote.fits[end].designs;
      this.solution.cards[v] = quote.fits[end].cards;
      for (const neighbour of this.network.nodes[v].links) this.quotes.delete(neighbour);
    }
    this.onBuy?.(link);
    return true;
  }

  /** Buys until each link has the capacity for its load. */
  coverLoads(): boolean {
    for (const [link, spare] of this.spare().entries()) {
      for (let missing = -spare; missing > MARGIN; ) {
        const gain = this.quote(link)?.capacity ?? 0;
        if (gain === 0 || !this.buy(link)) return false;
        missing -= gain;
      }
    }
    return true;
  }

  private quoteOffer(link: number, index: number): Quote | undefined {
    const { offers, maxDesigns, setupCost, from, to } = this.network.links[link];
    const offer = offers[index];
    const before = this.solution.linkDesigns[link];
    const total = sum(before);
    const added = offer.continuous ? Math.max(NOISE, 1 - (total % 1)) : 1;
    if (before[index] + added > offer.max + FEASIBILITY || total + added > maxDesigns + FEASIBILITY) return undefined;
    const designs = before.with(index, before[index] + added);
    const fits = [from, to].flatMap((v) => this.fitWith(v, link, designs) ?? []);
    if (fits.length < 2) return undefined;
    const atEnds = sum([from, to].map((v, end) => this.costOf(v, fits[end]) - this.costOf(v, this.fitOf(v))));
    const price = added * offer.cost + (total === 0 ? setupCost : 0) + atEnds;
    return { designs, fits, price: Math.max(0, price), capacity: added * offer.capacity };
  }

  private fitOf(v: number): Fit {
    return { designs: this.solution.nodeDesigns[v], cards: this.solution.cards[v] };
  }

  private costOf(v: number, { designs, cards }: Fit): number {
    const cost = (item: { cost: number }): number => item.cost;
    return weighted(this.network.nodes[v].offers, designs, cost) + weighted(this.network.cards, cards, cost);
  }

  /** The hardware of a node once a link has these designs: the present one where it is enough. */
  private fitWith(v: number, changed: number, designs: number[]): Fit | undefined {
    const { network, solution } = this;
    const node = network.nodes[v];
    const overLinks = (value: (offer: { ports: number[]; capacity: number }) => number): number =>
      sum(
        node.links.map((e) =>
          weighted(network.links[e].offers, e === changed ? designs : solution.linkDesigns[e], value),
        ),
      );
    const present = this.fitOf(v);
    const switched = weighted(node.offers, present.designs, (offer) => offer.switching);
    const ports = network.portTypes.map((_, type) =>
      roundUp(
        overLinks((offer) => offer.ports[type]),
        FEASIBILITY,
      ),
    );
    // Under the other measures a link needs no switching, and the node keeps what it has.
    const switching = node.switching === 'capacity' ? overLinks((offer) => offer.capacity) : switched;
    const hasPorts = ports.every(
      (needed, type) => needed <= weighted(network.cards, present.cards, (card) => card.ports[type]),
    );
    return hasPorts && switching <= switched ? present : cheapestFit(network, v, { ports, switching }, this.backend);
  }
}
