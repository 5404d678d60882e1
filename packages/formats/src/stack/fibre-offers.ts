import { byId, type Instance, sum } from '@plynet/model';
import { roundUp } from '@plynet/tolerances';
import { defined } from '../defined.ts';
import { labelOf } from '../names.ts';
import type { Notes } from '../notes.ts';
import { roundTo } from '../rounding.ts';
import type { Fibre } from '../site-network.ts';
import type { Stack } from './schema.ts';

type Offer = Exclude<NonNullable<Instance['links'][number]['designs']>[number], string>;
type Part = NonNullable<Offer['parts']>[number];

const LEASE = { id: 'lease', description: 'Lease of a fibre pair', category: 'Leases' };

/** The designs that a fibre can have, each at its price there, with its amplifiers and its lease as parts. */
export function fibreOffers(
  stack: Pick<Stack, 'name' | 'fibre' | 'linkDesigns'>,
  notes: Notes,
): (fibre: Fibre) => Offer[] {
  const catalogue = byId(stack.linkDesigns);
  const heedsLoss = stack.fibre.designs.some(({ amplifiers }) => amplifiers?.everyDb);
  return (fibre) => {
    const { km = 0, lossDb = 0 } = fibre;
    if (lossDb > 0 && !heedsLoss) {
      notes.add(
        'warning',
        `the fibres' loss is left out, as the stack ${stack.name} places no amplifiers by it; ip-optical does`,
      );
    }
    const lease: Part = { ...LEASE, count: 1, cost: leaseOf(fibre, stack, notes) };
    return stack.fibre.designs
      .filter(({ maxKm = Infinity }) => km <= maxKm)
      .map(({ id, costPerKm = 0, amplifiers }) => {
        const parts: Part[] = [];
        const count = amplifiers
          ? roundUp(Math.max(km / amplifiers.everyKm, lossDb / (amplifiers.everyDb ?? Infinity))) - 1
          : 0;
        if (amplifiers && count > 0) {
          const { description, partNumber, cost } = amplifiers;
          parts.push(defined({ id: amplifiers.id, description, partNumber, count, cost }));
        }
        if (lease.cost > 0) parts.push({ ...lease });
        const own = roundTo((catalogue.get(id)?.cost ?? 0) + costPerKm * km, 2);
        if (parts.length === 0) return { id, cost: own };
        return { id, cost: roundTo(own + sum(parts.map((part) => part.count * part.cost)), 6), parts };
      });
  };
}

function leaseOf(fibre: Fibre, stack: Pick<Stack, 'name' | 'fibre'>, notes: Notes): number {
  if (!stack.fibre.lease) {
    const text = `leases are left out, as the stack ${stack.name} has no "fibre.lease" to price them; ip-optical has`;
    if (fibre.lease) notes.add('warning', text, labelOf(fibre));
    return 0;
  }
  const { perKm = 0, scale = 1, years = 1 } = stack.fibre.lease;
  if (fibre.lease === undefined) return roundTo(years * perKm * (fibre.km ?? 0), 2);
  const cost = roundTo(years * scale * fibre.lease, 2);
  if (fibre.lease > 0 && years * scale !== 1) {
    const text = `a lease is for one year, ${years} are paid, and ${scale} times that is in the stack's prices`;
    notes.add('assumed', text, `${labelOf(fibre)} ${fibre.lease} to ${cost}`);
  }
  return cost;
}
