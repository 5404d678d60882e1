import { InputError } from '@plynet/model';
import { IMPORT_LIMITS } from '../limits.ts';
import type { Row } from './sheet.ts';

/** A merged cell of a workbook: its first column, from 0, and its first and last row, from 1. */
export interface Merge {
  column: number;
  top: number;
  bottom: number;
}

/** Hands the value of each merged cell down to the rows that it spans, such as one duct beside three fibres. */
export function spreadMerges(rows: Row[], merges: Merge[], place: string): void {
  const indexOf = new Map(rows.map(({ number }, r) => [number, r]));
  let spanned = 0;
  for (const { column, top, bottom } of merges) {
    const first = indexOf.get(top);
    const value = first === undefined ? '' : (rows[first].cells[column] ?? '');
    if (first === undefined || value === '') continue;
    for (let r = first + 1; r < rows.length && rows[r].number <= bottom; r++) {
      if (++spanned > IMPORT_LIMITS.rows) {
        throw new InputError(`${place}: merged cells span more than the limit of ${IMPORT_LIMITS.rows} rows`);
      }
      rows[r].merged = (rows[r].merged ?? new Map()).set(column, value);
    }
  }
}
