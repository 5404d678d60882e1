import { nameKey, quote } from '../names.ts';
import type { Notes } from '../notes.ts';
import { isTitle, looksNumeric } from './cells.ts';
import type { Layout } from './header.ts';
import { isTotal, type Row, type Sheet, textAt } from './sheet.ts';

/** A table's rows of data, and the titles and remarks around them. */
export interface Body {
  rows: Row[];
  remarks: Row[];
}

const COMMENT = /^(#|\/\/)(\s|$)|^#\p{L}|^```/u;

export function bodyOf(sheet: Sheet, layout: Layout, notes: Notes): Body {
  const header = nameKey((sheet.rows[layout.header]?.cells ?? []).join('\t'));
  const isRepeated = ({ cells }: Row): boolean =>
    cells.length === layout.headers.length && nameKey(cells.join('\t')) === header;
  const body: Body = { rows: [], remarks: [] };
  for (const [r, row] of layout.rows.entries()) {
    if (!isRemark(row, layout) && !isRepeated(row)) {
      body.rows.push(row);
      continue;
    }
    body.remarks.push(row);
    if (isRepeated(row) && r > 0 && isTitle(layout.rows[r - 1])) {
      const text = `${sheet.place} holds several tables with one header, which are read as one`;
      notes.add('warning', text, `row ${row.number}`);
    }
    if (looksLikeData(row, layout)) {
      notes.add('warning', `${sheet.place}: rows that start with # or // are comments`, `row ${row.number}`);
    } else notes.add('left out', `totals, remarks and repeated headers of ${sheet.place}`, `row ${row.number}`);
  }
  const above = rowsAbove(sheet, layout, body.rows, notes);
  return { rows: [...above.rows, ...body.rows], remarks: [...above.remarks, ...body.remarks] };
}

/** Sorting a sheet can move its header down. A row above it is data if it is shaped so and, of two ends, shares one. */
function rowsAbove(sheet: Sheet, layout: Layout, below: Row[], notes: Notes): Body {
  const above: Body = { rows: [], remarks: [] };
  if (layout.header === 0) return above;
  const { from, to } = layout.columns;
  const endsOf = (row: Row): string[] => [from, to].map((column) => nameKey(textAt(row, column?.index)));
  const sites = new Set(below.flatMap(endsOf));
  for (const row of sheet.rows.slice(0, layout.header)) {
    const known = from && to ? endsOf(row).filter((end) => end !== '' && sites.has(end)).length : 0;
    const isShaped = looksLikeData(row, layout);
    if (!isRemark(row, layout) && (known === 2 || (isShaped && (known === 1 || !from)))) {
      above.rows.push(row);
      notes.add('assumed', `rows above the header of ${sheet.place} are data too`, `row ${row.number}`);
      continue;
    }
    above.remarks.push(row);
    const shown = `row ${row.number} ${quote(row.cells.join(', '))}`;
    const mayBeData = isShaped || (row.cells.filter((cell) => cell !== '').length > 2 && row.cells.some(looksNumeric));
    if (mayBeData)
      notes.add('warning', `${sheet.place}: rows above the header look like data, and are left out`, shown);
    else notes.add('left out', `titles of ${sheet.place}`, shown);
  }
  return above;
}

/** It has its names, and numbers where the table has measures. */
function looksLikeData(row: Row, { columns }: Layout): boolean {
  const { from, to, name, id, length, amount, count, lon, lat } = columns;
  const names = from ? [from, to] : [name ?? id];
  const measures = [length, amount ?? count, lon, lat].filter((column) => column !== undefined);
  return (
    names.every((column) => textAt(row, column?.index) !== '') &&
    measures.length > 0 &&
    measures.every(({ index }) => looksNumeric(row.cells[index]))
  );
}

function isRemark(row: Row, { columns }: Layout): boolean {
  const filled = row.cells.filter((cell) => cell !== '').map(String);
  if (COMMENT.test(filled[0]) || filled.every((cell) => /^[-=_:]+$/.test(cell))) return true;
  const [from, to] = [columns.from, columns.to].map((column) => textAt(row, column?.index));
  if (from !== '' && to !== '') return false;
  if (isTotal(filled[0])) return true;
  if (!columns.from || columns.item) return filled.length === 1 && /: |^\*/.test(filled[0]);
  // A lone word under a site column is more likely a row that was cut short.
  return filled.length === 1 && (/[\s:*]/.test(filled[0]) || from + to === '');
}
