import { expect, test } from 'vitest';
import { strayLiterals } from '../src/homes.ts';

const FILE = 'packages/cuts/src/a.ts';

test.each([
  ["if (demand.protection !== 'none') double();", 'traffic'],
  ["const isPair = '1+1' === kind;", 'traffic'],
  ["switch (network.instance.direction) { case 'bidirected': break; }", 'traffic'],
  ['const isFull = room < 1e-9;', 'tolerances'],
])('refuses %s', (line, home) => {
  expect(strayLiterals(FILE, `\n${line}`)).toEqual([expect.stringMatching(`^${FILE}:2: .*${home}`)]);
  expect(strayLiterals('packages/model/src/verify/a.ts', line)).toEqual([]);
});

test.each([
  "const order = { protection: 'none' };",
  "const kind = given ?? 'undirected';",
  "if (limit === 'none') skip();",
  "// Within 1e-9 where protection === '1+1'.",
  'const WIDEST = 1e7;',
])('accepts %s', (line) => {
  expect(strayLiterals(FILE, line)).toEqual([]);
});
