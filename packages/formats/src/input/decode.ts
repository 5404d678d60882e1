import { isUtf8 } from 'node:buffer';
import { decodeText, InputError } from '@plynet/model';
import type { InputContext } from './context.ts';

/** Bytes, as Latin-1 characters: a valid UTF-8 sequence, or else one byte beyond ASCII. */
const BEYOND_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Unicode where the bytes show it, and else the declared or chosen code page, or Windows-1252. */
export function decode(bytes: Buffer, file: string, { notes, options }: InputContext): string {
  const isUtf16 = bytes.includes(0);
  if (isUtf16 || isUtf8(bytes)) return decodeText(bytes, file);
  const raw = bytes.toString('latin1');
  const encoding = /^<\?xml[^>]{0,99}encoding=["'](?!utf)([\w-]+)/i.exec(raw)?.[1] ?? options.encoding;
  if (encoding !== undefined) {
    try {
      // Without `stream`, some Node releases read Windows-1252 as Latin-1.
      return new TextDecoder(encoding).decode(bytes, { stream: true });
    } catch {
      throw new InputError(`${file}: the encoding "${encoding}" is unknown; try one such as windows-1250`);
    }
  }
  const sample = raw.slice(0, 2 ** 20).match(BEYOND_ASCII) ?? [];
  if (2 * sample.filter(({ length }) => length > 1).length >= sample.length) {
    notes.add('assumed', `${file} is UTF-8 with stray bytes of Windows-1252`);
    const mended = raw.replace(BEYOND_ASCII, (found) =>
      found.length > 1 ? found : Buffer.from(decodeText(Buffer.from(found, 'latin1'), file)).toString('latin1'),
    );
    return decodeText(Buffer.from(mended, 'latin1'), file);
  }
  // Western words seldom have three accents in a row, while words in other scripts have nothing else.
  const kind = /[\x80-\xff]{3}/.test(raw) ? 'warning' : 'assumed';
  notes.add(kind, `${file} is not UTF-8 and is read as Windows-1252; --encoding names another code page`);
  return decodeText(bytes, file);
}
