import { InputError } from '@plynet/model';
import type { Document } from '../input/document.ts';
import { wordKey } from '../names.ts';
import type { ReadContext } from '../readers/reader.ts';
import { findHeader, noHeader, type TableKind } from '../tables/header.ts';
import { List } from '../tables/list.ts';
import type { Sheet } from '../tables/sheet.ts';

export const INSTALLED_KINDS = ['prices', 'equipment', 'waves'] as const;
export type InstalledKind = (typeof INSTALLED_KINDS)[number];
export type InstalledSheets = Partial<Record<InstalledKind, Sheet>>;

const KINDS: Record<InstalledKind, TableKind & { sheetName: RegExp }> = {
  prices: {
    name: 'a table of prices',
    sheetName: /^(prices?|pricelist|catalog(ue)?|preise|prix)$/,
    roles: ['item', 'cost', 'part-number', 'description', 'power', 'rack'],
    required: ['item', 'cost'],
  },
  equipment: {
    name: 'a table of equipment',
    sheetName: /^(installed|existing)?(equipment|hardware|inventory)$|^installed$/,
    roles: ['item', 'count', 'fibre', 'element', 'from', 'to', 'name'],
    required: ['item'],
  },
  waves: {
    name: 'a table of waves',
    sheetName: /^(installed|existing|lit)?(waves|lightpaths)$|^(installed|existing|lit)wavelengths$/,
    roles: ['from', 'to', 'count', 'via', 'mode', 'channel', 'id'],
    required: ['from', 'to'],
  },
};

const isNamed = (sheet: Sheet, kind: InstalledKind): boolean => KINDS[kind].sheetName.test(wordKey(sheet.name));

/** Takes the sheets of the installed network out of a workbook, by their names and headers. */
export function takeInstalled(
  document: Document,
  { columns, notes }: ReadContext,
): { rest: Document; own: InstalledSheets } {
  const { sheets = [] } = document;
  const own: InstalledSheets = {};
  for (const kind of sheets.length > 1 ? INSTALLED_KINDS : []) {
    own[kind] = sheets.find((sheet) => isNamed(sheet, kind) && findHeader(sheet, KINDS[kind], columns));
  }
  if (own.equipment && ['order', 'routes'].every((name) => sheets.some((sheet) => wordKey(sheet.name) === name))) {
    const remedy = 'name your own tables first, and give it with --equipment and --waves';
    notes.add(
      'warning',
      `${document.file} looks like a plan's workbook, which has no ducts, leases or limits; ${remedy}`,
    );
  }
  const taken = Object.values(own);
  return { rest: { ...document, sheets: document.sheets?.filter((sheet) => !taken.includes(sheet)) }, own };
}

/** The sheet of a file that a flag names: its only one, or that of the kind's name. */
export function sheetOf({ file, sheets }: Document, kind: InstalledKind): Sheet {
  if (!sheets) throw new InputError(`${file}: --${kind} needs ${KINDS[kind].name}, in CSV, TSV or xlsx`);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const sheet = filled.length === 1 ? filled[0] : filled.find((one) => isNamed(one, kind));
  if (sheet) return sheet;
  throw new InputError(`${file}: no sheet is called "${kind}"; there are ${sheets.map(({ name }) => name).join(', ')}`);
}

export function listOf(sheet: Sheet, kind: InstalledKind, context: ReadContext): List {
  const layout = findHeader(sheet, KINDS[kind], context.columns);
  if (!layout) throw noHeader(sheet, KINDS[kind], context.columns);
  return new List(sheet, layout, context);
}
