import { once } from 'node:events';
import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { readInstance } from '@plynet/model';
import {
  execute,
  hasShared,
  plynet,
  RING_OPTIMUM,
  ROOT,
  ring,
  scratch,
  sharedPath,
  takeRejections,
} from '@plynet/tools/testing';
import { expect, test } from 'vitest';

const { solve } = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);

const oneLink = {
  format: 'plynet-instance/1',
  layers: [{ id: 'ip', unit: 1 }],
  linkDesigns: [{ id: 'line', cost: 3, capacity: 10 }],
  nodes: ['A', 'B'].map((id) => ({ id, layers: ['ip'] })),
  links: [{ id: 'AB', ends: ['A', 'B'], layers: ['ip'], designs: ['line'], maxDesigns: 1 }],
  demands: [{ id: 'ab', ends: ['A', 'B'], layer: 'ip', amount: 6 }],
};

/** A solver that offers a point of all sixes twice, whatever the rows say. */
const SIXES = `export default () => ({ name: 'sixes', createModel() {
  let count = 0;
  const solveMip = ({ onSolution }) => {
    for (const _ of [1, 2]) onSolution(new Float64Array(count).fill(6), 0);
    return { status: 'limit', objective: Infinity, bound: -Infinity };
  };
  return { addColumns: (columns) => (count += columns.length) - columns.length, addRows: () => 0, dispose() {}, solveMip };
} });`;

test('a plan that the verifier rejects is warned of once, and fails any test that does not expect it', async () => {
  const folder = scratch({ 'sixes.mjs': SIXES, 'net.json': oneLink });
  const warnings = [];
  const options = { method: 'plain-mip', backend: join(folder, 'sixes.mjs'), onWarning: (text) => warnings.push(text) };
  expect(await solve(oneLink, options)).toMatchObject({ status: 'unknown' });
  expect(warnings).toEqual([expect.stringMatching(/^plain-mip made a plan that the verifier rejects.*"AB"/)]);
  expect(takeRejections()).toHaveLength(2);

  await plynet(folder, 'solve', 'net.json', '--method', 'plain-mip', '--backend', './sixes.mjs');
  expect(takeRejections()).toEqual([[expect.stringMatching(/^warning: plain-mip made a plan/)]]);
});

test('a thread that cannot start ends the command with the cause, and not at its time limit', async () => {
  const folder = scratch({ 'net.json': ring(), 'package.json': { type: 'module' } });
  cpSync(join(ROOT, 'dist'), join(folder, 'dist'), { recursive: true, filter: (path) => !path.endsWith('types') });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  rmSync(join(folder, 'dist/task.worker.js'));
  const args = ['dist/cli.js', 'solve', 'net.json', '--time-limit', '3600'];
  const { status, stderr } = await execute(process.execPath, args, { cwd: folder });
  expect(stderr).toMatch(/a thread cannot start: Cannot find module.*task\.worker\.js/);
  expect(stderr).not.toMatch(/time-limit|warning/);
  expect(status).toBe(1);
});

test.each([
  ['local-search', false],
  ['sequential', false],
  ['rounding', true],
])('whether %s needs a solver for its plan: %s', async (method, needs) => {
  const backend = join(scratch({ 'none.mjs': 'export default () => { throw new Error("missing"); };' }), 'none.mjs');
  const warnings = [];
  const options = { method, backend, iterations: 50, threads: 1, onWarning: (text) => warnings.push(text) };
  const plan = await solve(ring(), options).catch(() => undefined);
  expect(plan?.status).toBe(needs ? undefined : 'feasible');
  expect(warnings).toEqual(needs ? [] : [expect.stringMatching(/routes are not polished: .*missing/)]);
});

test.each(['auto', 'local-search', 'sequential'])(
  'the plan of %s is polished, also when it is optimal',
  async (method) => {
    const instance = ring({ demands: [{ id: 'ab', ends: ['A', 'B'], layer: 'ip', amount: 6, protection: '1+1' }] });
    const first = await solve(instance, { method: 'exact' });
    const routes = first.routes.map((route) => ({ ...route, hops: route.backup, backup: route.hops }));
    const plan = await solve(instance, { method, from: { ...first, routes }, iterations: 5, threads: 1 });
    expect(plan.groomingPaths.find(({ id }) => id === plan.routes[0].hops[0]).hops).toEqual(['in-A', 'AB', 'in-B']);
  },
);

test('the plan says which stages found it and its bound, and --verbose what each gained', async () => {
  const folder = scratch({ 'net.json': ring() });
  const { stdout, stderr } = await plynet(folder, 'solve', 'net.json', '--threads', '1', '--verbose');
  const plan = JSON.parse(stdout);
  const firstAtOptimum = plan.history.find(({ cost }) => cost === RING_OPTIMUM);
  expect(plan.foundBy).toEqual({ plan: firstAtOptimum.stage, lowerBound: 'exact' });
  expect(['local-search', 'exact']).toContain(plan.foundBy.plan);
  expect(stderr).toMatch(/^screening +[\d.]+ +0 +0 +0$/m);
  expect(stderr).toMatch(new RegExp(`^exact +[\\d.]+ +\\d+ +\\d+ +${RING_OPTIMUM}$`, 'm'));

  const again = await solve(ring(), { method: 'local-search', iterations: 0, threads: 1, from: plan });
  expect(again.foundBy).toEqual({ plan: 'starting plan' });
});

test('a run leaves the compiled solver to all later threads, as each that compiled it would leak', async () => {
  await solve(oneLink, { threads: 1 });
  const source = `const { getEnvironmentData, parentPort } = require('node:worker_threads');
    parentPort.postMessage(getEnvironmentData('plynet: compiled HiGHS') instanceof WebAssembly.Module);`;
  expect(await once(new Worker(source, { eval: true }), 'message')).toEqual([true]);
});

test.skipIf(!hasShared).each([
  ['said-infeasible', 1_500_000],
  ['said-optimal', 1_500_000],
  ['said-optimal-by-default', 56_388],
])('the default method claims nothing false of %s', async (name, optimum) => {
  const plan = await solve(readInstance(sharedPath('inputs', 'proofs', `${name}.json`)), { gap: 0.001, threads: 2 });
  expect(plan.lowerBound).toBeLessThanOrEqual(optimum);
  expect(plan.cost / optimum).toBeCloseTo(1, 2);
});
