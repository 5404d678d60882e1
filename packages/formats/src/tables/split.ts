import { InputError } from '@plynet/model';
import type { ColumnFlags, RoleName } from '../column-flags.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import { nameKey, wordKey } from '../names.ts';
import { isTitle, looksNumeric } from './cells.ts';
import { ROLES } from './roles.ts';
import { type Cell, HEAD_ROWS, isBlank, kindOfName, type Row, type Sheet } from './sheet.ts';

/** A header is known by one of these pairs. */
const PAIRS: RoleName[][] = [
  ['from', 'to'],
  ['lon', 'lat'],
];
/** The rows below a header that are looked at for its numbers. */
const LOOK_AHEAD = 3;
const TITLE_ROWS = 2;

/** The tables of a sheet, which may stand below or beside one another. */
export function tablesOf(sheet: Sheet, flags?: ColumnFlags): Sheet[] {
  const parts = stackedTables(sheet.rows, flags);
  assertFew(parts.length, sheet);
  const stacked = parts.flatMap((rows) => adjacentTables(rows, sheet, flags));
  if (stacked.length === 1) return [sheet];
  return stacked.map(({ rows, column }) => ({
    ...sheet,
    name: rows.length > 1 && isTitle(rows[0]) ? rows[0].cells.join('') : '',
    part: `the table from row ${rows[0].number}${column > 0 ? `, column ${column + 1}` : ''}`,
    rows,
  }));
}

function assertFew(tables: number, { place }: Sheet): void {
  if (tables > IMPORT_LIMITS.tables)
    throw new InputError(`${place}: there are more than ${IMPORT_LIMITS.tables} tables`);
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

/** A row, with what stands around it. */
interface Candidate {
  row: Row;
  /** Its text, where it has no numbers. */
  words?: string;
  isKnownHeader: boolean;
  /** The title right above it. */
  title?: string;
  /** A title or an empty row is above it. */
  followsBreak: boolean;
  below: Row[];
}

/** What the rows of one table have shown so far. */
class Shape {
  private header?: Candidate;
  private dataRows = 0;
  private readonly numeric = new Set<number>();
  private readonly words = new Set<Cell>();

  add(candidate: Candidate): void {
    const isFirstHeader = candidate.isKnownHeader && !this.header?.isKnownHeader;
    if (isFirstHeader) this.dataRows = 0;
    if (isFirstHeader || (candidate.words && this.dataRows === 0 && !this.header?.isKnownHeader)) {
      this.header = candidate;
      return;
    }
    this.dataRows++;
    for (const [column, cell] of candidate.row.cells.entries()) {
      if (looksNumeric(cell)) this.numeric.add(column);
      else if (isWord(cell)) this.words.add(cell);
    }
  }

  endsBefore(next: Candidate): boolean {
    const { header, dataRows } = this;
    if (next.words === undefined || dataRows === 0) return false;
    if (next.words === header?.words) {
      // A list goes on under a repeated header, unless the titles tell two kinds apart. A matrix does not.
      const kinds = [header.title, next.title].map((title) => kindOfName(title ?? ''));
      return !next.isKnownHeader || (!kinds.includes(undefined) && kinds[0] !== kinds[1]);
    }
    if (header?.isKnownHeader) return next.isKnownHeader || (next.followsBreak && this.isForeignHeader(next));
    // Before the first header, a line or two with numbers are titles.
    return next.followsBreak && dataRows > TITLE_ROWS && (next.isKnownHeader || this.isForeignHeader(next));
  }

  /** Words above numbers, where this table has no numbers or has met none of the words. */
  private isForeignHeader({ row: { cells }, below }: Candidate): boolean {
    const worded = [...cells.keys()].filter((column) => isWord(cells[column]));
    const heading = worded.filter((column) => below.some((row) => looksNumeric(row.cells[column])));
    if (worded.length < 2 || heading.length === 0) return false;
    return heading.some((column) => !this.numeric.has(column)) || !cells.some((cell) => this.words.has(cell));
  }
}

function stackedTables(rows: Row[], flags?: ColumnFlags): Row[][] {
  const starts = [0];
  let shape = new Shape();
  for (const [r, row] of rows.entries()) {
    if (isTitle(row)) continue;
    const above = rows[r - 1];
    const title = above && isTitle(above) ? above.cells.join('') : undefined;
    const words = row.cells.some(looksNumeric) ? undefined : nameKey(row.cells.join('\t'));
    const candidate = {
      row,
      words,
      isKnownHeader: words !== undefined && isKnownHeader(row.cells, flags),
      title,
      followsBreak: title !== undefined || row.number > (above?.number ?? row.number) + 1,
      below: rows.slice(r + 1, r + 1 + LOOK_AHEAD),
    };
    if (shape.endsBefore(candidate)) {
      starts.push(title === undefined ? r : r - 1);
      shape = new Shape();
    }
    shape.add(candidate);
  }
  return starts.map((start, t) => rows.slice(start, starts[t + 1]));
}

/** Tables with known headers in one row, and an empty column between them. */
function adjacentTables(rows: Row[], sheet: Sheet, flags?: ColumnFlags): { rows: Row[]; column: number }[] {
  const header = rows.slice(0, HEAD_ROWS).find(({ cells }) => isKnownHeader(cells, flags))?.cells ?? [];
  const starts = [0];
  let [from, isFirst] = [0, true];
  for (let to = 0; to <= header.length; to++) {
    if ((header[to] ?? '') !== '') continue;
    if (isKnownHeader(header.slice(from, to), flags)) {
      if (!isFirst) starts.push(from);
      isFirst = false;
    }
    from = to + 1;
  }
  assertFew(starts.length, sheet);
  if (starts.length === 1) return [{ rows, column: 0 }];
  return starts.map((column, t) => ({ column, rows: rows.flatMap((row) => sliceOf(row, column, starts[t + 1])) }));
}

/** The row's cells in a range of columns, each still in its own column. */
function sliceOf(row: Row, from: number, to = Infinity): Row[] {
  const cells = row.cells.slice(0, to).fill('', 0, from);
  while (cells.at(-1) === '') cells.pop();
  return cells.length > 0 ? [{ ...row, cells }] : [];
}
