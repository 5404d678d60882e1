import { cutFamilies } from '@plynet/cuts';
import { exact } from '@plynet/exact';
import { hasShared, RING_OPTIMUM, randomInstance, ring, runMethod, sharedCases } from '@plynet/tools/testing';
import { describe, expect, test } from 'vitest';
import { benders } from '../src/index.ts';

test('metric inequalities alone lead to the optimum', async () => {
  const { cost, bound, findings } = await runMethod(benders, ring(), { skipCuts: cutFamilies.map(({ name }) => name) });
  expect([cost, bound]).toEqual([RING_OPTIMUM, RING_OPTIMUM]);
  expect(findings.metricInequalities).toBeGreaterThan(0);
});

test('each further state gives metric inequalities of its own', async () => {
  const instance = ring();
  for (const demand of instance.demands) demand.protection = 'restoration';
  const known = await runMethod(exact, instance);
  const skipCuts = cutFamilies.map(({ name }) => name);
  const { cost, bound, findings } = await runMethod(benders, instance, { skipCuts, witness: known.plan });
  expect([cost, bound]).toEqual([known.cost, known.cost]);
  expect(cost).toBeGreaterThan(RING_OPTIMUM);
  expect(findings.inequalitiesFromStates).toBeGreaterThan(0);
});

test('stays exact where the routing LP passes and whole flows do not fit', async () => {
  // Two modules of 3 have room for three demands of 2, but not unsplit.
  const link = (id) => ({ id, ends: ['A', 'B'], layers: ['l'], designs: ['module'], maxDesigns: 1 });
  const instance = {
    format: 'plynet-instance/1',
    flow: 'single-path',
    layers: [{ id: 'l', unit: 1 }],
    linkDesigns: [{ id: 'module', capacity: 3, cost: 1 }],
    nodes: ['A', 'B'].map((id) => ({ id, layers: ['l'] })),
    links: ['x', 'y', 'z'].map(link),
    demands: ['a', 'b', 'c'].map((id) => ({ id, ends: ['A', 'B'], layer: 'l', amount: 2 })),
  };
  expect(await runMethod(benders, instance)).toMatchObject({ cost: 3, bound: 3 });
  expect(await runMethod(benders, { ...instance, links: instance.links.slice(1) })).toMatchObject({ infeasible: true });
});

test('a rejection with a cut raises the bound, and one without does not', async () => {
  const cut = { terms: [{ link: 'AB', coefficient: 1 }], atMost: 0 };
  const rule = (objection) => [
    { name: 'rule', checkPlan: (plan) => (plan.links.some(({ id }) => id === 'AB') ? [objection] : []) },
  ];
  const withCut = await runMethod(benders, ring(), { plugins: rule({ message: 'no', cut }) });
  expect(withCut).toMatchObject({ cost: RING_OPTIMUM + 30, bound: RING_OPTIMUM + 30 });
  const without = await runMethod(benders, ring(), { plugins: rule('no') });
  expect(without).toMatchObject({ cost: RING_OPTIMUM + 30, bound: RING_OPTIMUM });
});

test('agrees with the exact model on random instances, and never excludes its plan', async () => {
  for (let seed = 4; seed < 34; seed++) {
    const instance = randomInstance(seed);
    const known = await runMethod(exact, instance);
    const found = await runMethod(benders, instance, { witness: known.plan });
    expect(found.refused, `seed ${seed}`).toEqual([]);
    expect(found.infeasible, `seed ${seed}`).toBe(known.infeasible);
    if (known.infeasible) continue;
    expect(found.cost, `seed ${seed}`).toBeCloseTo(known.cost, 3);
    expect(found.bound, `seed ${seed}`).toBeCloseTo(known.cost, 3);
  }
});

describe.skipIf(!hasShared)('on the reference cases', () => {
  test('proves each optimum, and never excludes it', async () => {
    for (const { name, instance, plan } of sharedCases()) {
      const { cost, bound } = await runMethod(benders, instance, { witness: plan, seconds: 150 });
      expect(cost, name).toBeCloseTo(plan.cost, 4);
      expect(bound, name).toBeCloseTo(plan.cost, 3);
    }
  });
});
