import { KM_PER_MS } from '@plynet/model';
import type { ColumnFlags } from '../column-flags.ts';
import { quote } from '../names.ts';
import type { DraftTraffic, ReadContext } from '../readers/reader.ts';
import { denoise } from '../rounding.ts';
import type { SiteIndex } from '../site-index.ts';
import type { SiteDemand } from '../site-network.ts';
import { LENGTH, TIME } from '../units.ts';
import { amounts } from './amounts.ts';
import { MOST_KM } from './fibres.ts';
import { bareLayout, findHeader, type Layout, noHeader, type TableKind } from './header.ts';
import { List } from './list.ts';
import { findMatrix, readMatrix } from './matrix.ts';
import { converted, measures } from './measured.ts';
import { arePeriods, seriesOf, seriesText } from './series.ts';
import type { Row, Sheet } from './sheet.ts';
import { survivals } from './survival.ts';

const DEMANDS: TableKind = {
  name: 'a list of demands, and no row names the sites of a matrix',
  roles: [
    'from',
    'to',
    'max-km',
    'latency',
    'amount',
    'count',
    'rate-unit',
    'protection',
    'class',
    'restore',
    'layer',
    'id',
  ],
  required: ['from', 'to'],
};

const ROUND_TRIP = /rtt|rtd|(?<![a-z])rt(?![a-z])|round.?trip|two.?way/i;

export function demandsLayout(sheet: Sheet, flags?: ColumnFlags): Layout | undefined {
  return findHeader(sheet, DEMANDS, flags);
}

/** A list or a matrix, told apart by whether the header names sites. */
export function readDemands(sheet: Sheet, sites: SiteIndex, context: ReadContext): DraftTraffic {
  const listed = demandsLayout(sheet, context.columns);
  const matrix = findMatrix(sheet, sites);
  // A matrix may have the words "from" and "to" above it, but no column of amounts.
  if (matrix && (!(listed?.columns.amount ?? listed?.columns.count) || listed.header >= matrix.header)) {
    return readMatrix(sheet, matrix, sites, context);
  }
  const layout = listed ?? bareLayout(sheet, ['from', 'to'], ['amount']);
  if (!layout) throw noHeader(sheet, DEMANDS, context.columns);

  const list = new List(sheet, layout, context);
  if (list.rows.length === 0) return { demands: [], convention: 'list' };
  const series = seriesOf(list);
  const [base, ...others] = series;
  const amountOf = amounts(list, sheet.rows[layout.header], base);
  const otherAmounts = others.map((column) => [column.name, amounts(list, sheet.rows[layout.header], column)] as const);
  const survivalOf = survivals(list);
  const maxKmOf = lengthLimits(list);
  const demandOf = (row: Row, place: string): SiteDemand => ({
    id: list.optional(row, 'id'),
    ends: list.ends(row, place),
    ...amountOf(row),
    scenarios: base && new Map(otherAmounts.map(([name, read]) => [name, read(row)])),
    layer: list.optional(row, 'layer'),
    ...survivalOf(row, place),
    maxKm: maxKmOf(row),
    place,
  });
  const demands = list.read(demandOf, { counts: true });
  if (!base) return { demands, convention: 'list' };
  context.notes.add('assumed', `${sheet.place}: ${seriesText(series)}`);
  const names = series.map(({ name }) => name);
  return { demands, convention: 'list', scenarios: names.slice(1), periods: arePeriods(names) ? names : undefined };
}

/** The lesser of a row's limits on length and on latency, in km. A limit of 0 is none. */
function lengthLimits(list: List): (row: Row) => number | undefined {
  const kmOf = measures(list, { role: 'max-km', what: 'the length limit', dimension: LENGTH, most: MOST_KM });
  const msOf = measures(list, { role: 'latency', what: 'the latency', dimension: TIME });
  const { latency } = list.columns;
  const isRoundTrip = ROUND_TRIP.test(latency?.header ?? '');
  const kmPerMs = isRoundTrip ? KM_PER_MS / 2 : KM_PER_MS;
  if (latency) {
    const way = isRoundTrip ? 'the round trip' : 'one way';
    const text = `${quote(latency.header)} limits ${way}, at ${kmPerMs} km of route for each ms`;
    list.context.notes.add('assumed', `${list.sheet.place}: ${text}${latency.unit ? '' : '; a bare number is ms'}`);
  }
  return (row) => {
    const limits = [converted(kmOf(row)) ?? 0, (converted(msOf(row)) ?? 0) * kmPerMs].filter((km) => km > 0);
    return limits.length > 0 ? denoise(Math.min(...limits)) : undefined;
  };
}
