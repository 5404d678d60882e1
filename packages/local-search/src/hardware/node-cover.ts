import { type Card, type Network, type Node, sum } from '@plynet/model';
import { FEASIBILITY } from '@plynet/tolerances';
import { PENALTY } from '../parameters.ts';
import { type Cover, CoverProblem, granuleOf, type Item } from './cover.ts';

/** The cheapest cards and designs for a node's needs. */
export interface NodeHardware {
  cost: number;
  /** How far the needs exceed all that the node can hold, roughly in slots. Zero where they fit. */
  excess: number;
  cards: number[];
  designs: number[];
}

interface Remembered extends NodeHardware {
  need: Float64Array;
  next: Remembered | undefined;
}

/** A multiple of all prices together that no cover would pay. */
const FORBIDDING = 1e7;
const BUCKETS = 1024;
const MOST_REMEMBERED = 50_000;
/** For all choices of cards together. With huge counts, both covers reach their own limits, which would multiply. */
const MOST_HOUSING_BRANCHES = 200_000;

/** Solves and remembers the hardware problem (5), (6) of one kind of node. */
export class NodeCover {
  /** By port type: its share of a full card in a full chassis. Infinity where the node cannot have such a port. */
  readonly portPrices: number[];
  private readonly cardProblem: CoverProblem;
  private readonly designProblem: CoverProblem;
  private readonly switchingGranule: number;
  private readonly mostSwitching: number;
  private readonly rounded: Float64Array;
  private readonly buckets: (Remembered | undefined)[] = new Array(BUCKETS).fill(undefined);
  private remembered = 0;

  constructor(
    private readonly network: Network,
    private readonly node: Node,
  ) {
    const { cards, portTypes, slotTypes } = network;
    const offers = node.offers.filter((offer) => offer.max > 0);
    const slotPrice = (type: number): number =>
      offers.reduce((best, { cost, slots }) => {
        const kinds = slots.filter((count) => count > 0).length;
        return slots[type] > 0 ? Math.min(best, cost / kinds / slots[type]) : best;
      }, Infinity);
    const housed = ({ cost, slots, slotType }: Card): number => cost + (slots > 0 ? slots * slotPrice(slotType) : 0);
    const cardItems = cards.map((card, c): Item => {
      const [cost, min] = [housed(card), node.installedCards[c]];
      return cost < Infinity
        ? { cost, min, max: Infinity, gives: card.ports }
        : { cost: 0, min, max: min, gives: card.ports };
    });
    this.cardProblem = new CoverProblem(cardItems, portTypes.length);
    this.portPrices = portTypes.map((_, p) =>
      cards.reduce((best, card) => (card.ports[p] > 0 ? Math.min(best, housed(card) / card.ports[p]) : best), Infinity),
    );
    this.switchingGranule = granuleOf(offers.map((offer) => offer.switching));
    this.mostSwitching = offers.reduce((most, offer) => Math.max(most, offer.switching), 0) || 1;
    this.rounded = new Float64Array(portTypes.length + 1);

    // Dimensions: slots by type, switching, number of designs. What is lacking is bought at a forbidding price.
    const dimensions = slotTypes.length + 2;
    const forbidding = FORBIDDING * (1 + sum([...offers, ...cards].map((item) => item.cost)));
    const lacking = Array.from({ length: dimensions }, (_, d): Item => {
      const gives = new Array(dimensions).fill(0).with(d, d === slotTypes.length ? this.mostSwitching / 4 : 1);
      return { cost: forbidding, min: 0, max: Infinity, gives, continuous: true, uncounted: true };
    });
    const designs = node.offers.map((offer): Item => ({ ...offer, gives: [...offer.slots, offer.switching, 1] }));
    this.designProblem = new CoverProblem([...designs, ...lacking], dimensions, node.maxDesigns);
  }

  /** The needs start at `offset`: ports by type, then switching. */
  fit(needs: Float64Array, offset: number): NodeHardware {
    const { rounded } = this;
    const last = rounded.length - 1;
    let hash = 0;
    for (let d = 0; d <= last; d++) {
      const need = d === last ? needs[offset + d] / this.switchingGranule : needs[offset + d];
      rounded[d] = Math.ceil(need - FEASIBILITY);
      hash = (Math.imul(hash, 61) + rounded[d]) & (BUCKETS - 1);
    }
    for (let known = this.buckets[hash]; known !== undefined; known = known.next) {
      let d = 0;
      while (d <= last && known.need[d] === rounded[d]) d++;
      if (d > last) return known;
    }
    if (++this.remembered % MOST_REMEMBERED === 0) this.buckets.fill(undefined);
    const { cost, excess, cards, designs } = this.solve(
      rounded.subarray(0, last),
      rounded[last] * this.switchingGranule,
    );
    const hardware = { cost, excess, cards, designs, need: rounded.slice(), next: this.buckets[hash] };
    this.buckets[hash] = hardware;
    return hardware;
  }

  private solve(ports: Float64Array, switching: number): NodeHardware {
    const { network, node } = this;
    const price = (items: { cost: number }[], counts: number[]): number => sum(items.map((x, i) => x.cost * counts[i]));
    const house = (cards: number[]): Cover | undefined => {
      const slots = network.slotTypes.map(() => 0);
      for (const [c, card] of network.cards.entries()) slots[card.slotType] += cards[c] * card.slots;
      return this.designProblem.solve([...slots, switching, node.minDesigns]);
    };
    const lastBranch = this.designProblem.branchCount + MOST_HOUSING_BRANCHES;
    const full = (cards: number[]): number =>
      this.designProblem.branchCount > lastBranch
        ? Infinity
        : price(network.cards, cards) + (house(cards)?.cost ?? Infinity);
    const cards = this.cardProblem.solve(ports, full)?.counts;
    const housing = cards && house(cards)?.counts;
    if (!cards || !housing) {
      return {
        cost: 0,
        excess: 1 + sum([...ports]),
        cards: node.installedCards,
        designs: node.offers.map((o) => o.min),
      };
    }
    const designs = housing.slice(0, node.offers.length);
    const lacking = sum(housing.slice(node.offers.length));
    const cost = price(network.cards, cards) + price(node.offers, designs);
    return { cost, excess: lacking > 0 ? PENALTY.baseExcess + lacking : 0, cards, designs };
  }
}

/** By node. Nodes with the same choices share one cover, and so what it remembers. */
export function nodeCovers(network: Network): NodeCover[] {
  const kinds = new Map<string, NodeCover>();
  return network.nodes.map((node) => {
    const key = JSON.stringify([node.offers, node.minDesigns, node.maxDesigns, node.installedCards]);
    const cover = kinds.get(key) ?? new NodeCover(network, node);
    kinds.set(key, cover);
    return cover;
  });
}
