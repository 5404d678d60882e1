import { localSearch } from '@plynet/local-search';
import { compile } from '@plynet/model';
import { hasShared, randomInstance, runMethod, sharedCases } from '@plynet/tools/testing';
import { describe, expect, it } from 'vitest';
import { relaxation } from '../src/index.ts';
import { quickBounds } from '../src/quick-bound.ts';
import { twoLayers } from './networks.ts';

describe('the relaxation', { timeout: 120_000 }, () => {
  const square = twoLayers('AB BC CD DA', 'AB AC AD BC BD CD', 60);

  it('adds the bounds on grooming and on the topology', async () => {
    // Four waves leave two pairs to a second hop, and 60 · 8 > 400.
    const { bound, findings } = await runMethod(relaxation, square);
    expect(findings).toMatchObject({ groomingBound: 50, topologyBound: 300 });
    expect(bound).toBe(350);
  });

  it('leaves out a family that is skipped', async () => {
    const { findings } = await runMethod(relaxation, square, { skipCuts: ['direct-or-transit'] });
    expect(findings.groomingBound).toBe(40);
  });

  it('has a bound without a solver', () => {
    expect(quickBounds(compile(square))).toEqual({ grooming: 40, topology: 200, whole: 240 });
  });

  it('branches past a ring that cannot carry two copies of the traffic', async () => {
    // No cut has more than 4000 across it, but each link of the ring would carry all 4500.
    const instance = twoLayers('AB BC CD DE EF FA AD', 'AB BC CD DE EF FA', 750, '1+1');
    expect((await runMethod(relaxation, instance)).findings.topologyBound).toBe(700);
  });

  it('meets its bound with a plan, on the links of a dearer one', async () => {
    // Each demand has a wave of its own on a line of three fibres.
    const line = twoLayers('AB BC CD', 'AB AC AD BC BD CD', 60);
    const apart = { ...line, demands: line.demands.map((demand) => ({ ...demand, maxHops: 1 })) };
    const { plan, cost: before } = await runMethod(localSearch, apart, { iterations: 200 });
    const { cost, bound, refused } = await runMethod(relaxation, line, { from: plan });
    expect({ before, cost, bound, refused }).toEqual({ before: 360, cost: 350, bound: 350, refused: [] });
  });

  it('proves that a site is cut off', async () => {
    expect((await runMethod(relaxation, twoLayers('AB CD', 'AC', 1))).infeasible).toBe(true);
  });

  // The models of seeds 43 and 78 have unbounded continuous designs, on which HiGHS has proven wrong optima.
  it.each([...Array(45).keys(), 78])('keeps a plan of random instance %i', async (seed) => {
    const instance = randomInstance(seed);
    const { plan, cost } = await runMethod(localSearch, instance, { iterations: 200 });
    const { bound, infeasible, refused } = await runMethod(relaxation, instance, {
      witness: plan,
      from: seed % 2 ? plan : undefined,
    });
    expect(refused).toEqual([]);
    expect(bound).toBeLessThanOrEqual(cost + 1e-6);
    expect(bound > 0 || infeasible).toBe(true);
  });
});

describe.skipIf(!hasShared)('on the cases with a proven optimum', { timeout: 120_000 }, () => {
  it.each(sharedCases())('stays just below that of $name', async ({ instance, plan }) => {
    const { bound } = await runMethod(relaxation, instance, { witness: plan });
    expect(bound).toBeLessThanOrEqual((plan.cost as number) + 1e-6);
    expect(bound).toBeGreaterThan(0.8 * (plan.cost as number));
  });
});
