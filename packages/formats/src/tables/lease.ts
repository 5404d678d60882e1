import { InputError } from '@plynet/model';
import { quote, wordKey } from '../names.ts';
import { wordsOf } from '../unit-names.ts';
import { LENGTH } from '../units.ts';
import type { List } from './list.ts';
import type { Row } from './sheet.ts';

const PAYMENTS_A_YEAR: [RegExp, number][] = [
  [/^(month|monthly|mo|mth|mrc|monat|mois)$/, 12],
  [/^(quarter|quarterly|qtr)$/, 4],
  [/^(year|yearly|yr|y|a|pa|an|annum|annual|jahr)$/, 1],
];
const MULTIPLES: [RegExp, number][] = [
  [/(?<![a-z])k ?([€$£]|eur|usd|gbp|chf)|([€$£]|eur|usd|gbp|chf) ?k(?![a-z])|\bteur\b|\bthousands?\b|000s?\b/i, 1000],
  [/(?<![a-z/])m ?([€$£]|eur|usd|gbp|chf)|[€$£]m(?![a-z])|\bmillions?\b/i, 1_000_000],
];
/** A lease's term is no price. */
const DURATION = /[([] ?(in )?(years?|yrs?|months?)[)\]]/i;

/** Reads a fibre's lease for one year, in whole units of the currency, from such as `Lease (k€/month)` or `EUR/km`. */
export function leases(list: List): (row: Row, km: number | undefined, place: string) => number | undefined {
  const header = list.columns.lease?.header;
  if (header === undefined || DURATION.test(header)) return () => undefined;
  const words = wordsOf(header).map(wordKey);
  const payments = PAYMENTS_A_YEAR.find(([period]) => words.some((word) => period.test(word)))?.[1];
  const factor = (payments ?? 1) * (MULTIPLES.find(([multiple]) => multiple.test(header))?.[1] ?? 1);
  const perUnit = words.find(
    (word) => word !== 'in' && (word !== 'm' || /(\/|per )m\b/.test(header)) && LENGTH.factorOf(word),
  );
  const perKm = perUnit === undefined ? undefined : LENGTH.factorOf(perUnit);
  if (payments === undefined || factor !== 1 || perKm) {
    const times = [factor !== 1 && factor, perUnit && `the length in ${perUnit}`]
      .filter(Boolean)
      .map((by) => ` × ${by}`);
    list.context.notes.add('assumed', `${list.sheet.place}: a year's lease is ${quote(header)}${times.join('')}`);
  }
  const priceOf = list.numbers('lease', 'the lease');
  return (row, km, place) => {
    const price = priceOf(row);
    if (!price || perKm === undefined) return price && price * factor;
    if (km === undefined) throw new InputError(`${place}: the lease is by length, and the length is missing`);
    return (price * factor * km) / perKm;
  };
}
