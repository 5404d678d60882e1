import type { RoleName } from '../column-flags.ts';
import { quote } from '../names.ts';
import { type Dimension, flaggedUnit, knownUnit, statedUnit } from '../units.ts';
import type { Column } from './columns.ts';
import type { List } from './list.ts';
import type { NumberKind } from './numbers.ts';
import { isBlank, placeOf, type Row } from './sheet.ts';
import { unitInTitles } from './titles.ts';

/** A number, and the factor of its unit where one is named. */
export interface Measure {
  value: number;
  factor?: number;
}

export interface MeasureKind extends NumberKind {
  role: RoleName;
  dimension: Dimension;
  /** The role of a column that names each row's unit. */
  unitRole?: RoleName;
  /** The fibres' lengths and the demands' amounts, which a flag's unit is for. Others take it only where they state none. */
  isMain?: boolean;
}

/**
 * Reads a column of measures. A value's unit is its cell's, or else its row's, the flag's, the header's or a title's.
 * A blank cell is undefined.
 */
export function measures(
  list: List,
  kind: MeasureKind,
  column = list.columns[kind.role],
): (row: Row) => Measure | undefined {
  if (!column) return () => undefined;
  const { role, dimension, what, most } = kind;
  const unitRole = kind.unitRole && takesUnits(list, kind.unitRole, column) ? kind.unitRole : undefined;
  const common = commonFactor(list, kind, column);
  const reader = list.numberReader(column, { ...kind, most: most && !unitRole ? most / (common ?? 1) : undefined });
  const seen = { bare: false, other: false };
  return (row) => {
    const cell = list.cell(row, role, column);
    const rowUnit = unitRole && list.optional(row, unitRole);
    if (isBlank(cell)) return undefined;
    const place = placeOf(list.sheet, row);
    const own = reader.quantity(cell, place);
    const remedy = unitRole && `; --column ignore=${quote(list.columns[unitRole]?.header ?? '')} leaves its column out`;
    const factor = own.factor ?? (rowUnit ? knownUnit(dimension, rowUnit, place, remedy) : common);
    seen.bare ||= factor === undefined;
    seen.other ||= factor !== undefined && factor !== 1;
    if (seen.bare && seen.other) {
      const remedy = dimension.flag ? `; ${dimension.flag.name} gives them one` : '';
      list.context.notes.add(
        'warning',
        `${list.sheet.place}: ${what} has a unit in some rows and none in others${remedy}`,
      );
    }
    return { value: own.value, factor };
  };
}

/** In the unit that the import keeps, which is also that of a bare number. */
export function converted(measure: Measure | undefined): number | undefined {
  return measure && measure.value * (measure.factor ?? 1);
}

/** A column that is only called "unit" belongs to another measure where this one's header has its own. */
function takesUnits(list: List, unitRole: RoleName, column: Column): boolean {
  const header = list.columns[unitRole]?.header;
  return header !== undefined && (column.unit === undefined || !/^(units?|uom)$/i.test(header));
}

function commonFactor(list: List, { dimension, isMain }: MeasureKind, { header, unit }: Column): number | undefined {
  const { sheet, remarks, context } = list;
  const place = `${sheet.place}: column ${quote(header)}`;
  if (isMain) return statedUnit(dimension, unit ?? unitInTitles(dimension, sheet, remarks, context), place, context);
  const flagged = flaggedUnit(dimension, context.options);
  if (unit !== undefined)
    return flagged === undefined ? knownUnit(dimension, unit, place) : (dimension.factorOf(unit) ?? flagged);
  return flagged;
}
