import { pathToFileURL } from 'node:url';
import { hasShared, sharedCases, sharedPath } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { compile, parseInstance, Random, verify } from '../../src/index.ts';

/** A narrow and a wide container on one link of 5 slots. */
function faultsOf({ narrow, wide, systems = 1, grid = 'C' }) {
  const both = ['narrow', 'wide'];
  const instance = parseInstance({
    format: 'plynet-instance/1',
    layers: [
      { id: 'narrow', unit: 1, channels: 5, grid: 'C', width: 2 },
      { id: 'wide', unit: 1, channels: 5, grid, width: 3 },
    ],
    linkDesigns: [{ id: 'fibre', capacity: 9 }],
    nodes: ['A', 'B'].map((id) => ({ id, layers: both })),
    links: [{ id: 'AB', ends: ['A', 'B'], layers: both, designs: ['fibre'] }],
    demands: both.map((id) => ({ id, ends: ['A', 'B'], layer: id, amount: 1 })),
  });
  const routes = [narrow, wide].map((channel, k) => ({
    demand: both[k],
    amount: 1,
    hops: ['AB'],
    channels: [channel],
  }));
  const plan = { format: 'plynet-plan/1', cost: 0, links: [{ id: 'AB', designs: { fibre: systems } }], routes };
  return verify(instance, plan).faults.map(({ message }) => message);
}

test('containers of one grid take adjacent slots within it, once for each design', () => {
  expect(faultsOf({ narrow: 1, wide: 3 })).toEqual([]);
  expect(faultsOf({ narrow: 4, wide: 1 })).toEqual([]);
  expect(faultsOf({ narrow: 2, wide: 1 })).toEqual([
    'link "AB": carries channels 2 to 3 of grid "C" 2 times, and has 1 designs',
  ]);
  expect(faultsOf({ narrow: 1, wide: 4 })).toEqual(['route 1 of demand "wide": needs 1 channels in 1..3, and has [4]']);
  expect(faultsOf({ narrow: 2, wide: 1, systems: 2 })).toEqual([]);
  expect(faultsOf({ narrow: 2, wide: 1, grid: 'L' })).toEqual([]);
});

test.each([
  [{ fibres: true }, 'X', 'X', false],
  [{ fibres: true }, 'X', 'Y', true],
  [{ fibres: true }, 'X', undefined, true],
  [{ fibres: true }, undefined, 'A', true],
  [{ fibres: true }, undefined, undefined, true],
  [{ fibres: true, links: true }, 'X', 'X', true],
  [{ fibres: true, links: true }, 'X', 'Y', true],
])('under %j, a link between the sites %s and %s fails: %s', (failures, first, second, fails) => {
  const instance = {
    format: 'plynet-instance/1',
    layers: [{ id: 'l', unit: 1 }],
    linkDesigns: [{ id: 'fibre', capacity: 9 }],
    nodes: [first, second].map((site, v) => ({ id: 'AB'[v], site, layers: ['l'] })),
    links: ['one', 'two'].map((id) => ({ id, ends: ['A', 'B'], layers: ['l'], designs: ['fibre'] })),
    demands: [{ id: 'd', ends: ['A', 'B'], layer: 'l', amount: 1, protection: '1+1' }],
    failures,
  };
  const routes = [{ demand: 'd', amount: 1, hops: ['one'], backup: ['one'] }];
  const plan = { format: 'plynet-plan/1', cost: 0, links: [{ id: 'one', designs: { fibre: 1 } }], routes };
  expect(verify(instance, plan).faults.map(({ rule }) => rule)).toEqual(fails ? ['survivability'] : []);
  expect(compile(instance).failures.map(({ id }) => id)).toEqual(fails ? ['one', 'two'] : []);
});

const layerOf = (instance, random) => random.pick(instance.layers.filter(({ channels }) => channels));
const litPathOf = (plan, random) => random.pick(plan.groomingPaths.filter(({ channels }) => channels?.length));

/** Each of these may or may not break a plan. */
const CHANGES = [
  (instance, plan, random) => {
    const { channels } = litPathOf(plan, random);
    channels[random.below(channels.length)] = random.below(layerOf(instance, random).channels + 2);
  },
  (_, plan, random) => litPathOf(plan, random).channels.push(1),
  (_, plan, random) => {
    litPathOf(plan, random).channels[0] += random.pick([-1, 0.5, 1]);
  },
  (_, plan, random) => {
    const { designs } = random.pick(plan.links);
    designs[random.pick(Object.keys(designs))] += random.pick([-1, 1]);
  },
  (_, plan, random) => {
    const route = random.pick(plan.routes);
    route.backup &&= route.hops;
  },
  (instance, _, random) => Object.assign(layerOf(instance, random), { width: 1 + random.below(2) }),
  (instance, _, random) => Object.assign(layerOf(instance, random), { grid: random.pick([undefined, 'C', 'L']) }),
  (instance, _, random) => Object.assign(instance, { failures: { [random.pick(['links', 'fibres', 'nodes'])]: true } }),
  (instance, _, random) => Object.assign(random.pick(instance.nodes), { site: random.pick([undefined, 'A', 'B']) }),
];

test.skipIf(!hasShared)('agrees with the reference checker on the optical cases and on changed copies', async () => {
  const { checkPlan } = await import(pathToFileURL(sharedPath('tools', 'check-plan.mjs')).href);
  const random = new Random(1);
  const seen = { holding: 0, broken: 0 };
  for (const { name, ...original } of sharedCases('optical-cases')) {
    expect(verify(original.instance, original.plan), name).toEqual({ cost: original.plan.cost, faults: [] });
    if (!original.instance.layers.some(({ channels }) => channels)) continue;
    for (let trial = 0; trial < 400; trial++) {
      const { instance, plan } = structuredClone(original);
      for (let i = 0; i <= trial % 3; i++) random.pick(CHANGES)(instance, plan, random);
      Object.assign(plan, {
        status: 'feasible',
        lowerBound: undefined,
        gap: undefined,
        cost: checkPlan(instance, plan).cost,
      });
      const holds = checkPlan(instance, plan).faults.length === 0;
      expect(verify(instance, plan).faults.length === 0, `${name}, trial ${trial}`).toBe(holds);
      seen[holds ? 'holding' : 'broken']++;
    }
  }
  expect(Math.min(seen.holding, seen.broken)).toBeGreaterThan(200);
});
