import { InputError } from '@plynet/model';
import { quote, wordKey } from '../names.ts';
import { type Cell, HEAD_ROWS, isTotal, placeOf, type Row, type Sheet } from '../tables/sheet.ts';

/** A table whose headers a format fixes, so that nothing has to be guessed. */
export class HeadedTable {
  readonly headers: string[];
  private readonly keys: string[];

  constructor(
    private readonly sheet: Sheet,
    private readonly header: Row,
    readonly rows: Row[],
  ) {
    this.headers = header.cells.map(String);
    this.keys = this.headers.map(wordKey);
  }

  /** The first column whose header starts with the name, as a unit may follow it. -1 where there is none. */
  column(name: string): number {
    const key = wordKey(name);
    return this.keys.includes(key) ? this.keys.indexOf(key) : this.keys.findIndex((own) => own.startsWith(key));
  }

  /** Undefined where the cell is empty, or the table lacks the column. */
  cell(row: Row, name: string): Cell | undefined {
    const cell = row.cells[this.column(name)];
    return cell === '' ? undefined : cell;
  }

  text(row: Row, name: string): string | undefined {
    return this.cell(row, name)?.toString();
  }

  required(row: Row, name: string): string {
    const text = this.text(row, name);
    if (text !== undefined) return text;
    if (this.column(name) >= 0) throw new InputError(`${this.place(row)}: ${quote(name)} is empty`);
    throw new InputError(`${this.place(this.header)}: there is no column ${quote(name)} in ${this.headers.join(', ')}`);
  }

  place(row: Row): string {
    return placeOf(this.sheet, row);
  }
}

/** The table of the sheet of that name, under the first row that has the header. Both are given as a `wordKey`. */
export function tableOf(sheets: Sheet[], name: string, header: string): HeadedTable | undefined {
  const sheet = sheets.find((one) => wordKey(one.name) === name);
  const hasHeader = ({ cells }: Row): boolean => cells.some((cell) => wordKey(String(cell)).startsWith(header));
  const at = sheet?.rows.slice(0, HEAD_ROWS).findIndex(hasHeader) ?? -1;
  if (!sheet || at < 0) return undefined;
  const rows = sheet.rows.slice(at + 1).filter(({ cells }) => !isTotal(String(cells[0])));
  return new HeadedTable(sheet, sheet.rows[at], rows);
}
