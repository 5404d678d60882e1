import { tidy } from '../names.ts';

/** Text is tidied, and empty where the cell is. Only a workbook has true numbers. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet or an editor shows it. */
  number: number;
  cells: Cell[];
  /** By column, the text of cells with several lines, as written. */
  lines?: Map<number, string>;
  /** By column, the value of a workbook's merged cell that starts in a row above. */
  merged?: Map<number, Cell>;
}

export interface Sheet {
  /** The file, and the sheet of a workbook. */
  place: string;
  /** Of the sheet, or the title of one of several tables in it. It may be empty. */
  name: string;
  /** Which table this is, where the sheet has several. */
  part?: string;
  delimiter?: string;
  /** Without the empty ones. */
  rows: Row[];
}

export function rowOf(number: number, values: readonly unknown[]): Row[] {
  const cells = values.map((value): Cell => {
    if (typeof value === 'number') return value;
    return value instanceof Date ? `the date ${value.toJSON()?.slice(0, 10)}` : tidy(String(value ?? ''));
  });
  while (cells.at(-1) === '') cells.pop();
  if (cells.length === 0) return [];
  const row: Row = { number, cells };
  for (const [column, value] of values.entries()) {
    if (typeof value === 'string' && value.includes('\n')) row.lines = (row.lines ?? new Map()).set(column, value);
  }
  return [row];
}

export function textAt({ cells }: Row, column: number | undefined): string {
  return String(cells[column ?? -1] ?? '');
}

export function placeOf(sheet: Sheet, row: Row): string {
  return `${sheet.place}: row ${row.number}`;
}

/** Nothing, or what people type for nothing. */
export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && /^([-‐-―−]{0,3}|n\/?a|null|none)$/i.test(cell));
}

export function isTotal(text: string): boolean {
  return /^(grand |sub-?)?(totals?|sum|summe|gesamt|suma|somme|totale|razem|Σ)( \(?[\w/]+\)?)?:?$/i.test(text);
}

/** A header is looked for in this many rows. */
export const HEAD_ROWS = 50;

export type Kind = 'fibres' | 'sites' | 'demands';

const KIND_NAMES: [Kind, RegExp][] = [
  ['demands', /demand|traffic|matrix|service|verkehr|bedarf|trafic/i],
  ['fibres', /fib(re|er)|link|span|edge|cable|faser|strecke|kante|liaison|enlace/i],
  ['sites', /site|node|location|cit(y|ies)|\bpops?\b|standort|knoten|nodo/i],
];

/** What the name of a sheet, or the title of a table, says that it holds. */
export function kindOfName(name: string): Kind | undefined {
  return KIND_NAMES.find(([, pattern]) => pattern.test(name))?.[0];
}
