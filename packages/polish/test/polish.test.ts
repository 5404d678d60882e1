import highs from '@plynet/backend-highs';
import { localSearch } from '@plynet/local-search';
import { compile, parseInstance, solutionOf, verify, walker } from '@plynet/model';
import { pluginsFor } from '@plynet/tools/methods';
import { randomInstance, randomOptical, ringOf, runMethod, sharedCases, withRandomStates } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { polish } from '../src/index.ts';
import { leastTrafficKm, trafficKm } from './least-km.ts';

const backend = await highs();

async function polished(instance, from, plugins = []) {
  const all = [...plugins, ...(await pluginsFor(instance))];
  const { plan } = await runMethod(polish, instance, { from, plugins: all, acceptsEqualCost: true, seconds: 600 });
  expect(plan, 'a plan was handed in and accepted').not.toBe(from);
  expect(verify(instance, plan).faults).toEqual([]);
  expect(plan.cost).toBeLessThanOrEqual(from.cost + 1e-6);
  return plan;
}

async function searched(instance) {
  return (await runMethod(localSearch, instance, { iterations: 10, plugins: await pluginsFor(instance) })).plan;
}

/** A square with a diagonal. From A to C it is 100 km direct, 200 over B and 600 over D. Each link holds 10. */
function square(demands, fields = {}) {
  const km = { AC: 100, AB: 100, BC: 100, AD: 300, DC: 300 };
  const layers = fields.layers ?? [{ id: 'ip', unit: 1 }];
  const instance = parseInstance({
    format: 'plynet-instance/1',
    layers,
    linkDesigns: [{ id: 'line', capacity: 10, cost: 1 }],
    nodes: [...'ABCD'].map((id) => ({ id, layers: layers.map((layer) => layer.id) })),
    links: Object.keys(km).map((id) => ({
      id,
      ends: [...id],
      km: km[id],
      layers: [layers.at(-1).id],
      designs: ['line'],
    })),
    demands: demands.map((demand) => ({ ends: ['A', 'C'], layer: 'ip', ...demand })),
    ...fields,
  });
  const links = instance.links.map(({ id }) => ({ id, designs: { line: 1 } }));
  const planWith = (routing) => {
    const plan = { format: 'plynet-plan/1', cost: 5, links, ...routing };
    expect(verify(instance, plan).faults).toEqual([]);
    return plan;
  };
  return { instance, planWith };
}

const [DIRECT, NEAR, FAR] = [['AC'], ['AB', 'BC'], ['AD', 'DC']];
const route = (demand, amount, hops, backup) => ({ demand, amount, hops, ...(backup && { backup }) });
const WAVES = [
  { id: 'ip', unit: 1, into: ['wave'] },
  { id: 'wave', unit: 10 },
];
const wave = (id, hops) => ({ id, layer: 'wave', ends: ['A', 'C'], containers: 1, hops });

test('split routes are joined on the shortest way', async () => {
  const { instance, planWith } = square([{ id: 'x', amount: 8 }]);
  const plan = await polished(instance, planWith({ routes: [route('x', 3, NEAR), route('x', 5, FAR)] }));
  expect(plan.routes).toEqual([route('x', 8, DIRECT)]);
});

test('a route makes way where that shortens the traffic as a whole', async () => {
  const { instance, planWith } = square([
    { id: 'x', amount: 10 },
    { id: 'y', amount: 10, ends: ['A', 'B'] },
  ]);
  const plan = await polished(instance, planWith({ routes: [route('x', 10, FAR), route('y', 10, ['AC', 'BC'])] }));
  expect(plan.routes).toEqual([route('x', 10, DIRECT), route('y', 10, ['AB'])]);
});

test('waves take the shortest lit fibres that have room', async () => {
  const { instance, planWith } = square([{ id: 'x', amount: 20 }], { layers: WAVES });
  const groomingPaths = [wave('one', FAR), wave('two', NEAR)];
  const plan = await polished(
    instance,
    planWith({ groomingPaths, routes: [route('x', 10, ['one']), route('x', 10, ['two'])] }),
  );
  expect(plan.groomingPaths.map(({ hops }) => hops).sort()).toEqual([NEAR, DIRECT]);
});

test('the legs of a pair get shorter and stay apart, and the shorter one works', async () => {
  const { instance, planWith } = square([{ id: 'x', amount: 4, protection: '1+1' }]);
  const plan = await polished(instance, planWith({ routes: [route('x', 4, FAR, NEAR)] }));
  expect(plan.routes).toEqual([route('x', 4, DIRECT, NEAR)]);
});

test('existing routes stay', async () => {
  const { instance, planWith } = square([{ id: 'x', amount: 8 }], { existing: { routes: [route('x', 3, FAR)] } });
  const plan = await polished(instance, planWith({ routes: [route('x', 8, FAR)] }));
  expect(plan.routes).toEqual([route('x', 3, FAR), route('x', 5, DIRECT)]);
});

test.each([
  ['a rule on paths', { allowPath: ({ links }) => !links.includes('AC') }, NEAR],
  ['an objection', { checkPlan: ({ routes }) => (routes[0].hops.includes('AD') ? [] : ['keep off']) }, FAR],
])('a plugin is obeyed: %s', async (_what, hooks, hops) => {
  const { instance, planWith } = square([{ id: 'x', amount: 8 }]);
  const plan = await polished(instance, planWith({ routes: [route('x', 8, FAR)] }), [{ name: 'rule', ...hooks }]);
  expect(plan.routes).toEqual([route('x', 8, hops)]);
});

test('headroom is kept', async () => {
  const { instance, planWith } = square([{ id: 'x', amount: 8 }], {
    layers: [{ id: 'ip', unit: 1, utilisation: 0.5 }],
  });
  const plan = await polished(instance, planWith({ routes: [route('x', 4, NEAR), route('x', 4, FAR)] }));
  expect(plan.routes).toEqual([route('x', 5, DIRECT), route('x', 3, NEAR)]);
});

test('each scenario is polished', async () => {
  const { instance, planWith } = square([{ id: 'x', amount: 8 }], { scenarios: [{ id: 'peak', amounts: { x: 12 } }] });
  const scenarios = [{ id: 'peak', routes: [route('x', 6, NEAR), route('x', 6, FAR)] }];
  const plan = await polished(instance, planWith({ routes: [route('x', 8, FAR)], scenarios }));
  expect(plan.routes).toEqual([route('x', 8, DIRECT)]);
  expect(plan.scenarios).toEqual([{ id: 'peak', routes: [route('x', 10, DIRECT), route('x', 2, NEAR)] }]);
});

test('a wave stays where a scenario needs it apart from another', async () => {
  const { instance, planWith } = square([{ id: 'x', amount: 0, protection: '1+1' }], {
    layers: [WAVES[0], { id: 'wave', unit: 5 }],
    scenarios: [{ id: 'peak', amounts: { x: 5 } }],
  });
  const scenarios = [{ id: 'peak', routes: [route('x', 5, ['two'], ['one'])] }];
  const plan = await polished(
    instance,
    planWith({ groomingPaths: [wave('one', DIRECT), wave('two', NEAR)], scenarios }),
  );
  expect(plan.scenarios[0].routes).toEqual([route('x', 5, ['wave-1'], ['wave-2'])]);
});

test('a restored demand gets a shorter route, and its old one in the failure that hits the new', async () => {
  const { instance, planWith } = square([{ id: 'x', amount: 8, protection: 'restoration' }]);
  const restoration = FAR.map((link) => ({ link, routes: [route('x', 8, NEAR)] }));
  const plan = await polished(instance, planWith({ routes: [route('x', 8, FAR)], restoration }));
  expect(plan.routes).toEqual([route('x', 8, DIRECT)]);
  expect(plan.restoration).toEqual([{ link: 'AC', routes: [route('x', 8, FAR)] }]);
});

test('a route stays out of the spare capacity that a failure needs', async () => {
  const { instance, planWith } = square([
    { id: 'x', amount: 8 },
    { id: 'y', amount: 8, ends: ['A', 'B'], protection: 'restoration' },
  ]);
  const restoration = [{ link: 'AB', routes: [route('y', 8, ['AC', 'BC'])] }];
  const from = planWith({ routes: [route('x', 8, FAR), route('y', 8, ['AB'])], restoration });
  expect(await polished(instance, from)).toMatchObject({ routes: from.routes, restoration });
});

test('any plan stays right and gets no longer, and its shorter legs work', async () => {
  const instances = [
    ...Array.from({ length: 30 }, (_, seed) => randomInstance(seed, {}, 4 + (seed % 4))),
    ...Array.from({ length: 8 }, (_, seed) => randomOptical(seed, 5)),
    ...Array.from({ length: 30 }, (_, seed) => withRandomStates(randomInstance(seed, {}, 5 + (seed % 3)), seed)),
  ];
  const cases = ['cases', 'optical-cases', 'state-cases'].flatMap((folder) => sharedCases(folder));
  for (const instance of instances) cases.push({ instance, plan: await searched(instance) });
  let shortened = 0;
  for (const { instance, plan: from } of cases.filter(({ plan }) => plan)) {
    const plan = await polished(instance, from);
    const [before, after] = [from, plan].map((one) => trafficKm(instance, one));
    expect(after, instance.name).toBeLessThanOrEqual(before + 1e-6);
    if (after < before - 1) shortened++;
    const network = compile(instance);
    const solution = solutionOf(network, plan);
    const walk = walker(network, solution);
    for (const { demand, hops, backup } of instance.existing ? [] : solution.routes.filter((one) => one.backup)) {
      const [working, standby] = [hops, backup].map((leg) => walk(network.demands[demand].from, leg).km);
      expect(working, instance.name).toBeLessThanOrEqual(standby);
    }
  }
  expect(shortened).toBeGreaterThan(3);
});

test.each(['fractional', 'integer'])('%s traffic-km come within 1% of the least that the paths allow', async (flow) => {
  let longBefore = 0;
  for (let seed = 0; seed < 12; seed += 2) {
    const instance = ringOf(12, seed, { flow });
    for (const [e, link] of instance.links.entries()) link.km = 50 + ((37 * e + 11 * seed) % 200);
    const from = await searched(instance);
    const least = leastTrafficKm(instance, from, backend);
    if (trafficKm(instance, from) > 1.01 * least) longBefore++;
    expect(trafficKm(instance, await polished(instance, from)), `seed ${seed}`).toBeLessThan(1.01 * least);
  }
  expect(longBefore).toBeGreaterThan(2);
});
