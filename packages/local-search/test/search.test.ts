import { exact } from '@plynet/exact';
import { hasShared, randomInstance, runMethod, sharedCases } from '@plynet/tools/testing';
import { describe, expect, it } from 'vitest';
import { localSearch } from '../src/index.ts';
import { meshOf, ring } from './networks.ts';

describe('the search', () => {
  it('hands in only right plans on random instances, and finds one wherever the exact method does', async () => {
    let solved = 0;
    for (let seed = 1; seed <= 100; seed++) {
      const instance = randomInstance(seed);
      const { plan, refused } = await runMethod(localSearch, instance, { iterations: 400, seed });
      expect(refused, instance.name).toEqual([]);
      if (plan) solved++;
      else expect((await runMethod(exact, instance)).infeasible, instance.name).toBe(true);
    }
    expect(solved).toBeGreaterThan(65);
  }, 120_000);

  it('repeats exactly with a seed and an iteration limit', async () => {
    const run = (seed) => runMethod(localSearch, ring(8), { iterations: 600, seed });
    const [first, again, other] = [await run(5), await run(5), await run(6)];
    expect(again.plan).toEqual(first.plan);
    expect(other.plan).not.toEqual(first.plan);
  }, 60_000);

  it('improves on its first plan, and goes on from a given one', async () => {
    const greedy = await runMethod(localSearch, ring(8), { iterations: 0 });
    const improved = await runMethod(localSearch, ring(8), { iterations: 1500, from: greedy.plan });
    expect(improved.refused).toEqual([]);
    expect(improved.cost).toBeLessThan(0.98 * greedy.cost);
  }, 60_000);

  it('hands in no half-built plan, at whichever look at the clock it is stopped', async () => {
    // Each rejection makes the search build its plan anew.
    const plugins = [{ name: 'never', checkPlan: () => ['no'] }];
    for (let last = 0; last < 30; last++) {
      let looks = 0;
      const run = (context) => localSearch.run({ ...context, shouldStop: () => looks++ >= last });
      const { refused } = await runMethod({ name: 'stopped', run }, ring(4), { iterations: 1000, plugins });
      expect(refused, `at look ${last}`).toEqual([]);
    }
  });

  it.each(['1+1', 'diversified'])('gets out of a trap topology under %s', async (protection) => {
    const links = { SA: 1, AB: 1, BT: 1, SB: 9, AT: 9 };
    const instance = meshOf(links, [{ id: 'd', ends: ['S', 'T'], layer: 'x', amount: 1, protection }]);
    expect((await runMethod(localSearch, instance, { iterations: 0 })).cost).toBe(20);
  });

  it('finds a plan within explicit capacities where the greedy one is not', async () => {
    const demands = [
      { id: 'large', ends: ['S', 'T'], layer: 'x', amount: 6 },
      { id: 'stuck', ends: ['S', 'T'], layer: 'x', amount: 5, maxHops: 1 },
    ];
    const instance = meshOf({ ST: 1, SA: 5, AT: 5 }, demands, { maxDesigns: 1 }, { flow: 'single-path' });
    expect((await runMethod(localSearch, instance, { iterations: 0 })).plan).toBeUndefined();
    expect((await runMethod(localSearch, instance, { iterations: 500 })).cost).toBe(11);
  });
});

describe.skipIf(!hasShared)('on the shared cases', () => {
  it('reaches the optimum on nine in ten', async () => {
    const missed = [];
    const cases = sharedCases();
    for (const { name, instance, plan } of cases) {
      const stopAtOptimum = {
        name: 'search',
        run: (context) => localSearch.run({ ...context, shouldStop: () => context.bestCost() <= plan.cost + 1e-6 }),
      };
      const { cost, refused } = await runMethod(stopAtOptimum, instance, { iterations: 12_000, seconds: 600 });
      expect(refused, name).toEqual([]);
      expect(cost, name).toBeLessThan(1.1 * plan.cost);
      if (cost > plan.cost + 1e-6) missed.push(name);
    }
    expect(missed.length, missed.join()).toBeLessThanOrEqual(cases.length / 10);
  }, 120_000);
});
