import type { ColumnFlags, RoleName } from '../column-flags.ts';
import { nameKey, wordKey } from '../names.ts';
import { looksNumeric } from './cells.ts';
import { ROLES } from './roles.ts';
import { type Cell, HEAD_ROWS, isBlank, kindOfName, type Row, type Sheet } from './sheet.ts';

/** A header is known by one of these pairs. */
const PAIRS: RoleName[][] = [
  ['from', 'to'],
  ['lon', 'lat'],
];
/** The rows below a header that are looked at for its numbers. */
const LOOK_AHEAD = 3;
const MOST_TABLES = 200;

/** The tables of a sheet, which may stand below or beside one another. */
export function tablesOf(sheet: Sheet, flags?: ColumnFlags): Sheet[] {
  const stacked = stackedTables(sheet.rows, flags).flatMap((rows) => adjacentTables(rows, flags));
  if (stacked.length === 1) return [sheet];
  return stacked.map(({ rows, column }) => ({
    ...sheet,
    name: rows.length > 1 && isTitle(rows[0]) ? rows[0].cells.join('') : '',
    part: `the table from row ${rows[0].number}${column > 0 ? `, column ${column + 1}` : ''}`,
    rows,
  }));
}

function isTitle({ cells }: Row): boolean {
  return cells.filter((cell) => cell !== '').length === 1 && !cells.some(looksNumeric);
}

const isWord = (cell: Cell | undefined): boolean => !isBlank(cell) && !/^(x|tb[acd]|unknown|\?+)$/i.test(String(cell));

/** Single letters count only beside a third header, as they may be the names of sites. */
function isKnownHeader(cells: Cell[], flags?: ColumnFlags): boolean {
  if (cells.some(looksNumeric)) return false;
  const texts = cells.map(String);
  const keys = texts.map((text) => wordKey(text.slice(0, 80)));
  const hasMeasure = (): boolean => keys.some((key) => /^(km|length|gbps|mbps|amount|traffic|name|site)/.test(key));
  const has = (role: RoleName): boolean =>
    keys.some(
      (key, c) =>
        flags?.says(role, texts[c]) ||
        (ROLES[role].names.some((name) => name.test(key)) && (key.length > 1 || hasMeasure())),
    );
  return PAIRS.some((roles) => roles.every(has));
}

/** What the rows of a table have shown so far. */
class Shape {
  header?: string;
  title?: string;
  dataRows = 0;
  readonly numeric = new Set<number>();
  readonly words = new Set<Cell>();

  add({ cells }: Row): void {
    if (this.header !== undefined || cells.some(looksNumeric)) this.dataRows++;
    for (const [column, cell] of cells.entries()) {
      if (looksNumeric(cell)) this.numeric.add(column);
      else if (isWord(cell)) this.words.add(cell);
    }
  }

  /** Words above numbers, where this table has no numbers or has met none of the words. */
  isForeignHeader({ cells }: Row, below: Row[]): boolean {
    if (cells.some(looksNumeric) || cells.filter(isWord).length < 2) return false;
    const heading = [...cells.keys()].filter(
      (c) => isWord(cells[c]) && below.some((row) => looksNumeric(row.cells[c])),
    );
    if (heading.length === 0) return false;
    return heading.some((column) => !this.numeric.has(column)) || !cells.some((cell) => this.words.has(cell));
  }
}

function stackedTables(rows: Row[], flags?: ColumnFlags): Row[][] {
  const starts = [0];
  let shape = new Shape();
  for (const [r, row] of rows.entries()) {
    if (isTitle(row)) continue;
    const title = r > 0 && isTitle(rows[r - 1]) ? nameKey(rows[r - 1].cells.join('')) : undefined;
    const followsBreak = r > 0 && (title !== undefined || row.number > rows[r - 1].number + 1);
    const header = isKnownHeader(row.cells, flags) ? nameKey(row.cells.join('\t')) : undefined;
    // Before the first header, a line or two with numbers are titles.
    const hasTable = shape.header === undefined ? shape.dataRows > 2 && followsBreak : shape.dataRows > 0;
    const isNew =
      header === undefined
        ? followsBreak && shape.isForeignHeader(row, rows.slice(r + 1, r + 1 + LOOK_AHEAD))
        : header !== shape.header ||
          (title !== undefined && shape.title !== undefined && kindOfName(title) !== kindOfName(shape.title));
    const endsTable = isNew && (hasTable || (header === undefined && shape.dataRows > 1 && shape.title !== undefined));
    if (endsTable && starts.length < MOST_TABLES) {
      starts.push(title === undefined ? r : r - 1);
      shape = new Shape();
    }
    if (shape.header === undefined && shape.dataRows === 0) shape.title = title;
    if (header === undefined) shape.add(row);
    else shape.header ??= header;
  }
  return starts.map((start, t) => rows.slice(start, starts[t + 1]));
}

/** Tables with known headers in one row, and an empty column between them. */
function adjacentTables(rows: Row[], flags?: ColumnFlags): { rows: Row[]; column: number }[] {
  const header = rows.slice(0, HEAD_ROWS).find(({ cells }) => isKnownHeader(cells, flags))?.cells ?? [];
  const starts = [0];
  let [from, isFirst] = [0, true];
  for (let to = 0; to <= header.length; to++) {
    if ((header[to] ?? '') !== '') continue;
    if (isKnownHeader(header.slice(from, to), flags)) {
      if (!isFirst && starts.length < MOST_TABLES) starts.push(from);
      isFirst = false;
    }
    from = to + 1;
  }
  if (starts.length === 1) return [{ rows, column: 0 }];
  return starts.map((column, t) => ({ column, rows: rows.flatMap((row) => sliceOf(row, column, starts[t + 1])) }));
}

/** The row's cells in a range of columns, each still in its own column. */
function sliceOf(row: Row, from: number, to = Infinity): Row[] {
  const cells = row.cells.slice(0, to).fill('', 0, from);
  while (cells.at(-1) === '') cells.pop();
  return cells.length > 0 ? [{ ...row, cells }] : [];
}
