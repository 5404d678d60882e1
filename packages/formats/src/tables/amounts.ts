import { looksMeaningful } from '../meaningful.ts';
import { quote } from '../names.ts';
import type { Amount } from '../site-network.ts';
import { unitIn } from '../unit-names.ts';
import { flaggedUnit, RATE } from '../units.ts';
import { isRate } from './cells.ts';
import { type Column, candidatesFor, holdsNumbers } from './columns.ts';
import { isNumbering, LABEL } from './figures.ts';
import { missingColumns } from './header.ts';
import type { List } from './list.ts';
import { converted, type Measure, type MeasureKind, measures } from './measured.ts';
import { isBlank, placeOf, type Row } from './sheet.ts';

const AMOUNTS: MeasureKind = {
  role: 'amount',
  unitRole: 'rate-unit',
  what: 'the amount',
  dimension: RATE,
  isMain: true,
};
/** Headers that say that a value is for the whole row, whatever the quantity beside it. */
const WHOLE_ROW = /total|sum\b|aggregate|gesamt/i;
const MAYBE_WHOLE_ROW = /traffic|trafic|demand|amount|volume|load|verkehr|bedarf/i;

/**
 * Reads each row's amount: one column, a rate times a quantity, or the sum of columns that count `10GE` and `100GE`.
 * `chosen` is one of several columns of amounts.
 */
export function amounts(list: List, headerRow: Row, chosen?: Column): (row: Row) => Amount {
  if (chosen) list.context.columns?.take('scenario', chosen.header);
  const measureOf = measureReader(list, headerRow, chosen);
  return (row) => {
    const measure = measureOf(row);
    if (!measure) {
      list.context.notes.add(
        'warning',
        `${list.sheet.place}: rows without an amount ${chosen ? `under ${quote(chosen.header)} have none there` : 'are left out'}`,
        `row ${row.number}`,
      );
    }
    return { amount: measure?.value ?? 0, gbps: measure?.factor };
  };
}

function measureReader(list: List, headerRow: Row, chosen?: Column): (row: Row) => Measure | undefined {
  const { count } = list.columns;
  const counters = chosen ? [] : signalCounters(list);
  if (counters.length > 1) return sumOf(list, counters);
  const column = chosen ?? namedColumn(list) ?? rateColumn(list);
  if (!column) return count ? countAlone(list, count) : dashAsZero(list, guessedColumn(list, headerRow));
  const rateOf = dashAsZero(list, column);
  return count && !WHOLE_ROW.test(column.header) ? timesCount(list, rateOf, column, count) : rateOf;
}

/** A dash says that there is no traffic, while an empty cell says nothing. */
function dashAsZero(list: List, column: Column): (row: Row) => Measure | undefined {
  const measureOf = measures(list, AMOUNTS, column);
  return (row) => measureOf(row) ?? (/^[-‐-―−]+$/.test(String(row.cells[column.index])) ? { value: 0 } : undefined);
}

/** A quantity without a rate counts containers, which are those of the row's layer, or may be of the wrong one. */
function countAlone(list: List, count: Column): (row: Row) => Measure | undefined {
  list.use('count');
  const countOf = dashAsZero(list, { ...count, unit: unitIn(count.header, RATE) });
  return (row) => {
    const measure = countOf(row);
    if (measure && measure.factor === undefined && list.optional(row, 'layer') === undefined) {
      list.context.notes.add(
        'warning',
        `${list.sheet.place}: no column gives a rate for ${quote(count.header)}, so it counts the smallest unit of ` +
          'traffic; --rate-unit 10G or --column amount=HEADER gives one',
      );
    }
    return measure;
  };
}

function timesCount(
  list: List,
  rateOf: (row: Row) => Measure | undefined,
  rate: Column,
  count: Column,
): (row: Row) => Measure | undefined {
  const { sheet, context } = list;
  context.notes.add(
    MAYBE_WHOLE_ROW.test(rate.header) && !context.columns?.says('count', count.header) ? 'warning' : 'assumed',
    `${sheet.place}: the amount is ${quote(rate.header)} × ${quote(count.header)}; ` +
      `--column ignore=${quote(count.header)} leaves the quantity out`,
  );
  const countOf = list.numbers('count', 'the quantity');
  return (row) => {
    const measure = rateOf(row);
    const times = countOf(row);
    if (measure && times === undefined) {
      context.notes.add('warning', `${sheet.place}: a missing quantity counts as 1`, `row ${row.number}`);
    }
    return measure && { ...measure, value: measure.value * (times ?? 1) };
  };
}

/** Columns such as `10GE` and `100GE`, each of another rate, unless the user named the amount or its unit. */
function signalCounters(list: List): Column[] {
  const { options, columns: flags } = list.context;
  if (flaggedUnit(RATE, options) !== undefined) return [];
  const candidates = candidatesFor('amount', list, flags);
  const counters = candidates.filter(({ unit = '' }) => /\d/.test(unit) && RATE.factorOf(unit) !== undefined);
  const rates = new Set(counters.map(({ unit = '' }) => RATE.factorOf(unit)));
  return counters[0] === candidates[0] && rates.size === counters.length ? counters : [];
}

function sumOf(list: List, columns: Column[]): (row: Row) => Measure | undefined {
  const headers = columns.map(({ header }) => quote(header)).join(', ');
  list.context.notes.add('assumed', `${list.sheet.place}: ${headers} count signals, whose rates add up to the amount`);
  const readers = columns.map((column) => dashAsZero(list, column));
  return (row) => {
    const parts = readers.flatMap((measureOf) => converted(measureOf(row)) ?? []);
    return parts.length > 0 ? { value: parts.reduce((sum, part) => sum + part), factor: 1 } : undefined;
  };
}

/** The column that a header calls the amount, unless that is a bare "Demand" above 1, 2, 3 and there is another. */
function namedColumn(list: List): Column | undefined {
  const { amount } = list.columns;
  if (!amount || !/^demand$/i.test(amount.header) || list.context.columns?.says('amount', amount.header)) return amount;
  const isLabel = isNumbering(list.rows, amount.index) || !holdsNumbers(list.rows, amount.index);
  return isLabel && (list.columns.count || freeColumns(list).some(({ index }) => holdsNumbers(list.rows, index)))
    ? undefined
    : amount;
}

/** A column of any name whose cells are rates, such as `10GE`. */
function rateColumn(list: List): Column | undefined {
  return freeColumns(list).find(({ index }) => {
    const filled = list.rows.map(({ cells }) => cells[index]).filter((cell) => !isBlank(cell));
    return filled.length > 0 && 2 * filled.filter(isRate).length >= filled.length;
  });
}

/** Where no header says "amount", it is the only other column of numbers, over all rows and whatever its gaps. */
function guessedColumn(list: List, headerRow: Row): Column {
  const { sheet, rows, headers, context } = list;
  const numeric = freeColumns(list).filter(
    ({ index, header }) => holdsNumbers(rows, index) && !LABEL.test(header) && !isNumbering(rows, index),
  );
  const [column] = numeric;
  const meansOther = (header: string): boolean => looksMeaningful(header) && !MAYBE_WHOLE_ROW.test(header);
  const unit = column && unitIn(column.header, RATE);
  if (numeric.length !== 1 || (meansOther(column.header) && RATE.factorOf(unit ?? '') === undefined)) {
    throw missingColumns(placeOf(sheet, headerRow), headers, ['amount'], 'a list of demands');
  }
  context.notes.add(
    'warning',
    `${sheet.place}: no header says "amount" or "Gbps", so ${quote(column.header)} is read as the amount; ` +
      '--column amount=HEADER settles it',
  );
  return { ...column, unit };
}

function freeColumns({ headers, columns, context }: List): Column[] {
  const taken = new Set(Object.entries(columns).flatMap(([role, { index }]) => (role === 'id' ? [] : index)));
  const isFree = (header: string, index: number): boolean =>
    !taken.has(index) &&
    !context.columns?.says('ignore', header) &&
    (index !== columns.id?.index || /^service$/i.test(header));
  return headers.flatMap((header, index) => (isFree(header, index) ? { index, header } : []));
}
