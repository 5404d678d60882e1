import { createRequire } from 'node:module';
import type { CellObject, WorkSheet } from '@e965/xlsx';
import { InputError, messageOf } from '@plynet/model';
import { unreadable } from '../input/unsupported.ts';
import { spreadMerges } from './merged.ts';
import { rowOf, type Sheet } from './sheet.ts';

/** An `.xls` workbook. It is not compressed, so the limit on a file's size bounds it. */
export function parseOldWorkbook(bytes: Buffer, file: string): Sheet[] {
  // The library is large and seldom needed, and only its CommonJS build brings the old code pages along.
  const { read } = createRequire(import.meta.url)('@e965/xlsx') as typeof import('@e965/xlsx');
  try {
    const { Sheets, SheetNames } = read(bytes, { dense: true, cellDates: true, cellFormula: false, cellHTML: false });
    return SheetNames.map((name) => sheetOf(Sheets[name], name, `${file}: sheet ${name}`));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = messageOf(error).slice(0, 200);
    if (/password|encrypt/i.test(cause)) throw unreadable(file, 'a workbook with a password', 'save it without one');
    throw new InputError(`${file}: the file is damaged, or an Office document that is no workbook: ${cause}`);
  }
}

function sheetOf(worksheet: WorkSheet | undefined, name: string, place: string): Sheet {
  const grid: (CellObject | undefined)[][] = worksheet?.['!data'] ?? [];
  const rows = grid.flatMap((cells, r) => rowOf(r + 1, Array.from(cells ?? [], valueIn)));
  const merges = (worksheet?.['!merges'] ?? []).map(({ s, e }) => ({ column: s.c, top: s.r + 1, bottom: e.r + 1 }));
  spreadMerges(rows, merges, place);
  return { place, name, rows };
}

/** An error such as `#REF!` is kept as its text, since its code would pass for a number. */
function valueIn(cell: CellObject | undefined): unknown {
  return cell?.t === 'e' ? (cell.w ?? '#ERROR') : cell?.v;
}
