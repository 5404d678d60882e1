import { compile, solutionOf } from '@plynet/model';
import { ring, runMethod, takeRejections } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { runAlone } from '../../src/host/index.ts';

const nothingBuilt = { format: 'plynet-plan/1' };
const faulty = { name: 'faulty', run: ({ submit, network }) => submit(solutionOf(network, nothingBuilt)) };

test('a rejected plan is heard of also from a method that another one runs', async () => {
  const outer = { name: 'outer', run: (context) => runAlone(faulty, compile(ring()), context) };
  expect(await runMethod(outer, ring())).toMatchObject({ cost: Infinity, refused: [] });
  expect(takeRejections()).toEqual([expect.arrayContaining([expect.stringContaining('"ab"')])]);
});

test.fails('a test fails where it does not take such a rejection', async () => {
  await runMethod(faulty, ring());
});

test.each([
  [false, ['short']],
  [true, ['long']],
])('where acceptsEqualCost is %s, the route ends on %s, and never on a dearer plan', async (acceptsEqualCost, hops) => {
  const prices = { short: 3, long: 3, dear: 4 };
  const instance = {
    format: 'plynet-instance/1',
    layers: [{ id: 'ip', unit: 1 }],
    linkDesigns: [{ id: 'line', capacity: 10 }],
    nodes: ['A', 'B'].map((id) => ({ id, layers: ['ip'] })),
    links: Object.entries(prices).map(([id, cost]) => ({
      id,
      ends: ['A', 'B'],
      layers: ['ip'],
      designs: [{ id: 'line', cost }],
    })),
    demands: [{ id: 'ab', ends: ['A', 'B'], layer: 'ip', amount: 6 }],
  };
  const planOver = (id) => ({
    ...nothingBuilt,
    links: [{ id, designs: { line: 1 } }],
    routes: [{ demand: 'ab', amount: 6, hops: [id] }],
  });
  const offers = {
    name: 'offers',
    async run({ submit, network }) {
      for (const id of Object.keys(prices)) await submit(solutionOf(network, planOver(id)));
    },
  };
  const { plan } = await runMethod(offers, instance, { acceptsEqualCost });
  expect(plan.routes[0].hops).toEqual(hops);
});
