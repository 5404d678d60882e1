import { compile, planOf, Random, verify } from '@plynet/model';
import { expect, it } from 'vitest';
import { Annealer } from '../../src/annealer.ts';
import { smoothCount } from '../../src/sketch/concave.ts';
import { ring, withModes } from '../networks.ts';

function firstPlan(instance, options = {}, seed = 1) {
  const network = compile(instance);
  const annealer = new Annealer(network, new Random(seed));
  expect(annealer.start({ groomingPaths: [], routes: [] }, () => false, options)).toBe(true);
  const plan = planOf(network, annealer.best.solution());
  expect(verify(instance, plan).faults).toEqual([]);
  return annealer;
}

const someProtected = (instance) => ({
  ...instance,
  demands: instance.demands.map((demand, k) => (k % 12 === 0 ? { ...demand, protection: '1+1' } : demand)),
});

it.each([
  ['plain traffic', ring(16)],
  ['whole amounts', { ...ring(16), flow: 'integer' }],
  ['unsplit demands', { ...ring(16), flow: 'single-path' }],
  ['capacity each way', { ...ring(16), direction: 'bidirected' }],
  ['a reach of two fibres', ring(16, { maxKm: 200 })],
  ['a limit on hops', ring(16, {}, { maxHops: 2 })],
  ['a limit on km', ring(16, {}, { maxKm: 900 })],
  ['some protected demands', someProtected(ring(17))],
  ['modes', withModes()],
  ['modes and a limit on km', withModes({ maxKm: 800 })],
])('sketches a right first plan with %s', (_, instance) => {
  for (const seed of [1, 2]) expect(firstPlan(instance, {}, seed).isSketched).toBe(true);
});

it('starts cheaper than the greedy plan', () => {
  for (const instance of [ring(20), withModes()]) {
    expect(firstPlan(instance).cost).toBeLessThan(firstPlan(instance, { isGreedy: true }).cost);
  }
});

it('leaves small and protected networks to the greedy start', () => {
  expect(firstPlan(ring(8)).isSketched).toBe(false);
  expect(firstPlan(ring(16, {}, { protection: '1+1' })).isSketched).toBe(false);
});

it('counts full containers exactly, and a part of one at more than its share', () => {
  for (const linearShare of [0, 0.5]) {
    expect(smoothCount(3, linearShare, 0.15)).toBe(3);
    expect(smoothCount(2.999999, linearShare, 0.15)).toBeCloseTo(3);
    expect(smoothCount(2.3, linearShare, 0.15)).toBeGreaterThan(2.5);
  }
});
