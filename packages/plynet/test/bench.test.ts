import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { forkRun, loadSuite, suiteSchema } from '@plynet/bench';
import { checkShape, readDataFile, readInstance, readPlan, verify } from '@plynet/model';
import { Command } from 'commander';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith, jsonLines, tiny } from '../../bench/test/support.ts';
import { runnerOf } from '../src/bench-runner.ts';
import * as bench from '../src/commands/bench.ts';
import * as generate from '../src/commands/generate.ts';
import { BACKENDS, METHODS } from '../src/names.ts';

/** Returns what the command printed as its result. */
async function plynet(...args) {
  const [out] = ['log', 'error'].map((stream) => vi.spyOn(console, stream).mockImplementation(() => undefined));
  onTestFinished(() => vi.restoreAllMocks());
  const program = new Command().exitOverride();
  for (const command of [bench, generate]) command.register(program);
  await program.parseAsync(args, { from: 'user' });
  return out.mock.calls.join('\n');
}

test('a generated instance goes through a suite, with the plugins of the configuration', async () => {
  const folder = folderWith({
    'suite.yaml': 'instances: [net.json]\nmethods: [local-search, exact]\nlimits: { iterations: 50, threads: 1 }',
    'config.json': { plugins: ['./witness.mjs'] },
    'witness.mjs': `import { writeFileSync } from 'node:fs';
      export default () => ({
        name: 'witness',
        checkPlan: (_, { name }) => (writeFileSync(new URL('seen', import.meta.url), name), []),
      });`,
  });
  const at = (name) => join(folder, name);
  await plynet('generate', '--sites', '5', '--protection', '1+1', '--out', at('net.json'));
  const flags = ['--method', 'local-search', '--seed', '3', '--time-limit', '120', '--config', at('config.json')];
  expect(await plynet('bench', at('suite.yaml'), '--out', at('out'), ...flags)).toContain('| local-search | 1 of 1 |');

  const [record, ...others] = jsonLines(at('out/results.jsonl'));
  expect(others).toEqual([]);
  expect(record).toMatchObject({ seed: 3, timeLimit: 120, firstPlanSeconds: expect.any(Number) });
  expect(verify(readInstance(at('net.json')), readPlan(at('out/best/net.plan.json')))).toEqual({
    cost: record.cost,
    faults: [],
  });
  expect(readFileSync(at('seen'), 'utf8')).toBe('generated-5');
});

test('an instance entry has its own plugins', async () => {
  const suite = (plugin) => ({
    instances: ['net.json', { files: 'net.json', name: 'metered', plugins: [plugin] }],
    methods: ['local-search'],
    limits: { iterations: 20, threads: 1 },
  });
  const folder = folderWith({ 'net.json': tiny(), 'suite.json': suite('igp'), 'wrong.json': suite('ospf') });
  const at = (name) => join(folder, name);
  await plynet('bench', at('suite.json'), '--out', at('out'));
  const hasMetrics = (name) => readPlan(at(`out/best/${name}.plan.json`)).annotations?.igp !== undefined;
  expect(['net', 'metered'].map(hasMetrics)).toEqual([false, true]);
  await expect(plynet('bench', at('wrong.json'))).rejects.toThrow('instances[1]: unknown plugin "ospf"');
});

test.each([
  ['backend', { backend: 'yaml' }],
  ['plugin', { plugins: ['yaml'] }],
])('a task cannot make a run load a package as its %s', async (kind, module) => {
  const settings = { method: 'exact', ...module, seed: 1, timeLimit: 120 };
  expect(await forkRun(await runnerOf({}), { instance: tiny(), settings })).toMatchObject({
    end: 'crashed',
    messages: [`a run may name only a built-in ${kind}, and "yaml" is none`],
  });
});

test('bad input is refused before any run', async () => {
  const folder = folderWith({ 'suite.yaml': 'instances: [{ generate: { sites: 3 } }]' });
  const [suite, taken] = [join(folder, 'suite.yaml'), join(folder, 'taken')];
  writeFileSync(taken, '');
  await expect(plynet('bench', suite, '--out', taken)).rejects.toThrow('cannot be the output folder');
  await expect(plynet('bench', suite, '--plugin', './lost.mjs')).rejects.toThrow('no such file');
  await expect(plynet('generate', '--sites', '2')).rejects.toThrow('sites: must be at least 3');
});

const suitesIn = (folder) => {
  const path = fileURLToPath(new URL(`../../../${folder}/suites`, import.meta.url));
  return readdirSync(path).map((name) => [name, join(path, name)]);
};

test.each(suitesIn('examples'))('the example suite %s has all its instances', async (_, file) => {
  const { runs, skipped } = await loadSuite(file, { known: { methods: METHODS, backends: BACKENDS } });
  expect([runs.length > 1, skipped]).toEqual([true, []]);
});

test.each(suitesIn('benchmarks'))('the benchmark suite %s is well formed', (_, file) => {
  const { methods } = checkShape(suiteSchema, readDataFile(file), file);
  expect(METHODS).toEqual(expect.arrayContaining(methods.map((entry) => entry.method ?? entry)));
});
