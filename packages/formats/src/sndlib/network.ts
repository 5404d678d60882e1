import { InputError } from '@plynet/model';
import { optionalQuantity, quantity } from '../input/number.ts';
import type { Draft, ReadContext } from '../readers/reader.ts';
import type { Module, SiteDemand } from '../site-network.ts';
import { RATE, statedUnit } from '../units.ts';

type Field = string | undefined;

export function sndlibModule(capacity: Field, cost: Field, place: string): Module {
  return { capacity: quantity(capacity, 'the capacity', place), cost: quantity(cost ?? 0, 'the cost', place) };
}

export function sndlibDemand(
  id: string,
  ends: [string, string],
  [unit, value, hops]: Field[],
  place: string,
): SiteDemand {
  const routingUnit = optionalQuantity(unit, 'the routing unit', place) ?? 1;
  const maxHops = hops?.toUpperCase() === 'UNLIMITED' ? undefined : optionalQuantity(hops, 'the path length', place);
  if (routingUnit === 0) throw new InputError(`${place}: the routing unit is 0`);
  if (!Number.isInteger(maxHops ?? 0)) throw new InputError(`${place}: the path length ${maxHops} is not whole`);
  return { id, ends, amount: quantity(value, 'the demand value', place), routingUnit, maxHops, place };
}

/** The file's demands and capacities are both in the unit of its META section, if that has one. */
export function inStatedUnit(draft: Draft, unit: Field, file: string, context: ReadContext): Draft {
  const { demands: trafficFile = file } = context.options;
  // The flag for the unit speaks of the traffic, so it says nothing of this file where another has the traffic.
  const options = trafficFile === file ? context.options : {};
  const gbps = statedUnit(RATE, unit, file, { ...context, options });
  if (gbps === undefined) return draft;
  return { ...draft, demands: draft.demands.map((demand) => ({ ...demand, gbps })), capacityGbps: gbps };
}
