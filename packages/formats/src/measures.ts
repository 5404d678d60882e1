import type { InputContext } from './input/context.ts';
import { isAbsent, plainNumber, quantity } from './input/number.ts';
import { wordKey } from './names.ts';
import { partsOf } from './tables/cells.ts';
import { loneNumber } from './tables/numbers.ts';
import { unitIn, unitNames } from './unit-names.ts';
import { type Dimension, knownUnit, LENGTH, RATE, statedUnit } from './units.ts';

export const LENGTH_WORD =
  '(length|len|distance|dist|lange|laenge|entfernung|longueur|longitud|distancia|lunghezza|dlugosc)';
export const LINE_WORD =
  '(fibre|fiber|route|link|span|cable|path|section|segment|sheath|total|optical|otdr|physical|measured|actual|est|estimated)';
/** What a fibre's length is called, as a `wordKey` without the unit. */
const LENGTH_NAME = new RegExp(`^(${LINE_WORD}{0,2}${LENGTH_WORD}|${LINE_WORD}?)$`);
export const LENGTH_UNIT_NAME = new RegExp(
  `^${LINE_WORD}{0,2}${LENGTH_WORD}?(units?|uom|unitofmeasure|einheit|unite)$`,
);

/** A number, or text such as `850 m` or `80,5`, whose own unit goes before any other. */
function measure(
  dimension: Dimension,
  value: unknown,
  unit: string | undefined,
  place: string,
  context: InputContext,
): { value: number; factor?: number } {
  const what = `the ${dimension.name}`;
  const text = typeof value === 'string' && Number.isNaN(plainNumber(value)) ? value.trim() : '';
  const [digits, own] = partsOf(text);
  const written = loneNumber(digits, context.options.decimal, place);
  return {
    value: quantity(Number.isNaN(written) ? value : written, what, place),
    factor: own ? knownUnit(dimension, own, place) : statedUnit(dimension, unit, place, context),
  };
}

/** A fibre's length in km. `unit` is what the file states for it, if anything. Undefined where the value is absent. */
export function readLength(
  value: unknown,
  unit: string | undefined,
  place: string,
  context: InputContext,
): number | undefined {
  if (isAbsent(value)) return undefined;
  const length = measure(LENGTH, value, unit, place, context);
  return length.value * (length.factor ?? 1);
}

/** A demand's `amount` and `gbps`. `unit` is what the file states for it, if anything. */
export function readRate(
  value: unknown,
  unit: string | undefined,
  place: string,
  context: InputContext,
): { amount: number; gbps?: number } {
  const rate = measure(RATE, value, unit, place, context);
  return { amount: rate.value, gbps: rate.factor };
}

/**
 * The length in km among the freely named attributes of an edge or a feature: `km`, `dist`, `length_ft`, or `length`
 * beside `length_unit`. `fileUnit` is what the file's metadata states.
 */
export function lengthAmong(
  attributes: Iterable<readonly [name: string, value: unknown]>,
  fileUnit: string | undefined,
  place: string,
  context: InputContext,
): number | undefined {
  let ownUnit: string | undefined;
  let best: { rank: number; value: unknown; unit?: string } | undefined;
  for (const [name, value] of attributes) {
    if (isAbsent(value) || context.columns?.take('ignore', name)) continue;
    if (context.columns?.take('length', name)) {
      best = { rank: -1, value, unit: unitIn(name, LENGTH) };
      continue;
    }
    if (context.columns?.take('length-unit', name) || LENGTH_UNIT_NAME.test(wordKey(name))) {
      // A bare "unit" may belong to another attribute.
      const unit = String(value);
      if (!/^(units?|uom)$/i.test(name)) ownUnit = unit;
      else if (LENGTH.factorOf(unit) || !RATE.factorOf(unit)) ownUnit ??= unit;
      continue;
    }
    const found = lengthName(name);
    if (!found || (found.isUnknown && Number.isNaN(plainNumber(value)))) continue;
    const rank = found.isUnknown ? 2 : found.unit === undefined ? 1 : 0;
    if (!best || rank < best.rank) best = { rank, value, unit: found.unit };
  }
  if (!best) return undefined;
  if (best.unit === undefined && ownUnit !== undefined && !Number.isNaN(plainNumber(best.value))) {
    return quantity(best.value, 'the length', place) * knownUnit(LENGTH, ownUnit, place);
  }
  return readLength(best.value, best.unit ?? fileUnit, place, context);
}

/** Undefined where the name is not that of a fibre's length. */
export function lengthName(name: string): { unit?: string; isUnknown: boolean } | undefined {
  for (const { stem, unit } of unitNames(name, LENGTH)) {
    const isKnown = unit !== undefined && LENGTH.factorOf(unit) !== undefined;
    // "fibre" alone is a length only with a unit, as in "fibre_km".
    const isLength = LENGTH_NAME.test(stem) && (isKnown || new RegExp(LENGTH_WORD).test(stem));
    if (isLength) return { unit, isUnknown: unit !== undefined && !isKnown };
  }
  return undefined;
}
