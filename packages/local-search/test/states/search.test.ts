import { compile, everyRoute, Random, sum } from '@plynet/model';
import { hasShared, randomInstance, ring, runMethod, sharedCases, withRandomStates } from '@plynet/tools/testing';
import { describe, expect, it } from 'vitest';
import { localSearch } from '../../src/index.ts';
import { Design } from '../../src/states/design.ts';
import { StateAnnealer } from '../../src/states/state-annealer.ts';
import { meshOf } from '../networks.ts';

const restored = (id, amount, more = {}) => ({
  id,
  ends: [...id],
  layer: 'x',
  amount,
  protection: 'restoration',
  ...more,
});
const entryOf = (plan, link) => plan.restoration.find((entry) => entry.link.startsWith(link));
const arriving = (entry, id) => sum(entry.routes.filter(({ demand }) => demand === id).map(({ amount }) => amount));

describe('the search over states', () => {
  it('has no plan where it was stopped before its first design', () => {
    const network = compile(withRandomStates(randomInstance(1), 1));
    const annealer = new StateAnnealer(network, new Random(1));
    expect(annealer.start({ groomingPaths: [], routes: [] }, () => true)).toBe(false);
    expect(annealer.checkpoint()).toBeUndefined();
  });

  it('hands in only right plans on random instances, also from a plan that it is given', async () => {
    let solved = 0;
    for (let seed = 1; seed <= 60; seed++) {
      const instance = withRandomStates(randomInstance(seed, {}, seed % 3 === 0 ? 6 : undefined), seed);
      const { plan, refused } = await runMethod(localSearch, instance, { iterations: 150, seed });
      expect(refused, instance.name).toEqual([]);
      if (!plan) continue;
      solved++;
      const again = await runMethod(localSearch, instance, { iterations: 20, from: plan });
      expect(again.refused, instance.name).toEqual([]);
    }
    expect(solved).toBeGreaterThan(40);
  });

  it('shares spare capacity, and so lies between no protection and 1+1', async () => {
    const costUnder = async (protection) => {
      const demands = ['AB', 'BC', 'CD', 'DA'].map((id) => restored(id, 10, { protection }));
      return (await runMethod(localSearch, meshOf({ AB: 1, BC: 1, CD: 1, DA: 1 }, demands), { iterations: 300 })).cost;
    };
    expect([await costUnder('none'), await costUnder('restoration'), await costUnder('1+1')]).toEqual([4, 8, 16]);
  });

  it('sizes for each matrix, and not for the highest amounts of all', async () => {
    const demands = ['AC', 'BC'].map((id, k) => restored(id, 10 * k, { protection: 'none' }));
    const scenarios = [{ id: 'night', amounts: { AC: 10, BC: 0 } }];
    const instance = meshOf({ AB: 1, BC: 5 }, demands, {}, { scenarios });
    expect((await runMethod(localSearch, instance, { iterations: 300 })).cost).toBe(6);
  });

  it('lists only what a failure hits, where the rest can stay', async () => {
    const demands = [restored('AB', 4), restored('BC', 4), restored('CA', 2)];
    const { plan } = await runMethod(localSearch, meshOf({ AB: 1, BC: 1, CA: 1 }, demands), { iterations: 300 });
    expect(plan.cost).toBe(3);
    expect(plan.restoration.map(({ routes }) => routes.map(({ demand }) => demand))).toEqual([['AB'], ['BC'], ['CA']]);
  });

  it('drops best effort only where it does not fit', async () => {
    const demands = [restored('AB', 7), restored('BC', 5, { restore: 0 }), restored('CA', 2, { restore: 0 })];
    const { plan } = await runMethod(localSearch, meshOf({ AB: 1, BC: 1, CA: 1 }, demands), { iterations: 300 });
    expect(plan.cost).toBe(3);
    expect(['AB', 'BC', 'CA'].map((id) => arriving(entryOf(plan, 'AB'), id))).toEqual([7, 3, 0]);
    expect(entryOf(plan, 'AB').dropped).toBeUndefined();
    expect(arriving(entryOf(plan, 'CA'), 'CA')).toBe(2);
  });

  it('keeps to a rule on paths in failures too', async () => {
    const instance = meshOf({ AB: 1, AC: 1, CB: 1, AD: 3, DB: 3 }, [restored('AB', 4)]);
    const plugins = [{ name: 'not over C', allowPath: ({ nodes }) => !nodes.includes('C') }];
    const { plan } = await runMethod(localSearch, instance, { iterations: 300, plugins });
    expect(plan.cost).toBe(7);
    expect(everyRoute(plan)).toHaveLength(2);
  });

  it('routes no failure that a harder one covers', () => {
    const demands = ring().demands.map((demand) => ({ ...demand, protection: 'restoration' }));
    const failures = { fibres: true, groups: [{ id: 'duct', links: ['AB', 'in-D'] }] };
    const network = compile(ring({ demands, failures }));
    const { traffic } = new Design(network, new Random(1));
    expect(traffic.failures.map(({ failure }) => network.failures[failure].id)).toEqual(['BC', 'CD', 'DA', 'duct']);
  });
});

describe.skipIf(!hasShared)('on the shared cases with states', () => {
  it('reaches the optimum on nine in ten', async () => {
    const missed = [];
    const cases = sharedCases('state-cases');
    for (const { name, instance, plan } of cases) {
      const stopAtOptimum = {
        name: 'search',
        run: (context) => localSearch.run({ ...context, shouldStop: () => context.bestCost() <= plan.cost + 1e-6 }),
      };
      const { cost, refused } = await runMethod(stopAtOptimum, instance, { iterations: 12_000, seconds: 600 });
      expect(refused, name).toEqual([]);
      expect(cost, name).toBeGreaterThanOrEqual(plan.cost - 1e-6);
      if (cost > plan.cost + 1e-6) missed.push(name);
    }
    expect(missed.length, missed.join()).toBeLessThanOrEqual(cases.length / 10);
  });
});
