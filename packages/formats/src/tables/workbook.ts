import { InputError, messageOf } from '@plynet/model';
import { zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/universal';
import { refuseOtherZip } from '../input/unsupported.ts';
import { unzip } from '../input/unzip.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import { type Merge, spreadMerges } from './merged.ts';
import { rowOf, type Sheet } from './sheet.ts';

const WORKBOOK = 'xl/workbook.xml';

/** The library sets no limits, so it is handed a copy that was unpacked and measured within ours. */
export async function parseWorkbook(bytes: Uint8Array, file: string): Promise<Sheet[]> {
  try {
    const { names, parts } = unzip(bytes, file, /\.(xml|rels)$/);
    if (!parts.has(WORKBOOK)) refuseOtherZip(names, file);
    let cells = 0;
    for (const [name, part] of parts) {
      const xml = part.toString('latin1');
      if (/<!ENTITY/i.test(xml)) throw new InputError(`${file}: ${name}: XML entity declarations are refused`);
      if (!xml.includes('sheetData')) continue;
      cells += extentOf(xml, `${file}: ${name}`);
      if (cells > IMPORT_LIMITS.cells) {
        throw new InputError(`${file}: the sheets span more than the limit of ${IMPORT_LIMITS.cells} cells`);
      }
      parts.set(name, Buffer.from(withErrorsAsText(xml), 'latin1'));
    }
    const copy = zipSync(Object.fromEntries(parts), { level: 0 });
    const merges = mergesBySheet(parts);
    return (await readExcelFile(new Blob([copy]))).map(({ sheet, data }, s) => {
      const place = `${file}: sheet ${sheet}`;
      const rows = data.flatMap((values, index) => rowOf(index + 1, values));
      spreadMerges(rows, merges[s] ?? [], place);
      return { place, name: sheet, rows };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file}: the workbook is damaged: ${messageOf(error).slice(0, 200)}`);
  }
}

/** The library leaves merged cells out. The sheets are in the workbook's order. */
function mergesBySheet(parts: Map<string, Buffer>): Merge[][] {
  const tags = (part: string, name: string): string[] =>
    parts
      .get(part)
      ?.toString()
      .match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*`, 'g')) ?? [];
  const attribute = (tag: string, name: string): string =>
    new RegExp(`[\\s:]${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1] ?? '';
  const relations = tags('xl/_rels/workbook.xml.rels', 'Relationship');
  const targets = new Map(relations.map((tag) => [attribute(tag, 'Id'), attribute(tag, 'Target')]));
  return tags(WORKBOOK, 'sheet').map((sheet) => {
    const part = `xl/${targets.get(attribute(sheet, 'id'))?.replace(/^\/?xl\//, '')}`;
    return tags(part, 'mergeCell').flatMap((tag) => {
      const [, letters, top, bottom] = /^([A-Z]{1,3})(\d+):[A-Z]+(\d+)$/.exec(attribute(tag, 'ref')) ?? [];
      return letters ? { column: columnNumber(letters) - 1, top: Number(top), bottom: Number(bottom) } : [];
    });
  });
}

/** A is 1. */
function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
}

/** Rows × columns up to the last value: the library fills in every empty cell before it. */
function extentOf(xml: string, place: string): number {
  let [row, column, lastRow, lastColumn] = [0, 0, 0, 0];
  for (const [, tag, attributes] of xml.matchAll(/<(?:\w+:)?(row|c|v|is)(?=[\s/>])([^<>]*)/g)) {
    if (tag === 'v' || tag === 'is') {
      [lastRow, lastColumn] = [Math.max(lastRow, row), Math.max(lastColumn, column)];
      continue;
    }
    const stated = /\sr\s*=\s*["']([^"']*)/.exec(attributes)?.[1];
    const address = stated === undefined ? [] : /^([A-Z]{0,3})(\d+)$/.exec(stated);
    if (!address) throw new InputError(`${place}: the workbook is damaged: a cell has no valid address`);
    const [, letters, digits] = address;
    row = digits ? Number(digits) : row + (tag === 'row' ? 1 : 0);
    if (tag === 'row') column = 0;
    else column = letters ? columnNumber(letters) : column + 1;
    if (row > IMPORT_LIMITS.rows) throw new InputError(`${place}: there are more than ${IMPORT_LIMITS.rows} rows`);
  }
  return Math.max(row, lastRow * lastColumn);
}

/** The library reads `#REF!` and a formula that was never calculated as empty, which would pass for zero. */
function withErrorsAsText(xml: string): string {
  return xml
    .replace(/(<c\s[^<>]*?\bt=)"e"/g, '$1"str"')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f[^<>]*>[^<>]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>a formula without a saved result</v></c>',
    );
}
