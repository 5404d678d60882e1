import { InputError } from '@plynet/model';
import type { InputContext } from './input/context.ts';
import { quote, wordKey } from './names.ts';
import type { ImportOptions } from './options.ts';

/** A kind of quantity that files state in many units, and that the import keeps in one. */
export interface Dimension {
  name: string;
  /** How many of the kept unit one of the named unit is. Undefined where the name is no such unit. */
  factorOf(unit: string): number | undefined;
  /** For messages. */
  examples: string;
  /** How the user states the unit. */
  flag?: { name: string; option: 'lengthUnit' | 'rateUnit' };
}

function byName(factors: [number, string][]): (unit: string) => number | undefined {
  const known = new Map(factors.flatMap(([factor, names]) => names.split(' ').map((name) => [name, factor] as const)));
  return (unit) => known.get(wordKey(unit));
}

function rateNames(...prefixes: string[]): string {
  const seconds = ['', 's', 'ps', 'sec', 'persec', 'persecond'];
  const bits = ['bit', 'bits'].flatMap((bit) => seconds.map((second) => bit + second));
  return prefixes.flatMap((prefix) => ['bps', 'bs', 'bsec', ...bits].map((ending) => prefix + ending)).join(' ');
}

function metreNames(prefix: string): string {
  return ['metre', 'metres', 'meter', 'meters', 'metros', 'metri'].map((word) => prefix + word).join(' ');
}

/** Kept in km. */
export const LENGTH: Dimension = {
  name: 'length',
  factorOf: byName([
    [1, `km kms ${metreNames('kilo')}`],
    [1 / 1000, `m mtr mtrs ${metreNames('')}`],
    [1 / 100_000, `cm ${metreNames('centi')}`],
    [1.609344, 'mi mile miles mileage'],
    [1.852, 'nmi nauticalmile nauticalmiles'],
    [0.3048, 'kft kilofeet'],
    [0.0009144, 'yd yds yard yards'],
    [0.0003048, 'ft foot feet footage'],
    [0.0000254, 'in inch inches'],
  ]),
  examples: 'km, m, mi or ft',
  flag: { name: '--length-unit', option: 'lengthUnit' },
};

const bitRateOf = byName([
  [1000, `${rateNames('t', 'tera')} t tb`],
  [1, `${rateNames('g', 'giga')} g gb ge gbe gig gige`],
  [1 / 1000, `${rateNames('m', 'mega')} m mb`],
  [1 / 1_000_000, `${rateNames('k', 'kilo')} kb`],
  [1 / 1_000_000_000, rateNames('')],
]);

/** What a signal carries, in Gbit/s. */
const signalRateOf = byName([
  [0.002, 'e1 vc12'],
  [0.045, 'ds3'],
  [0.1, 'fe'],
  [0.155, 'stm1 oc3 oc3c'],
  [0.622, 'stm4 oc12 oc12c'],
  [1.25, 'odu0'],
  [2.5, 'stm16 oc48 oc48c odu1 otu1'],
  [10, 'stm64 oc192 oc192c odu2 otu2 odu2e otu2e'],
  [40, 'stm256 oc768 odu3 otu3'],
  [100, 'odu4 otu4'],
  [200, 'oduc2 otuc2'],
  [400, 'oduc4 otuc4'],
]);

/** `MB/s` means bytes to some and bits to others. */
const BYTES = /^[kKMGT]B(\/s|ps)/;

/** A unit such as `Mbit/s`, a multiple such as `100G`, or a signal such as `STM-16`. */
function rateOf(unit: string): number | undefined {
  const [, multiple = '1', name = unit] = /^([1-9]\d{0,3}(?:\.\d+)?) ?(\p{L}.*)$/u.exec(unit) ?? [];
  const factor = BYTES.test(name) ? undefined : bitRateOf(name);
  return factor === undefined ? signalRateOf(unit) : Number(multiple) * factor;
}

/** Kept in Gbit/s. */
export const RATE: Dimension = {
  name: 'rate',
  factorOf: rateOf,
  examples: 'Gbit/s, Mbit/s or bit/s',
  flag: { name: '--rate-unit', option: 'rateUnit' },
};

/** Kept in ms. */
export const TIME: Dimension = {
  name: 'time',
  factorOf: byName([
    [1000, 's sec secs second seconds'],
    [1, 'ms msec msecs millisecond milliseconds'],
    [1 / 1000, 'us μs usec μsec microsecond microseconds'],
  ]),
  examples: 'ms or µs',
};

/** Kept in W. */
export const POWER: Dimension = {
  name: 'power',
  factorOf: byName([
    [1, 'w watt watts'],
    [1000, 'kw kilowatt kilowatts'],
  ]),
  examples: 'W or kW',
};

export const RACK: Dimension = { name: 'rack space', factorOf: byName([[1, 'u ru he']]), examples: 'U' };

export const LOSS: Dimension = { name: 'loss', factorOf: byName([[1, 'db']]), examples: 'dB' };

/** The factor of a unit that one value states for itself. An unknown unit is refused by name. */
export function knownUnit(dimension: Dimension, unit: string, place: string, remedy = ''): number {
  const factor = dimension.factorOf(unit);
  if (factor !== undefined) return factor;
  throw new InputError(
    `${place}: ${quote(unit)} is no known unit of ${dimension.name}, such as ${dimension.examples}${remedy}`,
  );
}

/** The factor of `--length-unit` or `--rate-unit`, where it is given. */
export function flaggedUnit(dimension: Dimension, options: ImportOptions): number | undefined {
  const { flag } = dimension;
  const unit = flag && options[flag.option];
  return flag && unit !== undefined ? knownUnit(dimension, unit, flag.name) : undefined;
}

/**
 * The factor for fibre lengths or traffic amounts, from the unit that a header, a key or the file's metadata states.
 * The user's flag goes before it. Undefined where nobody names a unit.
 */
export function statedUnit(
  dimension: Dimension,
  unit: string | undefined,
  place: string,
  { options, notes }: InputContext,
): number | undefined {
  const flagged = flaggedUnit(dimension, options);
  if (!unit?.trim()) return flagged;
  const flag = dimension.flag?.name;
  if (flagged === undefined) return knownUnit(dimension, unit, place, flag && `; ${flag} says what it is`);
  if ((dimension.factorOf(unit) ?? flagged) !== flagged) {
    notes.add('warning', `${flag} overrides the unit ${quote(unit)} that the file states`);
  }
  return flagged;
}

export const kmPer = LENGTH.factorOf;
export const gbpsPer = RATE.factorOf;
