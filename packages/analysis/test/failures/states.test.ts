import { failuresHitting, isRestored, loadsOf, verify } from '@plynet/model';
import { randomInstance, sharedCases, withRandomStates } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { Rerouting } from '../../src/failures/rerouting.ts';
import { analyseFailures, diffPlans, diffText, failuresText, reroutesOf, viewOf } from '../../src/index.ts';
import { quickPlan } from '../plans.ts';
import { restoredSquare } from '../restored-square.ts';

const { instance, plan } = restoredSquare();
const analysis = await analyseFailures(instance, plan, { double: true, threads: 0 });
const isRestoring = ({ demands }) => demands.some(({ protection }) => protection === 'restoration');
const outcome = (list, ...ids) => list.find(({ failures }) => String(failures.map(({ id }) => id)) === String(ids));

test("a single failure has the plan's reroutes, and best effort that gives way is lost", () => {
  expect(verify(instance, plan).faults).toEqual([]);
  expect(analysis.protectedTraffic).toBe(8);
  expect(outcome(analysis.single, 'AC')).toMatchObject({ hit: 11, saved: 8, lost: 3, demandsHit: 2, demandsLost: 1 });
  expect(outcome(analysis.single, 'AB')).toMatchObject({ hit: 5, lost: 5 });
  expect(reroutesOf(viewOf(instance, plan), [[0]])[0].gains).toEqual([
    [1, 5, 1],
    [2, 8, 0.8],
  ]);
});

test('a double failure is rerouted, with best effort last', () => {
  // Over D there is room for 10: all of gold, and 2 of bulk.
  expect(outcome(analysis.double, 'AC', 'AB')).toMatchObject({ hit: 13, lost: 3, demandsLost: 1 });
  expect(outcome(analysis.double, 'AC', 'BC')).toMatchObject({ lost: 0 });
  expect(outcome(analysis.double, 'AB', 'BC')).toMatchObject({ hit: 5, lost: 5 });
});

test('each scenario has its own failures, and the pool gives the same', async () => {
  expect(analysis.scenarios).toMatchObject([{ id: 'night', traffic: 10, protectedTraffic: 1 }]);
  expect(outcome(analysis.scenarios[0].single, 'AC')).toMatchObject({ hit: 1, lost: 0 });
  expect(await analyseFailures(instance, plan, { double: true, threads: 1 })).toEqual(analysis);
});

test('each hop has its worst utilisation, and the state that causes it', () => {
  const down = { id: 'AC', kind: 'link' };
  expect(analysis.utilisation.map(({ id, normal, worst, state }) => [id, normal, worst, state])).toEqual([
    ['AB', 0.5, 1, { failure: down }],
    ['AC', 0.8, 0.8, {}],
    ['BC', 0, 0.8, { failure: down }],
    ['AD', 0, 0.1, { scenario: 'night', failure: down }],
    ['DC', 0, 0.1, { scenario: 'night', failure: down }],
  ]);
  const text = failuresText(analysis);
  expect(text).toMatch(/^AD +A - D +night, link AC down +10 +0% +10%$/m);
  expect(text).toMatch(/^night +10 +1 +9 +link AB /m);
});

test('with metrics, utilisation is that of forwarding by them', async () => {
  const metrics = { AC: 2, AB: 1, BC: 1, AD: 9, DC: 9 };
  const { utilisation } = await analyseFailures(
    instance,
    { ...plan, annotations: { igp: { metrics } } },
    { threads: 0 },
  );
  expect(utilisation.find(({ id }) => id === 'AB')).toMatchObject({ metric: 1, normal: 0.9 });
  expect(utilisation.find(({ id }) => id === 'AC')).toMatchObject({ metric: 2, normal: 0.4 });
});

test('a difference in a failure alone is seen', () => {
  const other = { ...plan, restoration: [{ link: 'AC', routes: [{ demand: 'gold', amount: 8, hops: ['AD', 'DC'] }] }] };
  const diff = diffPlans(instance, plan, other);
  expect(diff).toMatchObject({
    routes: [],
    states: [{ state: 'link AC down', demands: 2 }],
    worstUtilisation: { a: 1, b: 0.9 },
  });
  expect(diffText(diff)).toMatch(/^link AC down +2$/m);
  expect(diffPlans(instance, plan, plan).states).toEqual([]);
});

test('the routes of any double failure avoid it, and fit', async () => {
  const cases = sharedCases('state-cases');
  for (let seed = 0; seed < 30; seed++) {
    const drawn = withRandomStates(randomInstance(seed, {}, 5), seed);
    if (isRestoring(drawn)) cases.push({ name: `seed ${seed}`, instance: drawn, plan: await quickPlan(drawn) });
  }
  let rerouted = 0;
  for (const { name, ...given } of cases.filter((each) => each.plan && isRestoring(each.instance))) {
    const { network, solution, capacity, walk } = viewOf(given.instance, given.plan);
    const rerouting = new Rerouting({ network, routing: { ...solution, scenarios: undefined }, capacity });
    for (let s = 1; s < network.failures.length; s++) {
      const routes = rerouting.routesIn([s - 1, s]);
      const { forward, backward } = loadsOf(network, { ...solution, routes }, true, true);
      for (const [hop, most] of capacity.entries())
        expect(Math.max(forward[hop], backward[hop]), name).toBeLessThan(most + 1e-4);
      for (const { demand, hops } of routes.filter((route) => isRestored(network.demands[route.demand]))) {
        const way = walk(network.demands[demand].from, hops);
        expect(way.own.at(-1), name).toBe(network.demands[demand].to);
        expect(
          [s - 1, s].filter((failure) => failuresHitting(network, way).has(failure)),
          name,
        ).toEqual([]);
        rerouted++;
      }
    }
  }
  expect(rerouted).toBeGreaterThan(30);
});
