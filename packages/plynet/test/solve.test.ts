import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { RING_OPTIMUM, ROOT, ring, scratch } from '@plynet/tools/testing';
import { expect, test } from 'vitest';

// The built package, as its users get it.
const { InputError, readInstance, solve, verify } = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);

const national = readInstance(join(ROOT, 'examples/national.json'));
const moduleOf = (code) => join(scratch({ 'module.mjs': code }), 'module.mjs');
const ruleOf = (hooks) => moduleOf(`export default (options) => ({ name: 'my rule', ${hooks} });`);

/** Solves until the progress is as wanted. */
function solveUntil(instance, options, isEnough) {
  const abort = new AbortController();
  return solve(instance, {
    ...options,
    signal: abort.signal,
    onProgress: (progress) => isEnough(progress) && abort.abort(),
  });
}

test.each([
  ['auto', 1],
  ['auto', 2],
  ['exact', 2],
  ['benders', 1],
])('%s on %i threads proves the optimum', async (method, threads) => {
  const plan = await solve(ring(), { method, threads });
  expect(plan).toMatchObject({ status: 'optimal', cost: RING_OPTIMUM, lowerBound: RING_OPTIMUM, gap: 0 });
  expect(verify(ring(), plan).faults).toEqual([]);
});

test.each(['glpk', 'simplex', { lp: 'simplex', mip: 'glpk' }])('solves on the backend %j', async (backend) => {
  expect(await solve(ring(), { method: 'exact', backend })).toMatchObject({ status: 'optimal', cost: RING_OPTIMUM });
});

test('an instance without demands costs nothing', async () => {
  expect(await solve(ring({ demands: [] }))).toMatchObject({ status: 'optimal', cost: 0, gap: 0 });
});

test('a search with one thread, a seed and an iteration limit repeats exactly, and claims no bound', async () => {
  const options = { method: 'local-search', threads: 1, seed: 5, iterations: 500 };
  const [first, second] = [await solve(national, options), await solve(national, options)];
  expect({ ...second, history: [] }).toEqual({ ...first, history: [] });
  expect(first).not.toHaveProperty('lowerBound');
});

test('an abort returns the best plan so far, and progress never gets worse', async () => {
  const costs = [];
  const plan = await solveUntil(national, { timeLimit: 3600 }, ({ cost }) => cost && costs.push(cost) >= 3);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  expect(plan.cost).toBe(costs.at(-1));
  expect(await solve(national, { signal: AbortSignal.abort() })).toMatchObject({ status: 'unknown' });
});

test('a gap ends the run, and a starting plan is never lost', async () => {
  const plan = await solve(national, { timeLimit: 3600, threads: 2, gap: 0.3 });
  expect(plan.gap).toBeLessThanOrEqual(0.3);
  const again = await solve(national, { method: 'local-search', iterations: 0, from: plan });
  expect(again.cost).toBeLessThanOrEqual(plan.cost);
});

test('refuses bad options', async () => {
  await expect(solve(ring(), { timelimit: 5 })).rejects.toThrow(/unknown field "timelimit"; did you mean "timeLimit"/);
  await expect(solve(ring(), { backend: 'gplk' })).rejects.toThrow(
    /did you mean "glpk".*highs, glpk, simplex.*npm install gplk/,
  );
  await expect(solve({})).rejects.toBeInstanceOf(InputError);
});

test.each(['auto', 'exact', 'benders', 'local-search', 'sequential', 'rounding', 'diving'])(
  '%s keeps looking after a rejection',
  async (method) => {
    const module = ruleOf(
      `checkPlan: async (plan) => plan.links.some(({ id }) => id === options.link) ? ['not this plan'] : []`,
    );
    const plugins = [{ module, options: { link: 'AB' } }];
    const plan = await solveUntil(ring(), { method, plugins }, ({ cost }) => cost !== undefined);
    expect(plan.links.map(({ id }) => id)).not.toContain('AB');
    expect(plan.lowerBound ?? 0).toBeLessThanOrEqual(RING_OPTIMUM + 30);
  },
);

test('where a plugin rejects everything there is no plan, and nothing is called infeasible', async () => {
  const plan = await solve(ring(), {
    method: 'local-search',
    iterations: 50,
    plugins: [ruleOf(`checkPlan: () => ['never']`)],
  });
  expect(plan).toMatchObject({ status: 'unknown', reasons: ['my rule: never'] });
});

test.each([
  [/plugin "my rule" failed in checkPlan: boom/, `checkPlan() { throw new Error('boom'); }`],
  [/plugin "my rule" failed in allowPath: boom/, `allowPath() { throw new Error('boom'); }`],
  [/plugin "my rule" hangs/, 'checkPlan() { for (;;); }'],
  [/plugin "my rule" hangs/, 'checkPlan: () => new Promise(() => {})'],
  [/module.mjs" cannot be loaded: "my rule" must have one or more/, 'checkplan: () => []'],
])('names the plugin in %s', async (message, hooks) => {
  await expect(solve(ring(), { plugins: [ruleOf(hooks)], pluginTimeout: 2 })).rejects.toThrow(message);
});

test('benders checks many states on several threads, to the same optimum', async () => {
  const { demands } = ring();
  const scenarios = Array.from({ length: Math.ceil(500 / demands.length) }, (_, s) => ({
    id: `hour ${s}`,
    amounts: { [demands[s % demands.length].id]: s % 23 },
  }));
  const instance = ring({ scenarios });
  const [alone, shared] = [
    await solve(instance, { method: 'exact' }),
    await solve(instance, { method: 'benders', threads: 2 }),
  ];
  expect(shared).toMatchObject({ status: 'optimal', cost: alone.cost, findings: { threadsOnStates: 2 } });
});

test('a thread that dies costs one task, not the run', async () => {
  const folder = scratch();
  const module = moduleOf(`
    import { mkdirSync } from 'node:fs';
    export default ({ marker }) => ({ name: 'dies once', checkPlan() { try { mkdirSync(marker); } catch { return []; } process.exit(1); } });`);
  const warnings = [];
  const plugins = [{ module, options: { marker: join(folder, 'died') } }];
  const plan = await solve(ring(), { plugins, onWarning: (warning) => warnings.push(warning) });
  expect(plan).toMatchObject({ status: 'optimal', cost: RING_OPTIMUM });
  expect([readdirSync(folder), warnings]).toEqual([['died'], [expect.stringContaining('the run goes on')]]);
});

test.each([
  ['traps', 'throw new WebAssembly.RuntimeError("unreachable");'],
  ['never returns', 'for (;;);'],
])('a solver that %s still leaves a plan', async (_what, body) => {
  const backend = moduleOf(`export default () => ({ name: 'broken', createModel() { ${body} } });`);
  const plan = await solveUntil(ring(), { backend, threads: 2 }, ({ cost }) => cost === RING_OPTIMUM);
  expect(plan.cost).toBe(RING_OPTIMUM);
});

test('channels are assigned wherever a layer has them', async () => {
  const instance = ring();
  instance.layers[1].channels = 2;
  const plan = await solve(instance);
  expect(plan.groomingPaths.flatMap(({ channels }) => channels)).toHaveLength(2);
  expect(verify(instance, plan).faults).toEqual([]);
});

test('a cut that excludes the known plan ends the run', async () => {
  const cut = `{ message: 'm', cut: { terms: [{ link: 'AB', coefficient: 1 }], atMost: 0 } }`;
  const plugins = [ruleOf(`checkPlan: (plan) => plan.links.some(({ id }) => id === 'AB') ? [${cut}] : []`)];
  const checkBounds = await solve(ring());
  await expect(solve(ring(), { method: 'benders', plugins, checkBounds })).rejects.toThrow(/excludes the known plan/);
});

test('a solve leaves no thread behind', async () => {
  await solve(ring(), { threads: 2 });
  expect(process.report.getReport().workers).toEqual([]);
});
