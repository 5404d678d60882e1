import { quote, UniqueNames } from '../names.ts';
import { unitIn } from '../unit-names.ts';
import { RATE } from '../units.ts';
import { type Column, type Grid, holdsNumbers, matchHeader } from './columns.ts';
import type { List } from './list.ts';
import { ROLES } from './roles.ts';

/** One of several columns of amounts, with the name of its scenario or period. */
export interface Series extends Column {
  name: string;
}

const PERIOD = /(?<![\p{L}\d])(?:(?:fy ?)?20\d\d|fy ?\d\d|(?:year|yr|y|jahr|period|phase) ?\d{1,2})(?![\p{L}\d])/iu;
const SCENARIO = new RegExp(
  '(?<![\\p{L}\\d])(?:scenario ?[\\p{L}\\d]+|day(?:time)?|night(?:time)?|morning|evening|weekday|weekend|summer|winter|' +
    '(?:off.?)?peak|busy.?hour|avg|average|mean|(?:low|medium|mid|high|base|best|worst)(?: case)?|normal|' +
    'optimistic|pessimistic|current|today|forecast|tag|nacht|jour|nuit)(?![\\p{L}\\d])',
  'giu',
);
const BASE = 'base';

/** `Gbps 2027` and `Night (Mbit/s)` are amounts with a name. Undefined for any other header. */
function nameIn(header: string): string | undefined {
  const text = header.slice(0, 80).replaceAll('_', ' ');
  const names = [...(text.match(PERIOD) ?? []), ...(text.match(SCENARIO) ?? [])];
  const rest = text
    .replace(PERIOD, '')
    .replace(SCENARIO, '')
    .replace(/[([][ ,]*[)\]]/, '')
    .trim();
  const match = matchHeader(rest, ROLES.amount);
  return names.length > 0 && (rest === '' || (match && !match.isGuessed)) ? names.join(' ') : undefined;
}

export function hasSeries({ headers }: Grid): boolean {
  return headers.filter(nameIn).length > 1;
}

/** The columns of amounts, the base traffic first. None where there is only one, or the user named the only one. */
export function seriesOf({ headers, rows, columns, context }: List): Series[] {
  const { amount, ...others } = columns;
  const says = (role: 'amount' | 'scenario' | 'ignore', header: string): boolean =>
    Boolean(context.columns?.says(role, header));
  const isChosen = amount !== undefined && says('amount', amount.header);
  const taken = new Set(Object.values(others).map(({ index }) => index));
  const names = new UniqueNames();
  const series = headers.flatMap((header, index): Series[] => {
    const isFree = !isChosen && !taken.has(index) && !says('ignore', header) && holdsNumbers(rows, index);
    const isAmount = index === amount?.index;
    const found = isFree || isAmount ? nameIn(header) : undefined;
    const name = found ?? (says('scenario', header) ? header : isAmount ? BASE : undefined);
    const unit = unitIn(header.replace(PERIOD, '').replace(SCENARIO, ''), RATE);
    return name === undefined ? [] : [{ index, header, unit: unit?.trim() || undefined, name: names.take(name) }];
  });
  if (series.length < 2) return [];
  const isBase = ({ index, name }: Series): boolean =>
    isChosen ? index === amount.index : name.toLowerCase() === BASE;
  const isYearly = arePeriods(series.map(({ name }) => name));
  const rank = (one: Series): number => (isBase(one) ? -1 : isYearly ? Number(/\d+/.exec(one.name)?.[0] ?? 0) : 0);
  // A unit in one header, as in "2026 (Gbps)", "2027", holds for them all.
  const units = [...new Set(series.flatMap(({ unit }) => unit ?? []))];
  const shared = units.length === 1 ? units[0] : undefined;
  return series.toSorted((a, b) => rank(a) - rank(b)).map((one) => ({ ...one, unit: one.unit ?? shared }));
}

/** Whether the names are years, each once, with at most today's traffic beside them. */
export function arePeriods(names: string[]): boolean {
  const periods = names.flatMap((name) => PERIOD.exec(name)?.[0] ?? []);
  const others = names.filter((name) => !PERIOD.test(name));
  const isPresent = others.length <= 1 && others.every((name) => /^(base|current|today)$/i.test(name));
  return periods.length > 0 && new Set(periods).size === periods.length && isPresent;
}

export function seriesText(series: Series[]): string {
  const [base, ...others] = series.map(({ header }) => quote(header));
  const meaning = arePeriods(series.map(({ name }) => name))
    ? `${[base, ...others].join(', ')} are periods, each with an instance of its own`
    : `${base} is the base traffic, and the plan must also carry ${others.join(', ')}`;
  return `${meaning}; --column amount=HEADER takes one alone`;
}
