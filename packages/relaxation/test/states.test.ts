import { localSearch } from '@plynet/local-search';
import { compile, type Instance } from '@plynet/model';
import {
  hasShared,
  randomInstance,
  randomOptical,
  runMethod,
  sharedCases,
  withRandomStates,
} from '@plynet/tools/testing';
import { describe, expect, it } from 'vitest';
import { relaxation } from '../src/index.ts';
import { quickBounds } from '../src/quick-bound.ts';
import { twoLayers } from './networks.ts';
import { shareProven } from './optima.ts';

const withHeadroom = (instance: Instance, headroom): Instance => ({
  ...instance,
  layers: [{ ...instance.layers[0], ...headroom }, instance.layers[1]],
});
const groomingOf = (instance: Instance) => quickBounds(compile(instance)).grooming;

describe('bounds in operating states', { timeout: 120_000 }, () => {
  /** A and B are joined by three ways, of one, two and two fibres. */
  const threeWays = (amount: number): Instance => twoLayers('AB AC CB AD DB', 'AB', amount, 'restoration');

  it('gives routes their headroom, and grooming paths none', async () => {
    const instance = withHeadroom(twoLayers('AB', 'AB', 2000), { utilisation: 0.5 });
    // 40 waves fill one fibre.
    expect((await runMethod(relaxation, instance)).bound).toBe(400 + 100);
  });

  it('builds for the heaviest matrix at each site, and not for their sum', async () => {
    const star = twoLayers('AB AC', 'AB AC', 100);
    const scenarios = [
      { id: 'west', amounts: { AB: 300, AC: 0 } },
      { id: 'east', amounts: { AB: 0, AC: 200 } },
    ];
    expect(groomingOf({ ...star, scenarios })).toBe(5 * (3 + 3 + 2));
    // Two waves from A to B, and one from each to C.
    expect((await runMethod(relaxation, { ...star, scenarios })).bound).toBe(40 + 200);
  });

  it('joins the ends of a demand that only a scenario has', async () => {
    const line = twoLayers('AB BC', 'AB AC', 50);
    line.demands[1].amount = 0;
    const { findings } = await runMethod(relaxation, { ...line, scenarios: [{ id: 'later', amounts: { AC: 50 } }] });
    expect(findings.topologyBound).toBe(200);
  });

  it('asks k / (k − 1) times the traffic of a site with k ways out', () => {
    expect(groomingOf(threeWays(600))).toBe(90);
    expect(groomingOf(threeWays(610))).toBe(110);
  });

  it('counts the fibres of a duct as one way', () => {
    const groups = [{ id: 'duct', links: ['AB', 'AC', 'CB'] }];
    expect(groomingOf({ ...threeWays(600), failures: { links: true, groups } })).toBe(120);
  });

  it('restores only the share that is due, within the utilisation of a failure', () => {
    const half = threeWays(1200);
    half.demands[0].restore = 0.5;
    expect(groomingOf(half)).toBe(120);
    expect(groomingOf(withHeadroom(threeWays(600), { utilisation: 0.6, utilisationInFailure: 0.75 }))).toBe(120);
    expect(groomingOf(withHeadroom(threeWays(600), { utilisation: 0.6, utilisationInFailure: 1 }))).toBe(100);
  });

  it.each([
    [600, 120 + 300],
    [6000, 900 + 500],
  ])('weighs a third way against the waves that it saves, for %i', async (amount, optimum) => {
    expect((await runMethod(relaxation, threeWays(amount))).bound).toBe(optimum);
  });
});

describe('on random networks with states', { timeout: 240_000 }, () => {
  const COUNT = Number(process.env.COUNT ?? 10);

  it('stays just below the best plan', async () => {
    const shares = [];
    for (let seed = 0; seed < COUNT; seed++) {
      const drawn = seed % 2 ? randomInstance(seed) : randomOptical(seed);
      const layers = drawn.layers.map(({ grid, channels, width, ...layer }) => layer);
      const instance = withRandomStates({ ...drawn, layers }, seed);
      const { plan } = await runMethod(localSearch, instance, { iterations: 200 });
      if (plan) shares.push(await shareProven(instance, plan));
    }
    expect(shares.length).toBeGreaterThan(COUNT / 2);
    expect(Math.min(...shares)).toBeGreaterThan(0.7);
  });
});

describe.skipIf(!hasShared)('on the cases with states and a proven optimum', { timeout: 120_000 }, () => {
  it.each(sharedCases('state-cases'))('stays just below that of $name', async ({ instance, plan }) => {
    expect(await shareProven(instance, plan)).toBeGreaterThan(0.85);
  });
});
