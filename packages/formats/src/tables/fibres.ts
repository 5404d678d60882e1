import type { ColumnFlags } from '../column-flags.ts';
import { quote, wordKey } from '../names.ts';
import type { Draft, DraftLink, ReadContext } from '../readers/reader.ts';
import { readRisks } from '../risks.ts';
import type { Tariff } from '../site-network.ts';
import { LENGTH, RATE } from '../units.ts';
import { type Column, candidatesFor } from './columns.ts';
import { coordinates } from './coordinates.ts';
import { bareLayout, findHeader, type Layout, noHeader, type TableKind } from './header.ts';
import { leases } from './lease.ts';
import { List } from './list.ts';
import { converted, type MeasureKind, measures } from './measured.ts';
import { fibrePlant, USE_ROLES } from './plant.ts';
import { type Row, type Sheet, textAt } from './sheet.ts';

/** No fibre or route is longer than the equator. */
export const MOST_KM = 40_000;

const END_AXES = ['from-lon', 'from-lat', 'to-lon', 'to-lat'] as const;
const PLANT = [...USE_ROLES, 'owned', 'systems', 'loss'] as const;
const FIBRES: TableKind = {
  name: 'a table of fibres',
  roles: ['from', 'to', ...END_AXES, 'length', 'length-unit', 'duct', 'lease', 'capacity', 'cost', ...PLANT, 'id'],
  required: ['from', 'to'],
};
const LENGTHS: MeasureKind = {
  role: 'length',
  unitRole: 'length-unit',
  what: 'the length',
  dimension: LENGTH,
  most: MOST_KM,
  isMain: true,
};

export function fibresLayout(sheet: Sheet, flags?: ColumnFlags): Layout | undefined {
  return findHeader(sheet, FIBRES, flags);
}

export function readFibres(sheet: Sheet, context: ReadContext): Pick<Draft, 'links' | 'capacityGbps'> {
  const layout = fibresLayout(sheet, context.columns) ?? bareLayout(sheet, ['from', 'to'], ['length']);
  if (!layout) throw noHeader(sheet, FIBRES, context.columns);
  const list = new List(sheet, withCapacityUnits(layout), context);
  const lengthOf = measures(list, LENGTHS);
  const ductsOf = risks(list, candidatesFor('duct', layout, context.columns));
  const leaseOf = leases(list);
  const { tariffOf, capacityGbps } = tariffs(list);
  const plantOf = fibrePlant(list);
  const positionsOf = endPositions(list);
  const links = list.read((row, place) => {
    const length = lengthOf(row);
    if (length && length.factor === undefined) {
      context.notes.add('assumed', `${sheet.place}: lengths without a unit are km; --length-unit names another`);
    }
    const km = converted(length);
    return {
      id: list.optional(row, 'id'),
      ends: list.ends(row, place),
      km,
      ducts: ductsOf(row),
      ...plantOf(row, place, { km, lease: leaseOf(row, km, place) }),
      tariff: tariffOf(row),
      endPositions: positionsOf(row, place),
      place,
    };
  });
  return { links, capacityGbps };
}

/** A column that is only called "unit" is the capacity's where it holds units of rate. */
function withCapacityUnits(layout: Layout): Layout {
  const { 'length-unit': units, ...others } = layout.columns;
  const isRate = ({ cells }: Row): boolean => {
    const unit = String(cells[units?.index ?? -1] ?? '');
    return RATE.factorOf(unit) !== undefined && LENGTH.factorOf(unit) === undefined;
  };
  if (layout.rows.some(isRate)) return { ...layout, columns: { ...others, 'rate-unit': units } };
  const named = candidatesFor('rate-unit', layout).find(({ index }) => index !== units?.index);
  return named ? { ...layout, columns: { ...layout.columns, 'rate-unit': named } } : layout;
}

/** Without a table of sites, the fibres may say where their ends lie. */
function endPositions(list: List): (row: Row, place: string) => DraftLink['endPositions'] {
  if (list.context.sites || END_AXES.some((role) => !list.columns[role])) return () => undefined;
  const readers = END_AXES.map((role) => coordinates(list, role, true));
  return (row, place) => {
    const [fromX, fromY, toX, toY] = readers.map((read) => read(row, place));
    return [
      { x: fromX, y: fromY },
      { x: toX, y: toY },
    ];
  };
}

const TICK = /^(x|y|yes|true|1|✓|✔)$/i;
const MARK = new RegExp(`${TICK.source}|^(n|no|false|0|-|)$`, 'i');

/** A fibre's risks are those of all such columns, which hold names or are each ticked for one risk. */
function risks(list: List, columns: Column[]): (row: Row) => string[] {
  const kinds = columns.map(({ header }) => wordKey(header).replace(/s?(\d+|[a-d])?$/, ''));
  const areMarked =
    columns.length > 1 && columns.every(({ index }) => list.rows.every((row) => MARK.test(textAt(row, index))));
  if (areMarked) {
    list.context.notes.add('assumed', `${list.sheet.place}: each column of marks is one shared risk`);
    return (row) =>
      columns.filter((column) => TICK.test(String(list.cell(row, 'duct', column)))).map(({ header }) => header);
  }
  const firstColumn = new Map<string, number>();
  return (row) =>
    columns.flatMap((column, c) => {
      const names = readRisks(list.items(row, 'duct', column));
      for (const name of names.filter((name) => /^\d+$/.test(name))) {
        const first = firstColumn.get(name) ?? c;
        firstColumn.set(name, first);
        if (kinds[first] === kinds[c]) continue;
        const headers = `${quote(columns[first].header)} and ${quote(column.header)}`;
        list.context.notes.add('warning', `${list.sheet.place}: a number under both ${headers} is one risk`, name);
      }
      return names;
    });
}

/** A table with capacities and costs offers one module on each link. Capacities stay in the unit of the first. */
function tariffs(list: List): { tariffOf: (row: Row) => Tariff | undefined; capacityGbps?: number } {
  if (!list.columns.capacity || !list.columns.cost) return { tariffOf: () => undefined };
  const capacityOf = measures(list, { role: 'capacity', unitRole: 'rate-unit', what: 'the capacity', dimension: RATE });
  const costOf = list.numbers('cost', 'the cost');
  const capacityGbps = list.rows.map((row) => capacityOf(row)?.factor).find((factor) => factor !== undefined);
  const tariffOf = (row: Row): Tariff => {
    const { value = 0, factor = capacityGbps } = capacityOf(row) ?? {};
    const cost = costOf(row);
    if (value === 0 || cost === undefined) {
      const text = `${list.sheet.place}: a link without a capacity carries nothing, and one without a cost is free`;
      list.context.notes.add('warning', text, `row ${row.number}`);
    }
    return { modules: [{ capacity: value * ((factor ?? 1) / (capacityGbps ?? 1)), cost: cost ?? 0 }] };
  };
  return { tariffOf, capacityGbps };
}
