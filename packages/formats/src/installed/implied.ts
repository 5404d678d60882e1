import { byId, countOf, InputError, type Instance, sum } from '@plynet/model';
import { exceeds, roundUp } from '@plynet/tolerances';
import { quote } from '../names.ts';
import type { Notes } from '../notes.ts';
import { takesCard } from './equipment.ts';
import type { Link, Node } from './places.ts';
import { Counts, offersOf, type Stock } from './stock.ts';
import type { Wave } from './wave.ts';

/** Something that can be installed, and what it gives, by type. */
interface Supplier {
  id: string;
  cost: number;
  gives: Record<string, number> | undefined;
}

const CAPACITY = 'capacity';

/** Completes a stock with the hardware that its waves, systems and cards need, of the cheapest kind. */
export class Implied {
  private readonly systems;
  private readonly chassis;
  private readonly cards;

  constructor(
    private readonly instance: Instance,
    private readonly stock: Stock,
    private readonly notes: Notes,
  ) {
    this.systems = byId(instance.linkDesigns);
    this.chassis = byId(instance.nodeDesigns);
    this.cards = byId(instance.cards);
  }

  /** Cards that a table lists go into the chassis that it lists, or else into one chassis. */
  houseListedCards(node: Node): void {
    const { designs, cards, place } = this.stock.at(node);
    const suppliers = this.chassisOf(node);
    const lacking = lack(this.slotsTaken(cards), designs, suppliers);
    if (lacking.size === 0 || place === undefined) return;
    const holdsAll = ({ gives }: Supplier): boolean =>
      [...lacking].every(([type, count]) => countOf(gives, type) >= count);
    if (designs.size === 0 && suppliers.some(holdsAll)) return;
    const [[type]] = [...lacking].toSorted((a, b) => b[1] - a[1]);
    const given = (supplier: Supplier): number => countOf(supplier.gives, type);
    const room =
      designs.size > 0
        ? `its chassis have ${sum(suppliers.map((supplier) => designs.of(supplier.id) * given(supplier)))}`
        : `no chassis has more than ${Math.max(...suppliers.map(given))}; list its chassis if there are several`;
    throw new InputError(
      `${place}: the cards of ${quote(node.id)} take ${this.slotsTaken(cards).of(type)} slots of type ${type}, and ${room}`,
    );
  }

  carry(waves: Wave[]): void {
    const loads = new Map<Link, number>();
    for (const { links, layer, count, place } of waves) {
      for (const link of links) {
        loads.set(link, (loads.get(link) ?? 0) + count * (countOf(link.footprint, layer.id) || layer.unit));
        this.stock.at(link).place ??= place;
      }
    }
    for (const [link, load] of loads) {
      const suppliers = offersOf(link).map(({ id, cost }) => {
        const design = this.systems.get(id);
        return { id, cost: cost ?? design?.cost ?? 0, gives: { [CAPACITY]: design?.capacity ?? 0 } };
      });
      this.cover(link, 'designs', new Counts([[CAPACITY, load]]), suppliers);
    }
  }

  /** Cards for the ports of the links, and chassis for the cards. */
  equipNodes(): void {
    const ports = new Map(this.instance.nodes.map((node) => [node.id, { node, needed: new Counts() }]));
    for (const link of this.instance.links) {
      const { designs, place } = this.stock.at(link);
      for (const { node, needed } of link.ends.flatMap((end) => ports.get(end) ?? [])) {
        for (const [id, count] of designs) addTimes(needed, this.systems.get(id)?.ports, count);
        this.stock.at(node).place ??= place;
      }
    }
    for (const { node, needed } of ports.values()) {
      const fitting =
        needed.size > 0 ? [...this.cards.values()].filter((card) => takesCard(this.instance, node, card)) : [];
      this.cover(
        node,
        'cards',
        needed,
        fitting.map(({ id, cost = 0, ports: gives }) => ({ id, cost, gives })),
      );
      this.cover(node, 'designs', this.slotsTaken(this.stock.at(node).cards), this.chassisOf(node));
    }
  }

  private chassisOf(node: Node): Supplier[] {
    return offersOf(node).map(({ id, cost }) => {
      const design = this.chassis.get(id);
      return { id, cost: cost ?? design?.cost ?? 0, gives: design?.slots };
    });
  }

  private slotsTaken(cards: Counts): Counts {
    const slots = new Counts();
    for (const [id, count] of cards) {
      const card = this.cards.get(id);
      if (card) slots.add(card.slotType, count * (card.slots ?? 1));
    }
    return slots;
  }

  /** Adds what is lacking, type by type. It prefers the fewest items, as a site has one chassis where one will do. */
  private cover(holder: Node | Link, kind: 'designs' | 'cards', needed: Counts, suppliers: Supplier[]): void {
    const { [kind]: counts, place = 'the installed network' } = this.stock.at(holder);
    for (let lacking = lack(needed, counts, suppliers); lacking.size > 0; lacking = lack(needed, counts, suppliers)) {
      const [first] = lacking.keys();
      const options = suppliers
        .filter(({ gives }) => countOf(gives, first) > 0)
        .map(({ id, cost, gives }) => {
          const each = [...lacking].map(([type, count]) =>
            countOf(gives, type) > 0 ? roundUp(count / countOf(gives, type)) : 0,
          );
          return { id, cost, count: Math.max(1, ...each) };
        });
      const [best] = options.toSorted((a, b) => a.count - b.count || a.cost - b.cost);
      if (!best) throw new InputError(`${place}: nothing that ${quote(holder.id)} can take gives ${quote(first)}`);
      counts.add(best.id, best.count);
      const text =
        'hardware that the installed waves, systems and cards need is installed too; --equipment lists your own';
      this.notes.add('assumed', text, `${best.count} ${best.id} at ${holder.id}`);
    }
  }
}

function addTimes(counts: Counts, each: Record<string, number> | undefined, times: number): void {
  for (const [type, count] of Object.entries(each ?? {})) counts.add(type, count * times);
}

/** What is needed beyond what the installed suppliers give. */
function lack(needed: Counts, installed: Counts, suppliers: Supplier[]): Counts {
  const given = new Counts();
  for (const { id, gives } of suppliers) addTimes(given, gives, installed.of(id));
  return new Counts(
    [...needed].flatMap(([type, count]) =>
      exceeds(count, given.of(type)) ? [[type, count - given.of(type)] as const] : [],
    ),
  );
}
