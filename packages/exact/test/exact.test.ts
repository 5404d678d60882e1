import glpk from '@plynet/backend-glpk';
import simplex from '@plynet/backend-simplex';
import { cutFamilies } from '@plynet/cuts';
import { ColumnGeneration, PathSet } from '@plynet/formulation';
import { compile } from '@plynet/model';
import { hasShared, randomInstance, runMethod, sharedCases, sharedInstance } from '@plynet/tools/testing';
import { describe, expect, test } from 'vitest';
import { exact, exactMethod, isSmall } from '../src/index.ts';
import { listedOptimum } from './proofs.ts';

const NO_CUTS = cutFamilies.map(({ name }) => name);

describe('against a model that lists every path', () => {
  test('column generation reaches the same relaxation', async () => {
    let compared = 0;
    for (let seed = 100; seed < 170; seed++) {
      const instance = randomInstance(seed);
      // The two models bound the designs of a link with a setup cost differently, which shows in their relaxations.
      for (const link of instance.links) link.setupCost = 0;
      if (seed % 4 < 2) for (const [l, layer] of instance.layers.entries()) layer.utilisation = 0.6 + 0.1 * l;
      if (seed % 3 === 0) instance.layers.at(-1).channels = 1;
      if (seed % 2 === 1 && !instance.existing) {
        for (const demand of instance.demands) demand.protection = seed % 4 === 1 ? '1+1' : 'diversified';
      }
      const expected = listedOptimum(instance, 1500, { assigns: false, solve: 'solveLp' });
      if (expected === undefined) continue;
      const run = async (context) => {
        const master = new ColumnGeneration(context, new PathSet(context.network), { containers: seed % 5 === 0 });
        const { status, bound } = await master.solve(context);
        await master.close();
        expect(status, `seed ${seed}`).toBe(expected === Infinity ? 'infeasible' : 'optimal');
        expect(bound, `seed ${seed}`).toBeCloseTo(expected, 3);
        compared++;
      };
      await runMethod({ name: 'relaxation', run }, instance);
    }
    expect(compared).toBeGreaterThan(60);
  }, 120_000);

  test('the method proves the same optimum, with all paths listed and by pricing alone', async () => {
    const optima = [];
    // On the last two, HiGHS errs where whole columns have huge bounds, and gives no bound for an optimal start.
    for (const seed of [...new Array(22).keys(), 1193, 1236]) {
      const instance = randomInstance(seed);
      const expected = listedOptimum(instance, 300);
      if (expected === undefined) continue;
      optima.push(expected);
      const listed = await runMethod(exact, instance, { skipCuts: NO_CUTS });
      const priced = await runMethod(exactMethod({ fewPaths: 0 }), instance, { witness: listed.plan });
      for (const { cost, bound, infeasible, refused } of [listed, priced]) {
        expect([infeasible, refused], `seed ${seed}`).toEqual([expected === Infinity, []]);
        expect(cost, `seed ${seed}`).toBeCloseTo(expected, 3);
        if (!infeasible) expect(bound, `seed ${seed}`).toBeCloseTo(expected, 3);
      }
    }
    expect(optima.filter(Number.isFinite).length).toBeGreaterThan(15);
    expect(optima).toContain(Infinity);
  }, 120_000);

  test('branching with pricing proves it where flows are fractional and nothing may be listed', async () => {
    let compared = 0;
    for (let seed = 0; seed < 20; seed++) {
      const instance = randomInstance(seed, { flow: 'fractional' });
      const expected = instance.layers.length === 1 ? listedOptimum(instance, 300) : Infinity;
      if (expected === Infinity) continue;
      const { cost, bound } = await runMethod(exactMethod({ fewPaths: 0, mostPaths: 0 }), instance, {
        skipCuts: NO_CUTS,
      });
      expect(cost, `seed ${seed}`).toBeCloseTo(expected, 3);
      expect(bound, `seed ${seed}`).toBeCloseTo(expected, 3);
      compared++;
    }
    expect(compared).toBeGreaterThan(2);
  }, 120_000);
});

describe.skipIf(!hasShared)('reference cases', () => {
  const cases = sharedCases();

  test.each(cases)(
    'proves the optimum of $name',
    async ({ instance, plan }) => {
      const { cost, bound, refused } = await runMethod(exact, instance, { witness: plan });
      expect(refused).toEqual([]);
      expect(cost).toBeCloseTo(plan.cost, 4);
      expect(bound).toBeCloseTo(plan.cost, 3);
    },
    70_000,
  );

  test.each([
    ['GLPK', glpk],
    ['the simplex', simplex],
  ])(
    'proves one-layer optima with %s',
    async (_, factory) => {
      for (const { name, instance, plan } of cases.filter((c) => ['diversified', 'parallel-links'].includes(c.name))) {
        const { cost, bound } = await runMethod(exact, instance, { backend: await factory(), witness: plan });
        expect([cost, bound], name).toEqual([plan.cost, plan.cost]);
      }
    },
    130_000,
  );

  test('the cases are small and a national network is not', () => {
    expect(cases.filter(({ instance }) => !isSmall(compile(instance)))).toEqual([]);
    expect(isSmall(compile(sharedInstance('polska-ip-wdm')))).toBe(false);
  });
});
