import { neighbourhoods } from '@plynet/benders';
import { suitsNeighbourhoods } from '@plynet/benders/scope';
import { isExactFor, NodeArcModel, pointOf, suitsNodeArc } from '@plynet/formulation/node-arc';
import { localSearch } from '@plynet/local-search';
import { violation } from '@plynet/lp';
import { compile, type Plugin, readInstance, solutionOf } from '@plynet/model';
import { hasShared, oneLayer, randomInstance, ringOf, runMethod, sharedCases, sharedPath } from '@plynet/tools/testing';
import { describe, expect, test } from 'vitest';
import { nodeArcBound, plainMip } from '../src/index.ts';

const LONG = 180_000;

describe.skipIf(!hasShared)('on the reference cases', () => {
  test('each optimal plan is a point of the node-arc model, at its cost', () => {
    for (const { name, instance, plan } of sharedCases()) {
      const network = compile(instance);
      const model = new NodeArcModel(network);
      const point = pointOf(model, solutionOf(network, plan));
      expect(
        model.problem.rows.filter((row) => !(violation(row, point) <= 1e-6)),
        name,
      ).toEqual([]);
      const cost = model.problem.columns.reduce((sum, column, j) => sum + column.cost * point[j], 0);
      expect(cost, name).toBeCloseTo(plan.cost as number, 4);
    }
  });

  test(
    'one-layer bounds hold, and meet the optimum where the model is exact',
    async () => {
      for (const { name, instance, plan } of sharedCases()
        .filter((c) => suitsNodeArc(compile(c.instance)))
        .filter((_, i) => i % 2 === 0)) {
        const { cost, bound, refused } = await runMethod(nodeArcBound, instance, { witness: plan });
        const optimum = plan.cost as number;
        expect(refused, name).toEqual([]);
        expect(bound, name).toBeLessThanOrEqual(optimum + 1e-6);
        if (isExactFor(compile(instance)))
          expect([cost / optimum, bound / optimum], name).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
      }
    },
    LONG,
  );
});

test(
  'no bound on a random instance exceeds a plan, and no plan is wrong',
  async () => {
    let plans = 0;
    for (let seed = 0; seed < 25; seed++) {
      const instance = randomInstance(seed);
      const known = await runMethod(localSearch, instance, { iterations: 30 });
      const { plan, bound, infeasible, refused } = await runMethod(nodeArcBound, instance, { witness: known.plan });
      expect(refused, instance.name).toEqual([]);
      expect(bound, instance.name).toBeLessThanOrEqual(known.cost + 1e-6);
      expect(infeasible && known.plan !== undefined, instance.name).toBe(false);
      plans += Number(plan !== undefined);
    }
    expect(plans).toBeGreaterThan(2);
  },
  LONG,
);

test(
  'neighbourhoods keep the known plan of random one-layer instances, and submit only right plans',
  async () => {
    const instances = Array.from({ length: 400 }, (_, seed) => randomInstance(seed));
    const suited = instances.filter((instance) => suitsNeighbourhoods(compile(instance)));
    let matched = 0;
    for (const instance of suited) {
      const known = await runMethod(localSearch, instance, { iterations: 30 });
      const { cost, refused } = await runMethod(neighbourhoods, instance, { iterations: 10, witness: known.plan });
      expect(refused, instance.name).toEqual([]);
      matched += Number(cost <= known.cost + 1e-4);
    }
    expect(suited.length).toBeGreaterThan(10);
    expect(matched).toBeGreaterThan(0.8 * suited.length);
  },
  LONG,
);

test.each([
  [1, 'fractional', 'undirected'],
  [2, 'integer', 'bidirected'],
  [3, 'integer', 'directed'],
  [4, 'single-path', 'undirected'],
] as const)(
  'ring %i, %s and %s: all methods reach the optimum of the plain MIP',
  async (seed, flow, direction) => {
    const instance = ringOf(5, seed, { flow, direction });
    const plain = await runMethod(plainMip, instance);
    const proven = await runMethod(nodeArcBound, instance, { witness: plain.plan });
    expect([proven.cost, proven.bound]).toEqual([expect.closeTo(plain.cost, 1), expect.closeTo(plain.cost, 1)]);
    if (flow === 'single-path') return;
    const searched = await runMethod(neighbourhoods, instance, { iterations: 40, witness: plain.plan });
    expect(searched).toMatchObject({ cost: expect.closeTo(plain.cost, 1), bound: 0, refused: [] });
  },
  LONG,
);

test('under 1+1 the plain MIP doubles the demands and gives only a bound', async () => {
  const instance = oneLayer(['AB', 'BC', 'CA'], { AB: 6 });
  instance.demands[0].protection = '1+1';
  expect(await runMethod(plainMip, instance)).toMatchObject({ plan: undefined, bound: expect.closeTo(2) });
});

test('a network that cannot carry its traffic is proven infeasible', async () => {
  const instance = oneLayer(['AB'], { AB: 11 });
  instance.links[0].maxDesigns = 1;
  expect((await runMethod(nodeArcBound, instance)).infeasible).toBe(true);
});

test.each([nodeArcBound, neighbourhoods])('$name follows the cut of a plugin', async (method) => {
  const cut = { terms: [{ link: 'AB', coefficient: 1 }], atMost: 0 };
  const plugin: Plugin = {
    name: 'no-direct-link',
    checkPlan: (plan) => (plan.links?.some(({ id }) => id === 'AB') ? [{ message: 'AB is closed', cut }] : []),
  };
  const { cost, bound } = await runMethod(method, oneLayer(['AB', 'BC', 'CA'], { AB: 6 }), {
    plugins: [plugin],
    iterations: 5,
  });
  expect(cost).toBe(2);
  expect(bound).toBeLessThanOrEqual(2);
});

test.each([
  ['one small design', {}, ['one']],
  ['a dearer large one beside it', { big: { capacity: 50_000, cost: 200_000 } }, ['one', 'big']],
])('millions of modules are no reason for a false proof: %s', async (_, others, designs) => {
  const instance = { ...oneLayer(['AB'], { AB: 120 }), flow: 'integer', layers: [{ id: 'flow', unit: 20_000 }] };
  const catalogue = { one: { capacity: 1, cost: 1 }, ...others };
  instance.linkDesigns = Object.entries(catalogue).map(([id, design]) => ({ id, ...design }));
  instance.links[0].designs = designs;
  for (const method of [plainMip, nodeArcBound]) {
    expect(await runMethod(method, instance)).toMatchObject({ cost: 2_400_000, bound: 2_400_000, infeasible: false });
  }
});

test.skipIf(!hasShared).each([
  ['said-infeasible', 1_500_000],
  ['said-optimal', 1_500_000],
  ['said-optimal-by-default', 56_388],
])('%s has its true optimum', async (name, optimum) => {
  const instance = readInstance(sharedPath('inputs', 'proofs', `${name}.json`));
  const { cost, bound } = await runMethod(plainMip, instance);
  expect(bound).toBeLessThanOrEqual(optimum);
  expect([cost / optimum, bound / optimum]).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
});
