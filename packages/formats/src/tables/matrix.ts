import { InputError } from '@plynet/model';
import { mapAll } from '../faults.ts';
import { quote } from '../names.ts';
import type { DraftTraffic, ReadContext } from '../readers/reader.ts';
import type { SiteIndex } from '../site-index.ts';
import type { SiteDemand } from '../site-network.ts';
import { unitIn } from '../unit-names.ts';
import { RATE, statedUnit } from '../units.ts';
import { looksNumeric } from './cells.ts';
import { matchHeader } from './columns.ts';
import { NumberReader } from './numbers.ts';
import { ROLES } from './roles.ts';
import { type Cell, HEAD_ROWS, isBlank, isTotal, placeOf, type Sheet, textAt } from './sheet.ts';
import { unitInTitles } from './titles.ts';

export interface MatrixLayout {
  /** The index of the row that names the sites. */
  header: number;
  /** The column that names them. */
  labels: number;
}

const isEmpty = (cell: Cell | undefined): boolean => isBlank(cell) || /^[x×*\\/.]$/i.test(String(cell));

/** A row of sites with numbers below it, and a column of sites beside the numbers. */
export function findMatrix({ rows }: Sheet, sites: SiteIndex): MatrixLayout | undefined {
  for (const [header, row] of rows.slice(0, HEAD_ROWS).entries()) {
    const below = rows.slice(header + 1, header + 6);
    const isSite = row.cells.map((cell) => sites.has(String(cell)));
    if (!isSite.includes(true)) continue;
    const labels = [...isSite, false].findIndex(
      (site, column) => !site && below.some((next) => sites.has(textAt(next, column))),
    );
    // A list without a header looks alike, but has an amount in the corner or names down its first column.
    const corner = textAt(row, labels);
    if (
      labels < 0 ||
      (corner !== '0' && looksNumeric(corner) && isSite[0]) ||
      (isSite[0] && below.some((next) => !isEmpty(next.cells[0]) && !looksNumeric(next.cells[0])))
    )
      continue;
    const values = below.flatMap(({ cells }) => cells.filter((_, column) => isSite[column]));
    const numbers = values.filter((cell) => isEmpty(cell) || looksNumeric(cell));
    if (numbers.length >= values.length / 2) return { header, labels };
  }
  return undefined;
}

export function readMatrix(sheet: Sheet, layout: MatrixLayout, sites: SiteIndex, context: ReadContext): DraftTraffic {
  const { labels } = layout;
  const { notes } = context;
  const header = sheet.rows[layout.header];
  const siteOrTotal = (taken: Set<string>, name: string, place: string): string | undefined => {
    if (!sites.has(name) && isTotal(name)) return void notes.add('left out', `the totals of ${sheet.place}`);
    const site = sites.resolve(name, place);
    if (taken.has(site)) throw new InputError(`${place}: the matrix names ${quote(site)} twice`);
    taken.add(site);
    return name;
  };
  const [seenAbove, seenLeft] = [new Set<string>(), new Set<string>()];
  const body = sheet.rows.slice(layout.header + 1);
  const numeric = new Set(
    body.flatMap(({ cells }) => [...cells.keys()].filter((column) => looksNumeric(cells[column]))),
  );
  const firstSite = header.cells.findIndex((cell, column) => column !== labels && sites.has(String(cell)));
  const isAside = (column: number): boolean => column === labels || (column < labels && column < firstSite);
  const targets = mapAll([...header.cells.keys()], (column) => {
    const name = textAt(header, column);
    if (name === '' || isAside(column)) return undefined;
    if (numeric.has(column) || sites.has(name)) return siteOrTotal(seenAbove, name, placeOf(sheet, header));
    return void notes.add('left out', `columns of ${sheet.place} with no known site and no traffic`, quote(name));
  });

  const values = body.flatMap(({ cells }) => cells.filter((_, column) => targets[column] !== undefined));
  const reader = new NumberReader({ what: 'the amount', dimension: RATE }, values, sheet, context);
  const gbps = unitOf(sheet, layout, context);
  const demands = mapAll(body, (row): SiteDemand[] => {
    const place = placeOf(sheet, row);
    const name = textAt(row, labels);
    const hasTraffic = row.cells.some((cell, column) => targets[column] !== undefined && !isEmpty(cell));
    if (!sites.has(name) && (name.startsWith('#') || !hasTraffic)) {
      notes.add(
        'left out',
        `rows of ${sheet.place} with no known site and no traffic`,
        `row ${row.number} ${quote(name)}`,
      );
      return [];
    }
    if (name === '') throw new InputError(`${place}: the site of this row is missing`);
    const source = siteOrTotal(seenLeft, name, place);
    return row.cells.flatMap((cell, column) => {
      if (source === undefined || isAside(column) || isEmpty(cell)) return [];
      if (textAt(header, column) === '' && looksNumeric(cell))
        throw new InputError(`${place}: ${quote(String(cell))} stands under no site`);
      const target = targets[column];
      if (target === undefined) return [];
      const { value, factor = gbps } = reader.quantity(cell, `${place}, column ${target}`);
      return value > 0 ? { ends: [source, target], amount: value, gbps: factor, place } : [];
    });
  });
  return { demands: demands.flat(), convention: 'matrix' };
}

/** Gbit/s in the unit of the corner, or else of a title, a footnote or the name of the sheet. */
function unitOf(sheet: Sheet, { header, labels }: MatrixLayout, context: ReadContext): number | undefined {
  const corner = textAt(sheet.rows[header], labels);
  const remarks = sheet.rows.filter(({ cells }, r) => r < header || cells.filter((cell) => cell !== '').length === 1);
  // A last word of the corner, as in "Traffic matrix", is a unit only if it is known.
  const own = matchHeader(corner, ROLES.amount) && unitIn(corner, RATE);
  const unit = own ?? unitInTitles(RATE, sheet, [...remarks, { ...sheet.rows[header], cells: [corner] }], context);
  return statedUnit(RATE, unit, placeOf(sheet, sheet.rows[header]), context);
}
