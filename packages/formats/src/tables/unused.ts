import type { InputContext } from '../input/context.ts';
import { looksMeaningful, RETIRED } from '../meaningful.ts';
import { quote, wordKey } from '../names.ts';
import { isRate } from './cells.ts';
import { distinctHeaders } from './columns.ts';
import { mayScaleRows } from './figures.ts';
import { isBlank, type Row, type Sheet } from './sheet.ts';

/** Values that give a column away whatever its header is. */
const MEANINGFUL_CELL = /^(1[+:]1|(un)?protected|one-way|unidirectional)$/i;

/** Names each column that is not read: in a warning where it may change the plan, and else in a note. */
export function noteUnusedColumns(
  sheet: Sheet,
  headers: string[],
  rows: Row[],
  { isUsed, counts }: { isUsed: (index: number) => boolean; counts: boolean },
  { notes, columns: flags }: InputContext,
): void {
  const filled = new Set<number>();
  const telling = new Set<number>();
  for (const { cells } of rows) {
    for (const [index, cell] of cells.entries()) {
      if (isUsed(index) || isBlank(cell)) continue;
      filled.add(index);
      if (isRate(cell) || MEANINGFUL_CELL.test(String(cell)) || RETIRED.test(wordKey(String(cell)))) telling.add(index);
    }
  }
  const width = Math.max(headers.length, ...[...filled].map((index) => index + 1));
  const names = distinctHeaders(Array.from({ length: width }, (_, index) => headers[index] ?? ''));
  const suspects: string[] = [];
  for (const [index, name] of names.entries()) {
    if (isUsed(index) || !(headers[index] || filled.has(index))) continue;
    const isIgnored = flags?.take('ignore', name);
    const isStray = index >= headers.length;
    const isSuspect =
      filled.has(index) &&
      (isStray || telling.has(index) || looksMeaningful(name) || (counts && mayScaleRows(name, rows, index)));
    if (isSuspect && !isIgnored) suspects.push(quote(name));
    else notes.add('left out', `columns of ${sheet.place}`, quote(name));
  }
  if (suspects.length === 0) return;
  notes.add(
    'warning',
    `${sheet.place}: the plan will not heed the ${suspects.length > 1 ? 'columns' : 'column'} ${suspects.join(', ')}; ` +
      '--column MEANING=HEADER reads one, and --column ignore=HEADER confirms that it does not count',
  );
}
