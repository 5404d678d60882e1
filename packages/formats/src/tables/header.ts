import { InputError } from '@plynet/model';
import type { ColumnFlags, RoleName } from '../column-flags.ts';
import { nameKey, quote } from '../names.ts';
import { looksNumeric } from './cells.ts';
import { type Columns, distinctHeaders, findColumns, type Grid } from './columns.ts';
import { HEAD_ROWS, isBlank, placeOf, type Row, type Sheet, textAt } from './sheet.ts';

/** Where a table's header is, and what its columns mean. `headers` is empty where it has none. */
export interface Layout extends Grid {
  /** The index of the header's row, and so the number of rows above it. */
  header: number;
  columns: Columns;
}

/** A kind of table. */
export interface TableKind {
  /** For messages. */
  name: string;
  /** In the order in which they pick their columns. */
  roles: readonly RoleName[];
  /** A header has all of these. */
  required: readonly RoleName[];
}

/** The first row near the top that names the required columns. */
export function findHeader({ rows }: Sheet, kind: TableKind, flags?: ColumnFlags): Layout | undefined {
  for (const [header, { cells }] of rows.slice(0, HEAD_ROWS).entries()) {
    const upper = cells.map(String);
    const found = findColumns({ headers: upper, rows: [] }, kind.required, flags);
    // "A, B, 70" is a fibre, and "A, B, km" a header.
    const isData =
      found.from?.header.length === 1 && cells.some(looksNumeric) && !flags?.says('from', found.from.header);
    if (isData || kind.required.some((role) => !found[role])) continue;
    const columns = findColumns({ headers: upper, rows: [] }, kind.roles, flags);
    const lower = rows[header + 1];
    if (!lower || !isSubheader(lower, columns)) {
      const grid = { headers: upper, rows: rows.slice(header + 1) };
      return { ...grid, header, columns: findColumns(grid, kind.roles, flags) };
    }
    const grid = { headers: joinedHeaders(rows[header], lower), rows: rows.slice(header + 2) };
    return { ...grid, header, columns: { ...columns, ...findColumns(grid, kind.roles, flags) } };
  }
  return undefined;
}

/** A second row of the header: `km` under `Length`, or `Site` under both `A end` and `Z end`. */
function isSubheader(row: Row, { from, to, name, item }: Columns): boolean {
  if (row.cells.some(looksNumeric)) return false;
  if (from && to) return nameKey(textAt(row, from.index)) === nameKey(textAt(row, to.index));
  const key = name ?? item;
  return key !== undefined && textAt(row, key.index) === '';
}

/** A cell of the upper row spans the empty ones to its right. */
function joinedHeaders(upper: Row, lower: Row): string[] {
  let spanning = '';
  return Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, index) => {
    const own = textAt(upper, index);
    const detail = textAt(lower, index).replace(/[()[\]]/g, '');
    spanning = own || spanning;
    if (isBlank(detail)) return own;
    return spanning ? `${spanning} (${detail})` : detail;
  });
}

/** A table without a header, if every row is just its names followed by its numbers. */
export function bareLayout({ rows }: Sheet, names: RoleName[], numbers: RoleName[]): Layout | undefined {
  const roles = [...names, ...numbers];
  const fits = ({ cells }: Row): boolean =>
    cells.length === roles.length && cells.slice(names.length).every(looksNumeric);
  if (rows.length === 0 || !rows.every(fits)) return undefined;
  const columns = Object.fromEntries(roles.map((role, index) => [role, { index, header: role }]));
  return { header: 0, headers: [], rows, columns };
}

const MOST_SHOWN = 200;

/** The whole header, in the words that `--column` takes. */
export function shownHeader(headers: string[]): string {
  const shown = distinctHeaders(headers.slice(0, MOST_SHOWN)).map(quote).join(', ');
  return headers.length > MOST_SHOWN ? `${shown}, …` : shown;
}

export function missingColumns(
  place: string,
  headers: string[],
  roles: readonly RoleName[],
  table: string,
): InputError {
  const names = roles.map((role) => `"${role}"`).join(' and ');
  const flags = roles.map((role) => `--column ${role}=HEADER`).join(' ');
  const subject = roles.length > 1 ? `the columns ${names} are` : `the column ${names} is`;
  return new InputError(
    `${place}: ${subject} missing for ${table}; the header is ${shownHeader(headers)}. Say which it is with ${flags}`,
  );
}

/** Blames the row that comes nearest to a header: the one with most known columns, or else the first of the widest. */
export function noHeader(sheet: Sheet, kind: TableKind, flags?: ColumnFlags): InputError {
  const [best] = sheet.rows
    .slice(0, HEAD_ROWS)
    .map((row) => {
      const headers = row.cells.map(String);
      const columns = findColumns({ headers, rows: [] }, kind.roles, flags);
      const isWords = headers.length > 1 && !row.cells.some(looksNumeric);
      return { row, headers, columns, known: isWords ? 1 + Object.keys(columns).length : 0 };
    })
    .sort((a, b) => b.known - a.known || b.headers.length - a.headers.length);
  if (!best) return new InputError(`${sheet.place}: there are no rows`);
  const missing = kind.required.filter((role) => !best.columns[role]);
  return missingColumns(
    placeOf(sheet, best.row),
    best.headers,
    missing.length > 0 ? missing : kind.required,
    kind.name,
  );
}
