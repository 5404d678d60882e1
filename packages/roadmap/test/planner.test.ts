import { readdirSync } from 'node:fs';
import { periodsOf } from '@plynet/analysis';
import { type Instance, parseInstance, readInstance, readPlanOrRoadmap, verifyRoadmap } from '@plynet/model';
import { hasShared, randomInstance, ring, sharedPath } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { planRoadmap } from '../src/index.ts';
import { testEngine } from './engine.ts';

/** One link whose modules take a card each, in a chassis of 2 slots for 50 or of 4 slots for 70. */
function pair(amount: number, { maxDesigns = undefined } = {}): Instance {
  return parseInstance({
    format: 'plynet-instance/1',
    layers: [{ id: 'ip', unit: 1 }],
    cards: [{ id: 'card', cost: 10, slotType: 'slot', ports: { port: 1 } }],
    nodeDesigns: [
      { id: 'small', cost: 50, slots: { slot: 2 } },
      { id: 'large', cost: 70, slots: { slot: 4 } },
    ],
    linkDesigns: [{ id: 'module', capacity: 10, ports: { port: 1 } }],
    nodes: ['A', 'B'].map((id) => ({ id, layers: ['ip'], designs: ['small', 'large'], maxDesigns })),
    links: [{ id: 'AB', ends: ['A', 'B'], layers: ['ip'], designs: ['module'] }],
    demands: [{ id: 'ab', ends: ['A', 'B'], layer: 'ip', amount }],
  });
}

test.each([true, false])('buys the larger chassis early, unless money is dear (one model: %s)', async (proves) => {
  const instances = [pair(20), pair(40)];
  const patient = await planRoadmap(instances, testEngine({ proves }), { discount: 0.25 });
  expect(patient.periods[0].nodes[0]).toEqual({ id: 'A', designs: { large: 1 }, cards: { card: 2 } });
  expect(patient).toMatchObject({ cost: 2 * (90 + 20 / 1.25), yearByYear: 2 * (70 + 70 / 1.25) });
  const hasty = await planRoadmap(instances, testEngine({ proves }), { discount: 2 });
  expect(hasty.periods[1].nodes[0].designs).toEqual({ small: 2 });
});

test('finds a roadmap where planning year by year runs into a limit', async () => {
  const instances = [20, 40].map((amount) => pair(amount, { maxDesigns: 1 }));
  const roadmap = await planRoadmap(instances, testEngine({ proves: false }), { discount: 0 });
  expect(roadmap).toMatchObject({ cost: 220, yearByYear: undefined, periods: [{ cost: 180 }, { cost: 220 }] });
});

test('takes first plans where no period finds one in its share of the time', async () => {
  const engine = testEngine({ proves: false });
  const solve = async (instance, request) =>
    request.takesFirstPlan ? engine.solve(instance, request) : { format: 'plynet-plan/1', status: 'unknown' };
  const instances = [pair(20), pair(40)];
  const roadmap = await planRoadmap(instances, { ...engine, solve }, { discount: 0.1 });
  expect(roadmap.status).toBe('feasible');
  expect(verifyRoadmap(instances, roadmap).faults).toEqual([]);
});

test('keeps what a peak has needed', async () => {
  const instances = [pair(10), pair(40), pair(20)];
  const roadmap = await planRoadmap(instances, testEngine({ proves: false }), { discount: 0.1 });
  expect(roadmap.periods.map((plan) => plan.cost)).toEqual([160, 220, 220]);
  expect(verifyRoadmap(instances, roadmap).faults).toEqual([]);
});

test('proves that there is no roadmap', async () => {
  const instances = [20, 50].map((amount) => pair(amount, { maxDesigns: 1 }));
  expect((await planRoadmap(instances, testEngine(), { discount: 0.1 })).status).toBe('infeasible');
});

test('no roadmap that the search finds is below the bound of the one model', async () => {
  let compared = 0;
  for (let seed = 1; seed <= 10; seed++) {
    const rising = periodsOf(randomInstance(seed, {}, 3), 2, 1.5);
    const instances = seed % 3 === 0 ? rising.toReversed() : rising;
    const searched = await planRoadmap(instances, testEngine({ proves: false, iterations: 10 }), { discount: 0.2 });
    if (searched.cost === undefined) continue;
    expect(verifyRoadmap(instances, searched).faults, `seed ${seed}`).toEqual([]);
    const task = { kind: 'proof', instances, weights: [1 / 6, 5 / 6], seconds: 0.5, cutoff: Infinity } as const;
    const { bound } = await testEngine().solveJointly(task);
    if (bound === undefined) continue;
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(searched.cost + 1e-6);
    compared++;
  }
  expect(compared).toBeGreaterThan(3);
});

test('plans restoration and headroom on a shared grid, over an installed network', async () => {
  const base = ring();
  const modes = ['near', 'far'];
  const network = parseInstance({
    ...base,
    layers: [
      { id: 'ip', unit: 1, into: modes, utilisation: 0.7, utilisationInFailure: 0.9 },
      { id: 'near', unit: 10, maxKm: 100, grid: 'C', channels: 40, width: 3 },
      { id: 'far', unit: 10, grid: 'C', channels: 40, width: 5 },
    ],
    nodes: base.nodes.map((node) => ({
      ...node,
      layers: node.layers.includes('ip') ? ['ip', ...modes] : modes,
      ...(node.site === 'A' && { designs: [{ id: 'shelf', min: 1 }], cards: { port: 1 } }),
    })),
    links: base.links.map((link) => ({
      ...link,
      layers: modes,
      ...(link.km && { footprint: { near: 3, far: 5 } }),
      ...(link.id === 'AB' && { designs: [{ id: 'fibre', min: 1 }] }),
    })),
    demands: base.demands.map((demand) => ({ ...demand, protection: 'restoration' })),
    failures: { fibres: true },
    existing: {
      groomingPaths: [
        { id: 'old', layer: 'near', ends: ['A', 'B'], containers: 1, hops: ['in-A', 'AB', 'in-B'], channels: [7] },
      ],
    },
  });
  const instances = periodsOf(network, 3, 1.6);
  const roadmap = await planRoadmap(instances, testEngine(), { discount: 0.1 });
  expect(verifyRoadmap(instances, roadmap).faults).toEqual([]);
  expect(roadmap.cost).toBeLessThanOrEqual(roadmap.yearByYear);
  expect(roadmap.periods[0].cost).toBeLessThan(roadmap.periods[2].cost);
  for (const { groomingPaths, restoration } of roadmap.periods) {
    expect(groomingPaths.find(({ id }) => id === 'old').channels).toContain(7);
    expect(restoration.length).toBeGreaterThan(0);
  }
});

test.skipIf(!hasShared)('reaches and proves the optimum of each reference case', async () => {
  for (const name of readdirSync(sharedPath('roadmap-cases'))) {
    const instances = [1, 2, 3].map((t) => readInstance(sharedPath('roadmap-cases', name, `period-${t}.json`)));
    const known = readPlanOrRoadmap(sharedPath('roadmap-cases', name, 'roadmap.json'));
    expect(verifyRoadmap(instances, known).faults, name).toEqual([]);
    const roadmap = await planRoadmap(instances, testEngine(), { discount: known.discount });
    expect(roadmap.status, name).toBe('optimal');
    expect(roadmap.cost, name).toBeCloseTo(known.cost, 4);
  }
});
