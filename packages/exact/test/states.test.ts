import { benders } from '@plynet/benders';
import { cutFamilies } from '@plynet/cuts';
import { enumeratePaths, PathModel, solvePathMip } from '@plynet/formulation';
import { parseInstance } from '@plynet/model';
import {
  hasShared,
  randomGridInstance,
  randomInstance,
  runMethod,
  sharedCases,
  withRandomStates,
} from '@plynet/tools/testing';
import { describe, expect, test } from 'vitest';
import { exact, exactMethod } from '../src/index.ts';
import { expectProof, listedOptimum } from './proofs.ts';

const NO_CUTS = cutFamilies.map(({ name }) => name);

function drawn(count, draw) {
  const instances = Array.from({ length: count }, (_, seed) => withRandomStates(draw(seed), seed));
  return instances
    .map((instance) => ({ instance, optimum: listedOptimum(instance, 400) }))
    .filter(({ optimum }) => optimum !== undefined);
}

describe('with random states, against a model that lists every path in every state', () => {
  test('exact proves the optimum, with all paths listed and by pricing, and so does benders', async () => {
    const cases = drawn(24, randomInstance);
    for (const { instance, optimum } of cases) {
      const { plan: witness } = await expectProof(exact, instance, optimum, { skipCuts: NO_CUTS });
      await expectProof(exactMethod({ fewPaths: 0 }), instance, optimum, { witness });
      await expectProof(benders, instance, optimum, { witness });
    }
    expect(cases.filter(({ optimum }) => optimum < Infinity).length).toBeGreaterThan(12);
  }, 120_000);

  test('exact proves it where routes need slots in each state', async () => {
    const cases = drawn(24, randomGridInstance);
    for (const { instance, optimum } of cases) await expectProof(exact, instance, optimum);
    expect(cases.filter(({ optimum }) => optimum < Infinity).length).toBeGreaterThan(12);
  }, 120_000);
});

/** A ring of four links of capacity 10, all installed. */
function ringWith(demands, fields = {}) {
  const designs = [{ id: 'link', min: 1, max: 1 }];
  return parseInstance({
    format: 'plynet-instance/1',
    layers: [{ id: 'ip', unit: 1 }],
    linkDesigns: [{ id: 'link', capacity: 10, cost: 1 }],
    nodes: [...'ABCD'].map((id) => ({ id, layers: ['ip'] })),
    links: ['AB', 'BC', 'CD', 'DA'].map((id) => ({ id, ends: [...id], layers: ['ip'], designs, routingCost: 1 })),
    demands: demands.map((demand) => ({ ends: [...demand.id], layer: 'ip', protection: 'restoration', ...demand })),
    ...fields,
  });
}

test('a failure moves only what it hits, and drops best effort only where it does not fit', async () => {
  const instance = ringWith([
    { id: 'AB', amount: 6 },
    { id: 'BC', amount: 2, restore: 0 },
    { id: 'CD', amount: 5, restore: 0 },
  ]);
  const run = async (context) => {
    await solvePathMip(context, new PathModel(enumeratePaths(context.network, { limit: 100 }).paths));
  };
  const { plan } = await runMethod({ name: 'the MIP alone', run }, instance);
  const moves = plan.restoration.map(({ link, routes, dropped }) => [
    link,
    routes.map(({ demand }) => demand),
    dropped,
  ]);
  // Without CD, its 5 do not fit beside the 6 on AB, and it has no route left to drop.
  expect(moves).toEqual([
    ['AB', ['AB'], ['CD']],
    ['BC', ['BC'], undefined],
  ]);
});

test.each([exact, benders])(
  '$name proves that there is no plan where only a further state does not fit',
  async (method) => {
    const inFailure = ringWith([{ id: 'AB', amount: 11 }]);
    const inScenario = ringWith([{ id: 'AB', amount: 1, protection: 'none' }], {
      scenarios: [{ id: 'peak', amounts: { AB: 21 } }],
    });
    for (const instance of [inFailure, inScenario]) {
      const { reasons } = await expectProof(method, instance, Infinity, { skipCuts: NO_CUTS });
      if (method === exact) expect(reasons.join()).toContain('demand "AB"');
    }
  },
);

describe.skipIf(!hasShared).each([exact, benders])('$name on the reference cases with states', (method) => {
  test.each(sharedCases('state-cases'))(
    'proves $name',
    async ({ instance, plan }) => {
      await expectProof(method, instance, plan.cost, { witness: plan });
    },
    70_000,
  );
});
