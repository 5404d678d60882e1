import { join } from 'node:path';
import { InputError } from '@plynet/model';
import { describe, expect, test } from 'vitest';
import { loadSuite } from '../../src/index.ts';
import { folderWith, suiteFile, tiny } from '../support.ts';

const load = (suite, options, files) => loadSuite(suiteFile(suite, files), options);
const names = ({ runs }) => runs.map((run) => run.case.name);

describe('runs', () => {
  test('they are every method on every backend with every seed', async () => {
    const { runs } = await load({
      methods: ['exact', { method: 'local-search', label: 'search', seeds: [7], backends: ['simplex'] }],
      backends: ['highs', 'glpk'],
      seeds: [1, 2, 2],
    });
    expect(runs.map(({ label, settings }) => `${label} ${settings.seed}`)).toEqual([
      'exact on highs 1',
      'exact on highs 2',
      'exact on glpk 1',
      'exact on glpk 2',
      'search on simplex 7',
    ]);
    expect(new Set(runs.map((run) => run.key)).size).toBe(5);
  });

  test("a flag's limit goes before the method's, the instance's and the suite's", async () => {
    const suite = {
      instances: [{ files: 'tiny.json', limits: { timeLimit: 2, gap: 0.2, threads: 2 } }],
      methods: [{ method: 'exact', limits: { timeLimit: 3, gap: 0.3 } }],
      limits: { timeLimit: 1, gap: 0.1, threads: 1, iterations: 1 },
    };
    const { runs } = await load(suite, { limits: { timeLimit: 4, threads: undefined } });
    expect(runs[0].settings).toMatchObject({ timeLimit: 4, gap: 0.3, threads: 2, iterations: 1 });
  });

  test('the key follows the limits and the configuration, and not the folder', async () => {
    const key = async (options) => (await load({}, options)).runs[0].key;
    expect(await key()).toBe(await key());
    expect(await key({ limits: { timeLimit: 5 } })).not.toBe(await key());
    expect(await key({ setup: { plugins: ['rule.mjs'] } })).not.toBe(await key());
  });
});

describe('instances', () => {
  const data = folderWith({ 'a-1+1.json': tiny(), 'a.json': tiny(), 'b (2).json': tiny(), 'a.plan.json': {} });

  test('globs look in the data folder, and filters take names literally but for *', async () => {
    const suite = { instances: [{ files: '*.json', exclude: ['*.plan.json'] }] };
    expect(names(await load(suite, { data }))).toEqual(['a-1+1', 'a', 'b (2)']);
    expect(names(await load(suite, { data, instances: ['*-1+1', 'b (2)'] }))).toEqual(['a-1+1', 'b (2)']);
    expect(names(await load({ instances: ['b (2).json', 'tiny.json'] }, { data }))).toEqual(['b (2)', 'tiny']);
  });

  test('a glob beside the suite does not take the suite for an instance', async () => {
    expect(names(await load({ instances: ['*.json'] }))).toEqual(['tiny']);
  });

  test('absent files are skipped with a note', async () => {
    const suite = await load({ instances: ['tiny.json', 'elsewhere/*.json'] });
    expect(names(suite)).toEqual(['tiny']);
    expect(suite.skipped).toEqual([expect.stringMatching(/instances\[1\]: no file "elsewhere\/\*.json".*--data/)]);
  });

  test('networks are imported and generated with each stack of a sweep', async () => {
    const folder = folderWith({
      'links.csv': 'from,to,km\nA,B,10\nB,C,20\nC,A,30\n',
      'demands.csv': 'from,to,amount\nA,C,5\n',
      'suite.yaml': `
        instances:
          - { import: links.csv, demands: demands.csv, protection: 1+1 }
          - generate: { sites: 5, demands: 4 }
        sweeps:
          - { parameter: stack, values: [ip-wdm, otn] }`,
    });
    const { runs } = await loadSuite(join(folder, 'suite.yaml'));
    expect(runs.map(({ case: item }) => [item.name, item.sites, item.demands, item.instance().layers.length])).toEqual([
      ['links (stack=ip-wdm)', 3, 1, 2],
      ['links (stack=otn)', 3, 1, 3],
      ['generated-5 (stack=ip-wdm)', 5, 4, 2],
      ['generated-5 (stack=otn)', 5, 4, 3],
    ]);
    expect(runs[0].case.instance().demands[0].protection).toBe('1+1');
  });

  test("a stack's limit on detours and its parts follow the other sweeps", async () => {
    const folder = folderWith({
      'links.csv': 'from,to,km\nA,B,100\nB,C,500\nC,A,500\n',
      'demands.csv': 'from,to,amount\nA,B,5\n',
      'suite.yaml': `
        instances:
          - { import: links.csv, demands: demands.csv, stack: ip-optical }
        sweeps:
          - { parameter: protection, values: [none, 1+1] }
          - { parameter: prices, of: [amplifier], values: [0.5] }`,
    });
    const instances = (await loadSuite(join(folder, 'suite.yaml'))).runs.map((run) => run.case.instance());
    expect(instances.map(({ demands }) => demands[0].maxKm)).toEqual([550, 1000]);
    expect(instances[0].links.find(({ id }) => id === 'A-B').designs).toMatchObject([
      { id: 'line-system', cost: 17, parts: [{ id: 'amplifier', count: 1, cost: 7 }] },
    ]);
  });
});

describe('sweeps', () => {
  const priced = tiny(50);
  Object.assign(priced.links[0], { setupCost: 2, designs: [{ id: 'ten', cost: 7 }, 'free'] });
  priced.linkDesigns.push({ id: 'free', capacity: 1 });
  const swept = async (sweep, instance = priced) =>
    (await load({ sweeps: [sweep] }, {}, { 'tiny.json': instance })).runs.map((run) => run.case.instance());

  test('traffic is rounded up unless flow is fractional', async () => {
    const sweep = { parameter: 'traffic', values: [1.1, 1.01] };
    const amounts = (instances) => instances.map((instance) => instance.demands[0].amount);
    expect(amounts(await swept(sweep))).toEqual([55, 51]);
    expect(amounts(await swept(sweep, { ...priced, flow: 'fractional' }))).toEqual([55, 50.5]);
  });

  test('prices change in the catalogue and where they are local', async () => {
    const prices = ([{ linkDesigns, links }]) => [linkDesigns[0].cost, links[0].designs[0].cost, links[0].setupCost];
    expect(prices(await swept({ parameter: 'prices', values: [3] }))).toEqual([15, 21, 6]);
    expect(prices(await swept({ parameter: 'prices', of: ['ten'], values: [3] }))).toEqual([15, 21, 2]);
    expect(prices(await swept({ parameter: 'prices', of: ['free'], values: [3] }))).toEqual([5, 7, 2]);
  });

  test('protection and channels are set', async () => {
    expect((await swept({ parameter: 'protection', values: ['1+1'] }))[0].demands[0].protection).toBe('1+1');
    const instances = await swept({ parameter: 'channels', layer: 'flow', values: [8, 'none'] });
    expect(instances.map((instance) => instance.layers[0].channels)).toEqual([8, undefined]);
  });

  test('channels are set on all layers of a grid', async () => {
    const inGrid = { unit: 1, channels: 4, grid: 'C', width: 2 };
    const layers = [
      { ...priced.layers[0], ...inGrid },
      { id: 'other', ...inGrid },
    ];
    const instances = await swept({ parameter: 'channels', layer: 'flow', values: [8, 'none'] }, { ...priced, layers });
    expect(instances.map((instance) => instance.layers[1])).toEqual([
      { id: 'other', ...inGrid, channels: 8 },
      { id: 'other', unit: 1 },
    ]);
  });
});

const many = Array.from({ length: 1000 }, (_, i) => i);
test.each([
  [{ seed: [1] }, /unknown field "seed".*"seeds"/],
  [{ limits: { timeLimit: -1 } }, /limits\.timeLimit: must be above 0/],
  [{ instances: [{ name: 'x' }] }, /instances\[0\].*exactly one of/],
  [{ instances: [{ files: 'tiny.json', stack: 'otn' }] }, /instances\[0\].*stack: has no meaning beside "files"/],
  [{ instances: [{ generate: { sites: 4, demands: 7 } }] }, /demands: 4 sites have only 6 pairs/],
  [{ instances: [{ import: 'tiny.json', demands: 'lost.csv' }] }, /instances\[0\]\.demands: no file "lost.csv"/],
  [{ instances: ['tiny.json', 'tiny.json'] }, /instances\[1\]: two instances are called "tiny"/],
  [{ instances: ['lost.json'] }, /no file "lost.json".*no instance is left/s],
  [{ methods: ['exakt'] }, /methods\[0\]: unknown method "exakt"; expected one of auto, exact/],
  [{ methods: ['exact', 'exact'] }, /methods\[1\]: "exact" is listed twice/],
  [{ backends: ['./solver.mjs'] }, /backends\[0\].*expected a name/],
  [{ sweeps: [{ parameter: 'growth', values: [1] }] }, /sweeps\[0\].*traffic/],
  [{ sweeps: [{ parameter: 'stack', values: ['otn'] }] }, /a sweep of the stack needs "import" or "generate"/],
  [{ sweeps: [{ parameter: 'prices', of: ['gold'], values: [1] }] }, /sweeps\[0\].*no card or design "gold"/],
  [{ sweeps: [{ parameter: 'channels', layer: 'wdm', values: [1] }] }, /sweeps\[0\].*no layer "wdm"/],
  [{ seeds: many, sweeps: [{ parameter: 'traffic', values: many }] }, /1000000 runs, and the limit is 100000/],
])('bad suite %# is refused with its file, place and cause', async (suite, message) => {
  const error = await load(suite, { known: { methods: ['auto', 'exact'] } }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain('suite.json');
  expect(error.message).toMatch(message);
});

test('a filter that matches nothing lists what there is', async () => {
  await expect(load({}, { methods: ['exact'] })).rejects.toThrow('no method matches "exact"; the suite has auto');
});
