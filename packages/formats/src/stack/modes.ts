import { defined } from '../defined.ts';
import { denoise } from '../rounding.ts';
import type { Stack, Transceiver } from './schema.ts';

/** A mode with what it takes over from its transceiver. */
export type Mode = Transceiver['modes'][number] & {
  id: string;
  width: number;
  /** Its rate in the base unit. */
  unit: number;
  transceiver: Transceiver;
  /** In the stack file. */
  place: string;
};

/** The element that regenerators make at each site. */
export const REGENERATOR = 'regenerator';

export function modesOf(stack: Stack): Mode[] {
  return (stack.transceivers ?? []).flatMap((transceiver, t) =>
    transceiver.modes.map((mode, m) => ({
      ...factsOf(transceiver),
      ...mode,
      id: modeId(transceiver, mode),
      width: mode.width ?? 1,
      cost: mode.cost ?? transceiver.cost,
      ports: mode.ports ?? transceiver.ports,
      unit: unitOf(stack, mode.rate),
      transceiver,
      place: `transceivers[${t}].modes[${m}]`,
    })),
  );
}

export function modeId({ id }: Transceiver, mode: Transceiver['modes'][number]): string {
  return mode.id ?? `${id}-${mode.rate}`;
}

type Facts = Pick<Transceiver, 'description' | 'partNumber' | 'category' | 'watts' | 'rackUnits'>;

/** What an order says of an item. */
export function factsOf({ description, partNumber, category, watts, rackUnits }: Facts): Facts {
  return defined({ description, partNumber, category, watts, rackUnits });
}

/** A rate in Gbit/s, in the base unit. */
export function unitOf({ gbpsPerUnit = 1 }: Stack, rate: number): number {
  return denoise(rate / gbpsPerUnit);
}

/** The id of the link design, and of the link, between a mode's waves and a regenerator. */
export function regeneratorOf(mode: Mode): string {
  return `${mode.id}-${REGENERATOR}`;
}
