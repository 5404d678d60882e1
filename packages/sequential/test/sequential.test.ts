import { localSearch } from '@plynet/local-search';
import { sum } from '@plynet/model';
import { hasShared, RING_OPTIMUM, randomInstance, ring, runMethod, sharedCases } from '@plynet/tools/testing';
import { describe, expect, test } from 'vitest';
import { assemble } from '../src/assemble.ts';
import { unsafeRoutes } from '../src/drawbacks.ts';
import { sequential } from '../src/index.ts';
import { Prices } from '../src/prices.ts';
import { planTopDown } from '../src/top-down.ts';

const iterations = 200;

test('reports estimated against real cost, and the routes that cross a fibre twice', async () => {
  // With both demands at A filling their lightpaths, B to C rides out to A and back.
  const { cost, bound, findings } = await runMethod(sequential, ring(), { iterations });
  expect([cost, bound]).toEqual([RING_OPTIMUM, 0]);
  expect(findings).toMatchObject({ realCost: RING_OPTIMUM, repairCost: 0, demandsSharingRisk: 0 });
  expect(findings.estimatedCost).toBeGreaterThan(0);
  expect(findings.estimatedCost).toBeLessThan(RING_OPTIMUM);
  expect(findings.routesCrossingFibreTwice).toBe(1);
});

test('finds that logically disjoint routes share a fibre, and returns a plan in which they do not', async () => {
  const demands = ring().demands.map((demand) => ({ ...demand, amount: 2, protection: '1+1' }));
  const { plan, refused, findings } = await runMethod(sequential, ring({ demands }), { iterations });
  expect(refused).toEqual([]);
  expect(findings.demandsSharingRiskAtFirst).toBeGreaterThan(0);
  expect(findings.realCost + findings.repairCost).toBe(plan.cost);
});

test('with known risks, offers diverse ways and keeps to them, so that no protected route needs a repair', async () => {
  const demands = ring().demands.map((demand) => ({ ...demand, protection: '1+1' }));
  const run = async (context) => {
    const { network } = context;
    const { stages } = await planTopDown(context, { prices: new Prices(network), knowsRisks: true });
    const ways = stages[0].logical.filter(({ from, to }) => from === 0 && to === 2).map(({ way }) => way);
    expect(ways.map((way) => way.map((e) => network.links[e].id).join(' '))).toEqual([
      'in-A AB in-B',
      'in-A DA CD BC in-B',
    ]);
    const routing = assemble(network, stages);
    expect(sum(routing.routes.map(({ amount }) => amount))).toBe(6 + 7 + 3);
    expect(unsafeRoutes(network, routing).size).toBe(0);
  };
  await runMethod({ name: 'top-down', run }, ring({ demands }), { iterations });
});

test.each([
  ['checkPlan', { checkPlan: (plan) => (plan.links.some(({ id }) => id === 'BC') ? ['no'] : []) }],
  ['allowPath', { allowPath: ({ links }) => !links.includes('BC') }],
])('avoids a fibre that %s forbids', async (_hook, hooks) => {
  const { plan } = await runMethod(sequential, ring(), { iterations, plugins: [{ name: 'rule', ...hooks }] });
  expect(plan.links.map(({ id }) => id)).not.toContain('BC');
});

test('gives a right plan wherever the integrated search does', async () => {
  for (let seed = 0; seed < 80; seed++) {
    const instance = randomInstance(seed);
    const { plan, refused } = await runMethod(sequential, instance, { iterations: 50 });
    expect(refused, `seed ${seed}`).toEqual([]);
    if (!plan)
      expect((await runMethod(localSearch, instance, { iterations: 50 })).plan, `seed ${seed}`).toBeUndefined();
  }
});

describe.skipIf(!hasShared)('on the reference cases', () => {
  test('gives a right plan, within a third of the optimum', async () => {
    for (const { name, instance, plan } of sharedCases()) {
      expect((await runMethod(sequential, instance, { iterations })).cost, name).toBeLessThan((plan.cost * 4) / 3);
    }
  });
});
