import { InputError } from '@plynet/model';
import type { RoleName } from '../column-flags.ts';
import { mapAll } from '../faults.ts';
import { quote } from '../names.ts';
import type { ReadContext } from '../readers/reader.ts';
import { bodyOf } from './body.ts';
import { type Column, type Columns, distinctHeaders } from './columns.ts';
import { type Layout, shownHeader } from './header.ts';
import { type NumberKind, NumberReader } from './numbers.ts';
import { type Cell, isBlank, placeOf, type Row, type Sheet, textAt } from './sheet.ts';
import { noteUnusedColumns } from './unused.ts';

/** A cell that is merged over several rows holds for each of them, but these would then count several times. */
const ADDITIVE: RoleName[] = ['amount', 'count', 'lease', 'cost'];

/** A table with one item a row. It keeps track of the columns that are read, and names the others. */
export class List {
  readonly rows: Row[];
  readonly remarks: Row[];
  readonly headers: string[];
  readonly columns: Columns;
  private readonly used = new Set<number>();
  /** Cells past the header belong to its last column. */
  private lastSpills = false;

  constructor(
    readonly sheet: Sheet,
    layout: Layout,
    readonly context: ReadContext,
  ) {
    this.headers = layout.headers;
    this.columns = layout.columns;
    ({ rows: this.rows, remarks: this.remarks } = bodyOf(sheet, layout, context.notes));
    if (this.headers.length > 0) {
      context.columns?.sawHeader(`${sheet.place} has ${shownHeader(this.headers)}`);
    } else {
      const roles = Object.keys(this.columns).join(', ');
      context.notes.add('assumed', `${sheet.place} has no header, and its columns are ${roles}`);
    }
  }

  /** Marks the column of a role, or a further one with that meaning, as read. */
  use(role: RoleName, column = this.columns[role]): Column | undefined {
    if (!column || this.used.has(column.index)) return column;
    this.used.add(column.index);
    this.context.columns?.take(role, distinctHeaders(this.headers)[column.index] ?? '');
    if (column.isGuessed) {
      this.context.notes.add('assumed', `${this.sheet.place}: ${quote(column.header)} is the ${role}, by its unit`);
    }
    return column;
  }

  /** Leaves out, without a warning, columns whose figures follow from those that are read. */
  passOver(headers: RegExp): void {
    const taken = Object.values(this.columns).map(({ index }) => index);
    for (const [index, header] of this.headers.entries()) {
      if (taken.includes(index) || !headers.test(header) || this.context.columns?.says('ignore', header)) continue;
      this.used.add(index);
      this.context.notes.add('left out', `columns of ${this.sheet.place}`, quote(header));
    }
  }

  /** Converts each row, and then names the columns that nothing has read. Where rows count things, any figures are suspect. */
  read<T>(convert: (row: Row, place: string) => T, { counts = false } = {}): T[] {
    const width = this.headers.length || Infinity;
    const items = mapAll(this.rows, (row) => {
      const place = placeOf(this.sheet, row);
      // An unquoted 1,200 or 12,5 falls apart into two cells, of which the first would pass for the value.
      if (this.sheet.delimiter === ',' && /^\d+(\.\d+)?$/.test(textAt(row, width))) {
        throw new InputError(`${place}: there are more cells than headers; put a value with a comma in quotes`);
      }
      return convert(row, place);
    });
    const isUsed = (index: number): boolean => this.used.has(index) || (this.lastSpills && index >= width);
    if (items.length > 0) noteUnusedColumns(this.sheet, this.headers, this.rows, { isUsed, counts }, this.context);
    return items;
  }

  cell(row: Row, role: RoleName, column = this.columns[role]): Cell {
    if (!column) return '';
    this.use(role, column);
    const own = row.cells[column.index] ?? '';
    return own === '' && !ADDITIVE.includes(role) ? (row.merged?.get(column.index) ?? '') : own;
  }

  text(row: Row, role: RoleName): string {
    return String(this.cell(row, role));
  }

  /** Undefined where the cell is blank. */
  optional(row: Row, role: RoleName): string | undefined {
    const text = this.text(row, role);
    return isBlank(text) ? undefined : text;
  }

  /** A cell that holds a list: its lines, and in the last column of a text file the cells that unquoted items make. */
  items(row: Row, role: RoleName, column: Column): Cell[] {
    const cell = this.cell(row, role, column);
    const spills = this.sheet.delimiter !== undefined && column.index === this.headers.length - 1;
    this.lastSpills ||= spills;
    return [row.lines?.get(column.index) ?? cell, ...(spills ? row.cells.slice(column.index + 1) : [])];
  }

  ends(row: Row, place: string): [string, string] {
    const missing = (['from', 'to'] as const).find((role) => /^[-–—]?$/.test(this.text(row, role)));
    if (missing) {
      throw new InputError(`${place}: the site under ${quote(this.columns[missing]?.header ?? '')} is missing`);
    }
    return [this.text(row, 'from'), this.text(row, 'to')];
  }

  numberReader(column: Column | undefined, kind: NumberKind): NumberReader {
    const cells = column ? this.rows.map(({ cells }) => cells[column.index]) : [];
    return new NumberReader(kind, cells, this.sheet, this.context);
  }

  /** Reads a column of numbers without a unit. A blank cell is undefined. */
  numbers(role: RoleName, what: string): (row: Row) => number | undefined {
    const reader = this.numberReader(this.columns[role], { what });
    return (row) => {
      const cell = this.cell(row, role);
      return isBlank(cell) ? undefined : reader.quantity(cell, placeOf(this.sheet, row)).value;
    };
  }
}
