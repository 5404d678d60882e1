import { pathToFileURL } from 'node:url';
import { hasShared, sharedCases, sharedPath } from '@plynet/tools/testing';
import { describe, expect, test } from 'vitest';
import { compile, everyRoute, parseInstance, planOf, Random, solutionOf, verify } from '../../src/index.ts';

/** A triangle whose links hold 10 each, and 6 units from A to B. */
function triangle({ layer = {}, demand = {}, others = [], ...rest } = {}) {
  return {
    format: 'plynet-instance/1',
    layers: [{ id: 'ip', unit: 1, ...layer }],
    linkDesigns: [{ id: 'wave', capacity: 10 }],
    nodes: ['A', 'B', 'C'].map((id) => ({ id, layers: ['ip'] })),
    links: ['AB', 'AC', 'CB'].map((id) => ({ id, ends: [...id], km: 100, layers: ['ip'], designs: ['wave'] })),
    demands: [{ id: 'd', ends: ['A', 'B'], layer: 'ip', amount: 6, protection: 'restoration', ...demand }, ...others],
    ...rest,
  };
}

const direct = (amount = 6) => [{ demand: 'd', amount, hops: ['AB'] }];
const around = (amount = 6) => [{ link: 'AB', routes: [{ demand: 'd', amount, hops: ['AC', 'CB'] }] }];

function faultsOf(options, parts = {}) {
  const instance = parseInstance(triangle(options));
  const links = instance.links.map(({ id }) => ({ id, designs: { wave: 1 } }));
  const plan = { format: 'plynet-plan/1', cost: 0, links, routes: direct(), restoration: around(), ...parts };
  return verify(instance, plan).faults.map(({ message }) => message);
}

test('a restored demand needs an entry only for the failures that hit it', () => {
  expect(faultsOf()).toEqual([]);
  expect(faultsOf({}, { restoration: [] })).toEqual(['link "AB" down: demand "d": 0 arrives, and 6 must']);
  expect(faultsOf({ demand: { restore: 0.5 } }, { restoration: around(3) })).toEqual([]);
  expect(faultsOf({ demand: { restore: 0 } }, { restoration: [] })).toEqual([]);
  expect(faultsOf({}, { restoration: [...around(), { link: 'AC', dropped: ['d'] }] })).toEqual([
    'link "AC" down: demand "d": 0 arrives, and 6 must',
  ]);
  expect(faultsOf({}, { restoration: [{ link: 'AB', routes: direct() }] })[0]).toMatch(/runs over what is down/);
});

test("a reroute keeps its layer's limits, and not its demand's", () => {
  expect(faultsOf({ demand: { maxKm: 100, maxHops: 1 } })).toEqual([]);
  expect(faultsOf({ layer: { maxHops: 1 } })).toEqual([
    'link "AB" down: route 1 of demand "d": has 2 hops, over maxHops 1',
  ]);
});

test('each state keeps to its utilisation', () => {
  expect(faultsOf({ layer: { utilisation: 0.6 } })).toEqual([]);
  expect(faultsOf({ layer: { utilisation: 0.5, utilisationInFailure: 0.6 } })).toEqual([
    'link "AB": needs 12 with its headroom, over its capacity 10',
  ]);
  const other = { id: 'e', ends: ['A', 'C'], layer: 'ip', amount: 3 };
  const routes = [...direct(), { demand: 'e', amount: 3, hops: ['AC'] }];
  expect(faultsOf({ others: [other], layer: { utilisation: 0.6, utilisationInFailure: 0.9 } }, { routes })).toEqual([]);
  expect(faultsOf({ others: [other], layer: { utilisation: 0.6 } }, { routes })).toEqual([
    'link "AB" down: link "AC": needs 15 with its headroom, over its capacity 10',
  ]);
});

test('routing cost is paid on the base load with its headroom', () => {
  const instance = triangle({ layer: { utilisation: 0.75 } });
  for (const link of instance.links) link.routingCost = 2;
  const plan = { format: 'plynet-plan/1', routes: direct(), restoration: around() };
  const network = compile(instance);
  expect([verify(instance, plan).cost, planOf(network, solutionOf(network, plan)).cost]).toEqual([16, 16]);
});

test('best effort may make room in a failure, and unprotected traffic may not', () => {
  const other = { id: 'e', ends: ['A', 'C'], layer: 'ip', amount: 8 };
  const parts = {
    routes: [...direct(), { demand: 'e', amount: 8, hops: ['AC'] }],
    restoration: [{ ...around()[0], dropped: ['e'] }],
  };
  expect(faultsOf({ others: [{ ...other, protection: 'restoration', restore: 0 }] }, parts)).toEqual([]);
  expect(faultsOf({ others: [other] }, parts)[0]).toMatch(/"e": is moved or dropped, but is not under restoration/);
});

test('each scenario has a routing of its own, in each failure', () => {
  const scenarios = [{ id: 'night', amounts: { d: 9 } }];
  expect(faultsOf({ scenarios })).toEqual(['scenario "night": has no routing']);
  const night = (restoration) => ({ scenarios: [{ id: 'night', routes: direct(9), restoration }] });
  expect(faultsOf({ scenarios }, night(around(9)))).toEqual([]);
  expect(faultsOf({ scenarios }, night(around(6)))).toEqual([
    'scenario "night", link "AB" down: demand "d": 6 arrives, and 9 must',
  ]);
});

test('an entry names one known failure, once', () => {
  const restoration = [...around(), ...around(), { node: 'C' }, {}];
  expect(faultsOf({}, { restoration })).toEqual([
    'restoration[1]: link "AB" is listed twice',
    `restoration[2]: node "C" is not among the instance's failures`,
    'restoration[3]: must name one link, node or group',
  ]);
});

const many = (count, item) => Array.from({ length: count }, (_, i) => ({ ...item, id: `x${i}` }));

test.each([
  [{ scenarios: [{ id: 's', amounts: { e: 1 } }] }, /scenarios\[0\]\.amounts \(in "s"\): unknown demand "e"/],
  [{ scenarios: [0, 1].map(() => ({ id: 's', amounts: {} })) }, /scenarios\[1\]\.id.*"s" is repeated/],
  [{ scenarios: [{ id: 's', amounts: { d: 1.5 } }] }, /amounts\.d.*must be whole under integer flow/],
  [{ demand: { protection: '1+1', restore: 0.5 } }, /demands\[0\]\.restore.*needs "protection": "restoration"/],
  [{ layer: { utilisation: 0 } }, /layers\[0\]\.utilisation.*must be above 0, not 0/],
  [{ layer: { utilisation: 80 } }, /layers\[0\]\.utilisation.*at most 1, not 80; for 80% write 0\.8/],
  [{ layer: { utilisation: 0.8, utilisationInFailure: 0.7 } }, /utilisationInFailure.*is 0\.7, below .* 0\.8/],
  [{ layer: { utilisationInFailure: 0.7 } }, /utilisationInFailure.*is 0\.7, below .* 1/],
  [
    { scenarios: many(999, { amounts: {} }), others: many(12_500, triangle().demands[0]) },
    /1000 × 4 × 12501 = 50004000; the limit is 50000000/,
  ],
])('bad states are refused with place and cause: case %#', (options, message) => {
  expect(() => parseInstance(triangle(options))).toThrow(message);
});

describe.skipIf(!hasShared)('the reference cases with states', () => {
  test('hold, also after a round trip through indices', () => {
    for (const { name, instance, plan } of sharedCases('state-cases')) {
      const network = compile(instance);
      const again = planOf(network, solutionOf(network, plan));
      for (const version of [plan, again])
        expect(verify(instance, version), name).toEqual({ cost: plan.cost, faults: [] });
      expect(everyRoute(again).length).toBe(everyRoute(plan).length);
    }
  });

  test('get the same verdict as from the second checker when damaged', async () => {
    const { checkPlan } = await import(pathToFileURL(sharedPath('tools', 'check-plan.mjs')).href);
    const random = new Random(5);
    const pick = (items = []) => items[Math.floor(random.next() * items.length)] ?? {};
    const matrix = (plan) => pick([plan, ...(plan.scenarios ?? [])]);
    const damages = [
      (plan) => Object.assign(pick(everyRoute(plan)), { amount: 1 + Math.floor(random.next() * 9) }),
      (plan) => matrix(plan).restoration?.pop(),
      (plan) => pick(matrix(plan).restoration).routes?.pop(),
      (plan) => Object.assign(pick(matrix(plan).restoration), { dropped: [pick(plan.routes).demand] }),
      (plan) => pick(matrix(plan).restoration).routes?.push(pick(everyRoute(plan))),
      (plan) => Object.assign(pick(matrix(plan).restoration), { routes: pick(plan.restoration).routes ?? [] }),
      (_, instance) => Object.assign(instance.layers[0], { utilisation: 0.4, utilisationInFailure: pick([0.6, 1]) }),
      (_, instance) => Object.assign(instance.layers[0], { utilisation: 0.9, utilisationInFailure: 0.9 }),
    ];
    const verdicts = { true: 0, false: 0 };
    for (const original of sharedCases('state-cases')) {
      for (let round = 0; round < 40; round++) {
        const { name, instance, plan } = structuredClone(original);
        damages[round % damages.length](plan, instance);
        const holds = verify(instance, plan).faults.length === 0;
        expect(holds, `${name} ${round}`).toBe(checkPlan(instance, plan).faults.length === 0);
        verdicts[holds]++;
      }
    }
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(100);
  });
});
