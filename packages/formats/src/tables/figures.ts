import { holdsNumbers } from './columns.ts';
import type { Row } from './sheet.ts';

/** Headers of numbers that measure nothing. */
export const LABEL = /^#|\b(id|no|nr|number|ref|row|index|year|date|order|vlan|phase|serial|shelf|slot)\b/i;
/** These may as well stand above a quantity. */
const BARE_NUMBER = /^(#|no\.?|number)$/i;
/** Headers of a column that parts a list into several sets, which do not add up. */
const OCCASION = /^(year|period|date|time(stamp)?|hour|scenario|case)$/i;

export function isNumbering(rows: Row[], index: number): boolean {
  return rows.length > 1 && rows.every(({ cells }, r) => String(cells[index]) === String(r + 1));
}

/** Whether a column of any name may change how much the rows stand for. */
export function mayScaleRows(header: string, rows: Row[], index: number): boolean {
  if (OCCASION.test(header)) return new Set(rows.map(({ cells }) => cells[index])).size > 1;
  const hasFigures = holdsNumbers(rows, index) || rows.some(({ cells }) => /\d ?%$/.test(String(cells[index])));
  return hasFigures && (BARE_NUMBER.test(header) || !LABEL.test(header)) && !isNumbering(rows, index);
}
