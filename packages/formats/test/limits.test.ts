import { deflateRawSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { imported, saved, workbook } from './helpers.ts';

const laughs = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('');

const BOMB_BYTES = 65 * 2 ** 20;

function bomb(statedSize: number) {
  const [header, name] = [Buffer.alloc(30), Buffer.from('xl/workbook.xml')];
  const packed = deflateRawSync(Buffer.alloc(BOMB_BYTES), { level: 1 });
  header.write('504b0304140000000800', 'hex');
  header.writeUInt32LE(packed.length, 18);
  header.writeUInt32LE(statedSize, 22);
  header.writeUInt16LE(name.length, 26);
  return Buffer.concat([header, name, packed]);
}

it.each([
  [
    'entity expansion',
    () => `<?xml version="1.0"?>\n<!DOCTYPE g [${laughs}]><graphml>&e12;</graphml>`,
    /line 2: XML entity/,
  ],
  ['entities in a workbook', () => workbook({ S: laughs }), /XML entity/],
  ['a zip bomb', () => bomb(BOMB_BYTES), /unpacks to more than the limit/],
  ['a zip bomb that lies about its size', () => bomb(10), /unpacks to more than the limit/],
  [
    'a cell far out',
    () => workbook({ S: '<row r="999999"><c r="XFD999999"><v>1</v></c></row>' }),
    /limit of \d+ cells/,
  ],
  ['a row far out', () => workbook({ S: '<row r="4000000000"/>' }), /more than \d+ rows/],
  ['a workbook cut short', () => workbook({ S: [['from', 'to']] }).subarray(0, 100), /damaged/],
  ['too many rows', () => `from,to${'\n'.repeat(1_100_000)}a,b`, /more than \d+ rows/],
  ['too many columns', () => 'a,'.repeat(20_000), /more than \d+ columns/],
  ['deep XML', () => `${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}`, /broken XML/],
  ['deep GML', () => 'graph [ '.repeat(50_000), /nested more than/],
  ['an old workbook cut short', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), /damaged/],
])('refuses %s', { timeout: 120_000 }, async (_, content, message) => {
  await expect(imported(saved('hostile', content()))).rejects.toThrow(message);
});

it('stops listing faults after a screenful', async () => {
  const failure = await imported(saved('bad.csv', `from,to,km\n${'a,b,far\n'.repeat(5000)}`)).catch((error) => error);
  expect(failure.faults).toHaveLength(26);
});
