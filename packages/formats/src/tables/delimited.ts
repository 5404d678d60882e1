import { InputError, messageOf } from '@plynet/model';
import { CsvError, parse } from 'csv-parse/sync';
import { IMPORT_LIMITS } from '../limits.ts';
import { isHeaderWord } from './columns.ts';
import { HEAD_ROWS, type Row, rowOf, type Sheet } from './sheet.ts';

/** The comma comes last and so loses a tie, since it is also a decimal mark. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_CHARACTERS = 200_000;
const SAMPLE_COLUMNS = 30;

/** CSV and TSV. The text must have its lines end in `\n`. */
export function parseDelimited(text: string, file: string): Sheet {
  const stated = /^"?sep=(.)"?\n/i.exec(text);
  const body = stated ? text.slice(stated[0].length - 1) : withTabsForSpaces(text);
  const delimiter = stated?.[1] ?? likeliestDelimiter(body);
  let lines = 0;
  for (let at = body.indexOf('\n'); at >= 0; at = body.indexOf('\n', at + 1)) {
    if (++lines > IMPORT_LIMITS.rows) throw new InputError(`${file}: there are more than ${IMPORT_LIMITS.rows} rows`);
  }
  const rows: Row[] = [];
  try {
    split(body, delimiter, rows);
  } catch (error) {
    const isOpen = error instanceof CsvError && error.code === 'CSV_QUOTE_NOT_CLOSED';
    const cause = isOpen ? 'a quotation mark is not closed' : messageOf(error).slice(0, 200);
    throw new InputError(`${file}: row ${(rows.at(-1)?.number ?? 0) + 1}: ${cause}`);
  }
  return { place: file, name: '', delimiter, rows };
}

/** Scripts write lists of edges with spaces between the names and the numbers. */
function withTabsForSpaces(text: string): string {
  const lines = text.split('\n', HEAD_ROWS).filter((line) => !/^\s*(#|$)/.test(line));
  const widths = new Set(lines.map((line) => line.trim().split(/ +/).length));
  const isSpaced =
    lines.length > 1 && lines.every((line, i) => !/[\t;|,]/.test(line) && (i === 0 || / [\d.]+ *$/.test(line)));
  if (!isSpaced || widths.size > 1 || widths.has(2)) return text;
  return text.replace(/^(?!#).+$/gm, (line) => line.trim().replace(/ +/g, '\t'));
}

function split(text: string, delimiter: string, rows: Row[], most?: number): void {
  let number = 0;
  parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    // Trimming lets a quoted cell follow a space, but would swallow the tabs of empty cells.
    trim: delimiter !== '\t',
    to_line: most,
    max_record_size: IMPORT_LIMITS.rowCharacters,
    on_record: (record) => {
      if (most === undefined && record.length > IMPORT_LIMITS.columns)
        throw new RangeError(`there are more than ${IMPORT_LIMITS.columns} columns`);
      rows.push(...rowOf(++number, record));
      return null;
    },
  });
}

/** The one that shows a header, or else splits most rows into the same number of cells. */
function likeliestDelimiter(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows: Row[] = [];
    try {
      split(text.slice(0, SAMPLE_CHARACTERS), delimiter, rows, 4 * HEAD_ROWS);
    } catch {
      // The sample may end inside a quotation, and the rows before it still count.
    }
    const wide = rows.filter(({ cells }) => cells.length > 1);
    const alike = wide.map(({ cells }) => wide.filter((other) => other.cells.length === cells.length).length);
    const hasHeader = wide
      .slice(0, HEAD_ROWS)
      .some(({ cells }) => cells.slice(0, SAMPLE_COLUMNS).filter((cell) => isHeaderWord(String(cell))).length > 1);
    return 2 * wide.length + Math.max(0, ...alike) + (hasHeader ? 2 * rows.length : 0);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}
