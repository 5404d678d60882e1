import { hasShared, randomInstance, runMethod, sharedCases, withRandomStates } from '@plynet/tools/testing';
import { expect, it } from 'vitest';
import { sequential } from '../src/index.ts';

it('hands in only right plans on random instances with states', async () => {
  let solved = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const instance = withRandomStates(randomInstance(seed), seed);
    const { plan, refused } = await runMethod(sequential, instance, { iterations: 40, seed });
    expect(refused, instance.name).toEqual([]);
    if (plan) solved++;
  }
  expect(solved).toBeGreaterThan(8);
});

it.skipIf(!hasShared)('has a plan for each shared case with states', async () => {
  for (const { name, instance, plan } of sharedCases('state-cases')) {
    const { cost, bound, refused } = await runMethod(sequential, instance, { iterations: 40 });
    expect(refused, name).toEqual([]);
    expect(cost, name).toBeGreaterThanOrEqual(plan.cost - 1e-6);
    expect(cost, name).toBeLessThan(2 * plan.cost);
    expect(bound ?? 0, name).toBeLessThanOrEqual(plan.cost + 1e-6);
  }
});
