import { hasShared, randomInstance, runMethod, sharedCases } from '@plynet/tools/testing';
import { describe, expect, test } from 'vitest';
import { oneLayer } from '../../formulation/test/fixtures.ts';
import { dive } from '../src/dive.ts';
import { diving, rounding } from '../src/index.ts';

describe.each([rounding, diving])('$name', (method) => {
  test.skipIf(!hasShared)(
    'gives a right plan and a true bound for every reference case',
    async () => {
      for (const { name, instance, plan } of sharedCases()) {
        const { cost, bound, refused } = await runMethod(method, instance, { iterations: 1 });
        expect(refused, name).toEqual([]);
        expect(cost, name).toBeLessThan(2 * plan.cost);
        expect(bound, name).toBeGreaterThan(0);
        expect(bound, name).toBeLessThanOrEqual(plan.cost);
      }
    },
    120_000,
  );

  test('gives a plan or proves that there is none, on random instances', async () => {
    for (let seed = 300; seed < 315; seed++) {
      const { plan, infeasible, refused } = await runMethod(method, randomInstance(seed), { iterations: 1 });
      expect([refused, plan === undefined], `seed ${seed}`).toEqual([[], infeasible]);
    }
  }, 120_000);

  test('keeps looking after a rejection, and reports no bound from a closed link', async () => {
    const instance = oneLayer({ AB: 2, AC: 2, CB: 2 }, [{ ends: 'AB' }]);
    const checkPlan = (plan) => (plan.links.some(({ id }) => id === 'AB') ? ['not that way'] : []);
    const { cost, bound } = await runMethod(method, instance, { plugins: [{ name: 'veto', checkPlan }] });
    expect([cost, bound]).toEqual([4, 2]);
  });
});

test('diving fills the room that rounding leaves idle', async () => {
  const demands = [
    { ends: 'AB', amount: 8 },
    { ends: 'BC', amount: 8 },
    { ends: 'AC', amount: 2 },
  ];
  const instance = oneLayer({ AB: 10, BC: 10, AC: 10 }, demands, { linkDesigns: [{ id: 'unit', capacity: 10 }] });
  const [rounded, dived] = [await runMethod(rounding, instance), await runMethod(diving, instance)];
  expect([rounded.cost, dived.cost]).toEqual([30, 20]);
});

/** A master with one fractional link design, in which every step fails and prices in a further column. */
function failingMaster() {
  const columns = [{ integer: true, lower: 0, upper: 9 }];
  const linkDesigns = [[0]];
  const bounds = [];
  const model = { network: { topDown: [] }, hardware: { linkDesigns }, routeColumns: [], problem: { columns } };
  const solve = async () => {
    linkDesigns[0].push(columns.push({ integer: true, lower: 0, upper: 9 }) - 1);
    return {};
  };
  return { model, bounds, solve, setBounds: (...given) => bounds.push(given) };
}

test('a dive keeps its point where the time ends between two looks at the clock', async () => {
  const master = failingMaster();
  const start = Float64Array.of(0.5);
  expect(await dive({ shouldStop: () => false, remaining: () => 0 }, master, start)).toBe(start);
  expect(master.bounds).toEqual([]);
});

test('a dive bounds no column that its point does not have', async () => {
  const master = failingMaster();
  await master.solve();
  await dive({ shouldStop: () => false, remaining: () => 60 }, master, Float64Array.of(1));
  expect(master.bounds).toEqual([]);
});
