import { expect, test } from 'vitest';
import { levelFaults, specifiersOf } from '../src/levels.ts';

const source = (name, level, ...imports) => ({
  name,
  level,
  imports: new Map([[`packages/${name}/src/a.ts`, imports]]),
});

test('accepts imports that point down or sideways', () => {
  const packages = [
    source('m', 'core'),
    source('a', 'methods', '@plynet/m', '@plynet/b'),
    source('b', 'methods', './x.ts'),
  ];
  expect(levelFaults(packages)).toEqual([]);
});

test.each([
  ['a higher level', [source('m', 'core', '@plynet/a'), source('a', 'methods')]],
  ['a solver', [source('a', 'methods', 'highs')]],
  ['a solver', [source('a', 'methods', '@plynet/backend-x'), source('backend-x', 'machinery')]],
  ['outside its package', [source('a', 'methods', '../../b/src/x.ts')]],
  ['import cycle', [source('a', 'methods', '@plynet/b'), source('b', 'methods', '@plynet/a')]],
  ['has no level', [source('a', 'undefined')]],
  [
    'the solvers use too',
    [{ name: 'model', level: 'core', imports: new Map([['packages/model/src/verify/a.ts', ['../loads.ts']]]) }],
  ],
])('finds: %s', (cause, packages) => {
  expect(levelFaults(packages)[0]).toContain(cause);
});

test.each([
  "import { a } from '../a.ts';",
  "import type { A } from '../a.ts';",
  "export type * from '../a.ts';",
  "type A = import('../a.ts').A;",
  "const load = () => import('../a.ts');",
])('finds a cycle of files that is closed by: %s', (text) => {
  const imports = new Map([
    ['packages/p/src/a.ts', ['./b.ts']],
    ['packages/p/src/b.ts', ['./deep/c.ts']],
    ['packages/p/src/deep/c.ts', specifiersOf(text)],
  ]);
  expect(levelFaults([{ name: 'p', level: 'core', imports }])).toEqual([
    'import cycle: packages/p/src/a.ts -> packages/p/src/b.ts -> packages/p/src/deep/c.ts -> packages/p/src/a.ts',
  ]);
});
