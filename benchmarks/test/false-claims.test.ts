import { parseInstance, solutionOf } from '@plynet/model';
import { loadMethods } from '@plynet/tools/methods';
import { RING_OPTIMUM, randomInstance, ring } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { pausingClock, replayedClock } from '../src/false-claims/clock.ts';
import { drawInstance, instanceOf } from '../src/false-claims/instances.ts';
import { playRound } from '../src/false-claims/round.ts';
import { PROVING_METHODS, perform } from '../src/false-claims/trial.ts';

const methods = await loadMethods();
const methodOf = (run) => ({ name: 'stand-in', run: async (context) => run(context) });

test('the instances are right, have 5 to 12 sites, and between them use every kind of rule', () => {
  const instances = Array.from({ length: 300 }, (_, seed) => parseInstance(instanceOf(seed)));
  const sizes = instances.map(({ nodes }) => new Set(nodes.map(({ site }) => site)).size);
  expect([Math.min(...sizes), Math.max(...sizes)]).toEqual([5, 12]);
  const fields = instances.flatMap(({ layers }) => layers.flatMap(Object.keys));
  const limits = ['maxKm', 'maxHops', 'channels', 'grid', 'width', 'utilisation', 'utilisationInFailure'];
  expect(fields).toEqual(expect.arrayContaining(limits));
  const protections = instances.flatMap(({ demands }) => demands.map(({ protection }) => protection));
  expect(protections).toEqual(expect.arrayContaining(['diversified', '1+1', 'restoration']));
  expect(instances.some(({ scenarios }) => scenarios?.length > 0)).toBe(true);
  expect(instances.some(({ failures }) => failures?.fibres)).toBe(true);
});

test('some instances get an installed network with its routing, limits of sites, or limits on noise', async () => {
  const instances = [];
  for (let seed = 35; seed < 50; seed++) instances.push(await drawInstance(seed, methods));
  expect(instances.some(({ existing }) => existing?.groomingPaths?.length > 1 && existing.routes?.length > 1)).toBe(
    true,
  );
  expect(instances.some(({ siteLimits }) => siteLimits?.length > 0)).toBe(true);
  expect(instances.some(({ osnr }) => osnr)).toBe(true);
});

test.each([
  ['a witness', methods['local-search']],
  ["another method's plan", methodOf(() => {})],
])('false claims are found by %s, and a true one is let be', async (_what, search) => {
  const { plan } = await perform({ instance: ring(), method: 'exact', seed: 1, seconds: 600 }, methods, () => 0);
  const standIns = {
    ...Object.fromEntries(PROVING_METHODS.map((name) => [name, methodOf((c) => c.reportBound(RING_OPTIMUM))])),
    'local-search': search,
    exact: methodOf((context) => context.submit(solutionOf(context.network, plan))),
    benders: methodOf((context) => context.reportBound(RING_OPTIMUM + 1)),
    diving: methodOf((context) => context.reportInfeasible([])),
  };
  const results = await playRound(ring(), 1, standIns, 0);
  const faulty = results.filter(({ faults }) => faults.length > 0).map(({ trial }) => trial.method);
  expect(faulty.sort()).toEqual(['benders', 'diving']);
});

test('a run that a time limit cut short repeats exactly on the readings of its clock', async () => {
  const trial = { instance: randomInstance(3, {}, 12), method: 'auto', seed: 1, seconds: 0.5 };
  const readings = [];
  const first = await perform(trial, methods, pausingClock([{ at: 0.1, seconds: 0.1 }], readings));
  const replayed = replayedClock(readings);
  let count = 0;
  const counted = () => {
    count++;
    return replayed();
  };
  expect(await perform(trial, methods, counted)).toEqual(first);
  expect(count).toBe(readings.length);
});
