import { InputError, type Instance, type Plan, sum } from '@plynet/model';
import { defined } from '../defined.ts';
import { quote } from '../names.ts';
import type { Link, Node } from './places.ts';

type Holder = Node | Link;
type Offer = Exclude<NonNullable<Holder['designs']>[number], string>;

export function offersOf({ designs = [] }: Holder): Offer[] {
  return designs.map((entry) => (typeof entry === 'string' ? { id: entry } : entry));
}

/** Counts by catalogue id. */
export class Counts extends Map<string, number> {
  add(id: string, count: number): void {
    if (count > 0) this.set(id, this.of(id) + count);
  }

  of(id: string): number {
    return this.get(id) ?? 0;
  }

  get total(): number {
    return sum([...this.values()]);
  }
}

/** What is installed at one node or link. */
export interface Holding {
  designs: Counts;
  cards: Counts;
  /** The last row that put something there. */
  place?: string;
}

/** The installed hardware of an instance. */
export class Stock {
  private readonly holdings = new Map<Holder, Holding>();

  at(holder: Holder): Holding {
    const holding = this.holdings.get(holder) ?? { designs: new Counts(), cards: new Counts() };
    this.holdings.set(holder, holding);
    return holding;
  }

  /** Takes in what the instance states as installed. A table may list the same things, so the larger count holds. */
  include({ nodes, links }: Instance): void {
    const raise = (counts: Counts, id: string, count = 0): void => counts.add(id, count - counts.of(id));
    for (const holder of [...nodes, ...links]) {
      for (const { id, min } of offersOf(holder)) raise(this.at(holder).designs, id, min);
    }
    for (const node of nodes) {
      for (const [id, count] of Object.entries(node.cards ?? {})) raise(this.at(node).cards, id, count);
    }
  }

  /** The instance with this hardware as its least. */
  installedIn(instance: Instance): Instance {
    const nodes = instance.nodes.map((node) => {
      const { cards } = this.at(node);
      return defined({ ...this.withMinimums(node), cards: cards.size > 0 ? Object.fromEntries(cards) : undefined });
    });
    return { ...instance, nodes, links: instance.links.map((link) => this.withMinimums(link)) };
  }

  asHardware({ nodes, links }: Instance): Pick<Plan, 'nodes' | 'links'> {
    const designsOf = (holder: Holder): Record<string, number> => Object.fromEntries(this.at(holder).designs);
    return {
      nodes: nodes.map((node) => ({
        id: node.id,
        designs: designsOf(node),
        cards: Object.fromEntries(this.at(node).cards),
      })),
      links: links.map((link) => ({ id: link.id, designs: designsOf(link) })),
    };
  }

  private withMinimums<H extends Holder>(holder: H): H {
    const { designs: counts, place = 'the installed network' } = this.at(holder);
    if (counts.size === 0) return holder;
    const refuse = (count: number, what: string, most = Infinity): void => {
      if (count > most)
        throw new InputError(`${place}: ${quote(holder.id)} has ${count} ${what}, and takes ${most} at most`);
    };
    refuse(counts.total, 'chassis or systems', holder.maxDesigns);
    const designs = offersOf(holder).map((offer, i) => {
      refuse(counts.of(offer.id), `of ${quote(offer.id)}`, offer.max);
      return counts.has(offer.id) ? { ...offer, min: counts.of(offer.id) } : holder.designs?.[i];
    });
    return { ...holder, designs };
  }
}
