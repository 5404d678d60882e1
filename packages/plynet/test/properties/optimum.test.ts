import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseInstance } from '@plynet/model';
import { loadMethods, pluginsFor } from '@plynet/tools/methods';
import { Dice, ROOT, randomInstance, randomOptical, runMethod } from '@plynet/tools/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import * as variants from './variants.ts';

const { solve } = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);
const methods = await loadMethods();

/** Seeds of instances that are proven in a moment. */
const MIXED = [0, 2, 4, 8, 9, 10];
const OPTICAL = [5, 6];
const instanceOf = (seed) => (OPTICAL.includes(seed) ? randomOptical(seed) : randomInstance(seed));

async function run(method, instance) {
  return runMethod(methods[method], parseInstance(instance), { plugins: await pluginsFor(instance), iterations: 20 });
}

/** The proven optimum; Infinity where it is proven that there is no plan. */
async function optimumOf(instance, method = 'exact') {
  const { cost, bound, infeasible } = await run(method, instance);
  if (!infeasible) expectSame(bound, cost, `the bound of ${method}`);
  return cost;
}

function expectSame(value, wanted, what) {
  if (wanted === 0 || wanted === Infinity) expect(value, what).toBe(wanted);
  else expect(value / wanted, `${what}: ${value} for ${wanted}`).toBeCloseTo(1, 4);
}

/** Each gives a variant, and the factor between the two optima. */
const EQUIVALENTS = {
  'units are scaled': (instance, dice) => [variants.withUnitsScaled(instance, dice.pick([7, 1e3, 1e6, 1e6])), 1],
  'prices are scaled'(instance, dice) {
    const factor = dice.pick([1e-3, 1 / 3, 1e3, 1e6]);
    return [variants.withPricesScaled(instance, factor), factor];
  },
  'ids and lists are shuffled': (instance, dice) => [variants.shuffled(instance, dice), 1],
};

describe.each([...MIXED, ...OPTICAL])('on instance %i', (seed) => {
  const instance = instanceOf(seed);
  const dice = new Dice(seed);
  let proven = NaN;
  beforeAll(async () => {
    proven = await optimumOf(instance);
  });

  test.each(Object.keys(EQUIVALENTS))('the optimum and the bounds hold when %s', async (change) => {
    const [variant, factor] = EQUIVALENTS[change](instance, new Dice(seed));
    const optimum = factor * proven;
    for (const method of ['exact', 'benders']) expectSame(await optimumOf(variant, method), optimum, method);
    if (optimum === Infinity) return;
    for (const method of ['relaxation', 'rounding']) {
      const { bound, infeasible } = await run(method, variant);
      expect(infeasible, method).toBe(false);
      expect(bound, method).toBeLessThanOrEqual(optimum * (1 + 1e-6));
      // A bound of next to nothing is true, and useless.
      expect(bound, method).toBeGreaterThan(optimum / 10);
    }
  });

  test('the optimum does not rise with one more design or, without protection, link or layer', async () => {
    const unprotected = variants.withoutProtection(instance);
    const pairs = {
      design: [instance, variants.withOneMoreDesign(instance, dice)],
      link: [unprotected, variants.withOneMoreLink(unprotected, dice)],
      layer: [unprotected, variants.withOneMoreLayer(unprotected, dice)],
    };
    for (const [what, [before, after]] of Object.entries(pairs)) {
      const method = dice.pick(['exact', 'benders']);
      expect(await optimumOf(after, method), what).toBeLessThanOrEqual((await optimumOf(before)) * (1 + 1e-6));
    }
  });
});

test.each([
  ['auto', 2],
  ['exact', 5],
  ['benders', 4],
])('%s on four threads finds the same optimum of instance %i after all those changes', async (method, seed) => {
  const dice = new Dice(seed);
  const instance = instanceOf(seed);
  const variant = variants.shuffled(variants.withPricesScaled(variants.withUnitsScaled(instance, 1e6), 1e3), dice);
  const plan = await solve(variant, { method, threads: 4, timeLimit: 3600 });
  expect(plan.status).toBe('optimal');
  expectSame(plan.cost, 1e3 * (await optimumOf(instance)), method);
});
