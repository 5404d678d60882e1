import writeXlsxFile, { type Cell } from 'write-excel-file/node';

/** A share is shown as a percentage. */
export type Value = string | number | { share: number } | undefined;

export interface Sheet {
  name: string;
  header: string[];
  rows: Value[][];
}

/** Excel's limit on a cell. */
const MOST_CHARACTERS = 32_767;
const WIDTH = { least: 8, most: 60, number: 12 };

/** Every text is a cell of type text, so that none is ever taken for a formula. */
function cellOf(value: Value): Cell {
  if (value === undefined || value === '') return null;
  if (typeof value === 'object') return { type: Number, value: value.share, format: '0.00%' };
  if (typeof value === 'number')
    return { type: Number, value, format: Number.isInteger(value) ? '#,##0' : '#,##0.00###' };
  return { type: String, value: value.slice(0, MOST_CHARACTERS) };
}

function widthOf({ header, rows }: Sheet, c: number): number {
  const lengthOf = (value: Value = ''): number => (typeof value === 'string' ? value.length : WIDTH.number);
  return (
    2 +
    Math.min(
      WIDTH.most,
      rows.reduce((most, row) => Math.max(most, lengthOf(row[c])), Math.max(WIDTH.least, header[c].length)),
    )
  );
}

/** The sheets as one xlsx file, each with its header in the first row. */
export function workbookOf(sheets: Sheet[]): Promise<Buffer> {
  const heading = (value: string): Cell => ({ type: String, value, fontWeight: 'bold', backgroundColor: '#e6edf5' });
  return writeXlsxFile(
    sheets.map((sheet) => ({
      sheet: sheet.name,
      data: [sheet.header.map(heading), ...sheet.rows.map((row) => row.map(cellOf))],
      columns: sheet.header.map((_, c) => ({ width: widthOf(sheet, c) })),
      stickyRowsCount: 1,
      orientation: 'landscape' as const,
    })),
  ).toBuffer();
}
