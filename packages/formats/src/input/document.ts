import { InputError, readBytes } from '@plynet/model';
import { IMPORT_LIMITS } from '../limits.ts';
import { parseDelimited } from '../tables/delimited.ts';
import { parseOldWorkbook } from '../tables/old-workbook.ts';
import type { Sheet } from '../tables/sheet.ts';
import { parseWorkbook } from '../tables/workbook.ts';
import type { InputContext } from './context.ts';
import { decode } from './decode.ts';
import { isJson, parseJson } from './json.ts';
import { parseKmz } from './kmz.ts';
import { refuseOtherBinary, refuseOtherText } from './unsupported.ts';
import { parseXml, type XmlElement } from './xml.ts';

/** A file, parsed as far as its syntax goes. Exactly one of the optional fields is set. */
export interface Document {
  file: string;
  xml?: XmlElement;
  json?: unknown;
  gml?: string;
  sndlib?: string;
  sheets?: Sheet[];
}

const [ZIP, OLE] = ['504b0304', 'd0cf11e0'];

/** Tells the syntax by the content, whatever the file is called. */
export async function openDocument(file: string, context: InputContext): Promise<Document> {
  const bytes = readBytes(file, IMPORT_LIMITS.fileBytes);
  const magic = bytes.subarray(0, 4).toString('hex');
  if (magic === ZIP) {
    const xml = parseKmz(bytes, file, context);
    return xml ? { file, xml } : { file, sheets: await parseWorkbook(bytes, file) };
  }
  if (magic === OLE) return { file, sheets: parseOldWorkbook(bytes, file) };
  refuseOtherBinary(bytes, file);

  const text = decode(bytes, file, context).replace(/\r\n?/g, '\n');
  const start = text.trimStart().slice(0, 65_536);
  if (start === '') throw new InputError(`${file}: the file is empty`);
  refuseOtherText(start, file);
  if (/^<[?!]|^<[\w:]+(\s+[\w:]+\s*=|>\s*<|\/>)/.test(start)) return { file, xml: parseXml(text, file) };
  if (isJson(start)) return { file, json: parseJson(text, file) };
  if (/^\?SNDlib|^[ \t]*(NODES[ \t]*\([ \t]*$|[A-Z_]{1,30}_MODEL[ \t]*=)/m.test(start)) return { file, sndlib: text };
  if (/(^|["\d][ \t])[ \t]{0,80}graph\s{0,80}\[/im.test(start)) return { file, gml: text };
  return { file, sheets: [parseDelimited(text, file)] };
}
