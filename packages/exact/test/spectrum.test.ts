import { benders } from '@plynet/benders';
import { hasShared, randomGridInstance, randomInstance, sharedCases } from '@plynet/tools/testing';
import { describe, expect, test } from 'vitest';
import { exact, exactMethod } from '../src/index.ts';
import { expectProof, listedOptimum } from './proofs.ts';

describe('on random grids, against a model that lists every path and slot', () => {
  const drawn = Array.from({ length: 40 }, (_, seed) => {
    const instance = randomGridInstance(seed);
    return {
      instance,
      counted: listedOptimum(instance, 300, { assigns: false }),
      optimum: listedOptimum(instance, 300),
    };
  });
  const lifted = drawn.filter(({ counted, optimum }) => optimum > counted + 0.001);

  test('exact proves the optimum, also where assigning channels costs more than counting them', async () => {
    expect(lifted.filter(({ optimum }) => optimum < Infinity).length).toBeGreaterThan(2);
    for (const { instance, optimum } of drawn) await expectProof(exact, instance, optimum);
    for (const { instance, optimum } of lifted) await expectProof(exactMethod({ fewPaths: 0 }), instance, optimum);
  });

  test('benders proves it too', async () => {
    for (const { instance, optimum } of lifted) await expectProof(benders, instance, optimum);
  });
});

test('exact proves random instances of every kind with a narrow grid', async () => {
  let compared = 0;
  for (let seed = 0; seed < 10; seed++) {
    const instance = randomInstance(seed, { flow: seed % 3 ? 'integer' : 'single-path' });
    for (const [i, layer] of instance.layers.slice(-2).entries()) {
      if (i > 0 || seed % 2 === 0 || instance.layers.length === 1)
        Object.assign(layer, { grid: 'C', channels: 5, width: 1 + i });
    }
    const optimum = listedOptimum(instance, 300);
    if (optimum === undefined) continue;
    await expectProof(exact, instance, optimum);
    compared++;
  }
  expect(compared).toBeGreaterThan(5);
});

test.skipIf(!hasShared).each(sharedCases('optical-cases'))(
  'exact proves the optical case $name',
  async ({ instance, plan }) => {
    await expectProof(exact, instance, plan.cost);
  },
  70_000,
);
