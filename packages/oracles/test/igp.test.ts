import { localSearch } from '@plynet/local-search';
import { compile, parseInstance, Random, solutionOf } from '@plynet/model';
import { randomInstance, ring, runMethod, withRandomStates } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { Backbone } from '../src/igp/search/backbone.ts';
import { ALL_MOVES, focusOf } from '../src/igp/search/moves.ts';
import { evenMetrics } from '../src/igp/search/search.ts';
import { scopeOf, withoutGoverned } from '../src/igp/search/traffic.ts';
import { builtInOracles } from '../src/index.ts';
import { faultsOf, network, planWith, toolsFor } from './support.ts';

const igp = await builtInOracles.igp({});
const demand = (id, amount, fields = {}) => ({ id, ends: [...id], layer: 'wave', amount, ...fields });
const route = (id, amount, ...hops) => ({ demand: id, amount, hops });

/** Each link holds 8. */
function objections(links, fields, metrics, routing = {}) {
  const instance = network(links, fields);
  return igp.checkPlan(planWith(instance, { ...routing, annotations: { igp: { metrics } } }), instance);
}

const TRIANGLE = ['AB', 'BC', 'AC'];
const DIRECT = { AB: 1, BC: 1, AC: 1 };
const TIED = { AB: 1, BC: 1, AC: 2 };

test('traffic takes the shortest paths each way, and splits equally over ties', () => {
  const fields = { demands: [demand('AC', 12)] };
  expect(objections(TRIANGLE, fields, TIED)).toEqual([]);
  expect(objections(TRIANGLE, fields, DIRECT)).toEqual([
    'nothing down: shortest paths put 12 on link "AC" from "A", which may take 8',
    'nothing down: shortest paths put 12 on link "AC" from "C", which may take 8',
  ]);
  expect(objections(TRIANGLE, { ...fields, direction: 'bidirected' }, DIRECT)).toHaveLength(1);
});

test('the split is by hop and not by path, and parallel hops count apart', () => {
  const metrics = { AB: 1, BC: 1, BC2: 1, AC: 2 };
  expect(objections(Object.keys(metrics), { demands: [demand('AC', 18)] }, metrics)).toEqual([
    'nothing down: shortest paths put 9 on link "AB" from "A", which may take 8',
    'nothing down: shortest paths put 12 on link "AB" from "B", which may take 8',
    'nothing down: shortest paths put 9 on link "AC" from "A", which may take 8',
  ]);
});

test('a failure has its own utilisation and only the restored share, and a scenario its own amounts', () => {
  const layers = [{ id: 'wave', unit: 1, utilisation: 0.75, utilisationInFailure: 0.875 }];
  const restored = (restore) => ({ layers, demands: [demand('AC', 12, { protection: 'restoration', restore })] });
  expect(objections(TRIANGLE, restored(0.5), TIED)).toEqual([]);
  expect(objections(TRIANGLE, restored(0.625), TIED)).toContain(
    'link "AB" down: shortest paths put 7.5 on link "AC" from "A", which may take 7',
  );
  const scenarios = [{ id: 'peak', amounts: { AC: 13 } }];
  expect(objections(TRIANGLE, { ...restored(0.5), scenarios }, TIED)).toContain(
    'scenario "peak", nothing down: shortest paths put 6.5 on link "AC" from "A", which may take 6',
  );
});

test('other demands keep their capacity', () => {
  const fields = { demands: [demand('AC', 6), demand('AB', 3, { protection: '1+1' })] };
  const routing = { routes: [route('AC', 6, 'AC'), { ...route('AB', 3, 'AB'), backup: ['AC', 'BC'] }] };
  expect(objections(TRIANGLE, fields, TIED, routing)).toEqual([]);
  expect(objections(TRIANGLE, fields, DIRECT, routing)[0]).toMatch(/put 6 on link "AC" from "A", which may take 5$/);
});

test('traffic needs a way in each failure that it must survive, and in no other', () => {
  const fields = { demands: [demand('AC', 1, { protection: 'restoration' })] };
  expect(objections(['AB', 'BC'], fields, { AB: 1, BC: 1 })).toEqual([]);
  const links = [{ id: 'AC', designs: { fibre: 1 } }];
  expect(objections(TRIANGLE, fields, { AC: 1 }, { links })).toContain('link "AC" down: "A" has no way to "C"');
});

test.each([
  [undefined, /states no metrics/],
  [[1, 1, 1], /states no metrics/],
  [{ AB: 1, BC: 1 }, /link "AC" has no metric/],
  [{ ...DIRECT, CD: 1 }, /unknown hop "CD"/],
  ...[0, 1.5, 65_536, '1', null].map((AC) => [{ ...DIRECT, AC }, /link "AC" has the metric .* from 1 to 65535/]),
])('the metrics %j are refused', (metrics, message) => {
  expect(objections(TRIANGLE, { demands: [demand('AC', 1)] }, metrics)).toEqual([expect.stringMatching(message)]);
});

test('an unknown layer is named', async () => {
  const instance = network(TRIANGLE, {});
  const plugin = await builtInOracles.igp({ layer: 'wav' });
  expect(() => plugin.checkPlan(planWith(instance, {}), instance)).toThrow(/unknown layer "wav".*"wave"/);
});

test('a repair finds metrics that cost nothing, and adds capacity where there are none', () => {
  const costAfter = (amount, fields) => {
    const instance = network(TRIANGLE, { demands: [demand('AC', amount)], ...fields });
    const plan = planWith(instance, { routes: [route('AC', 8, 'AC'), route('AC', amount - 8, 'AB', 'BC')] });
    const repaired = igp.repairPlan(plan, instance, toolsFor(instance));
    expect([...faultsOf(instance, repaired), ...igp.checkPlan(repaired, instance)]).toEqual([]);
    return repaired.cost;
  };
  expect(costAfter(12)).toBe(30);
  // No split is 2 to 1.
  const links = network(TRIANGLE, {}).links.map((link) =>
    link.id === 'AC' ? link : { ...link, footprint: { wave: 2 } },
  );
  expect(costAfter(12, { links })).toBe(40);
});

test("a plan that holds with the best plan's metrics is left as it is", () => {
  const instance = network(TRIANGLE, { demands: [demand('AC', 12)] });
  const plan = planWith(instance, { routes: [route('AC', 8, 'AC'), route('AC', 4, 'AB', 'BC')] });
  const best = { ...plan, annotations: { igp: { metrics: { AB: 700, BC: 300, AC: 1000 } } } };
  expect(igp.repairPlan(plan, instance, { ...toolsFor(instance), best })).toMatchObject(best);
});

test('the search takes out what a repair may not', async () => {
  const instance = parseInstance(
    ring({ demands: ring().demands.map((each) => ({ ...each, protection: 'restoration' })) }),
  );
  const heavy = { ...instance, demands: instance.demands.map((each) => ({ ...each, amount: 3 * each.amount })) };
  const { plan: ample } = await runMethod(localSearch, heavy, { iterations: 20, plugins: [igp] });
  const scale = (routes) => routes.map((each) => ({ ...each, amount: each.amount / 3 }));
  const fractional = { ...instance, flow: 'fractional' };
  const restoration = ample.restoration.map((entry) => ({ ...entry, routes: scale(entry.routes) }));
  const from = { ...ample, routes: scale(ample.routes), restoration };
  const { plan } = await runMethod({ name: 'plugins', run: (context) => context.searchByPlugins() }, fractional, {
    from,
    plugins: [igp],
  });
  expect(plan.cost).toBeLessThan(0.8 * from.cost);
  expect(igp.checkPlan(plan, fractional)).toEqual([]);
});

const drawn = [];
for (let seed = 0; seed < 40; seed++) {
  const plain = randomInstance(seed, {}, 4 + (seed % 3));
  const instance = seed % 4 === 0 ? plain : withRandomStates(plain, seed);
  if (instance.layers.some(({ channels }) => channels)) continue;
  const { plan } = await runMethod(localSearch, instance, { iterations: 5 });
  if (plan) drawn.push({ seed, instance, plan });
}

test('whatever a repair or the search returns passes the verifier and the simulation', () => {
  const counts = { repaired: 0, improved: 0 };
  for (const { seed, instance, plan } of drawn) {
    const tools = toolsFor(instance);
    const repaired = igp.repairPlan(plan, instance, tools);
    if (!repaired) continue;
    const improved = [...igp.improvePlan(repaired, instance, { ...tools, seconds: 0.4 })].filter(Boolean);
    for (const each of [repaired, ...improved]) {
      expect([...faultsOf(instance, each), ...igp.checkPlan(each, instance)], `seed ${seed}`).toEqual([]);
    }
    counts.repaired++;
    counts.improved += improved.length;
  }
  expect(counts.repaired).toBeGreaterThan(0.8 * drawn.length);
  expect(counts.improved).toBeGreaterThan(0);
});

test('after any moves, kept or undone, the loads of the search are those of a fresh start', () => {
  let compared = 0;
  for (const { seed, instance, plan } of drawn) {
    const compiled = compile(instance);
    const setting = { network: compiled, scope: scopeOf(compiled, 0), random: new Random(seed) };
    const solution = solutionOf(compiled, plan);
    const backbone = new Backbone(setting, {
      routing: withoutGoverned(solution, setting.scope),
      metrics: evenMetrics(solution),
    });
    if (backbone.forwarding.states.length === 0) continue;
    for (let i = 0; i < 200; i++) {
      const isDone =
        setting.random.pick(Object.values(ALL_MOVES))(backbone, focusOf(backbone)) && backbone.settle(Infinity);
      if (isDone && i % 3 > 0) backbone.commit();
      else backbone.undo();
    }
    const peaks = ({ forwarding }) =>
      forwarding.hops.map((hop) => Number(forwarding.peakOf(hop).toFixed(6)) + 0).sort();
    expect(peaks(backbone), `seed ${seed}`).toEqual(peaks(new Backbone(setting, backbone.result())));
    compared++;
  }
  expect(compared).toBeGreaterThan(15);
});
