import { atPricesOf, periodsOf } from '@plynet/analysis';
import { parseInstance, verify, verifyRoadmap } from '@plynet/model';
import { randomInstance, randomOptical, withRandomStates } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { solveJointly } from '../src/joint/index.ts';
import { overlayOf } from '../src/staging/overlay.ts';
import { stage } from '../src/staging/stage.ts';
import { backend, testEngine } from './engine.ts';

const engine = testEngine({ iterations: 20 });
const KINDS = {
  'mixed features': (seed) => randomInstance(seed),
  'operating states': (seed) => withRandomStates(randomInstance(seed), seed),
  'shared spectrum': (seed) => randomOptical(seed),
};

test.each(Object.keys(KINDS))('a part of a later plan, refitted, comes before it in a roadmap: %s', async (kind) => {
  let [staged, cheaper] = [0, 0];
  for (let seed = 1; seed <= 16; seed++) {
    const instances = periodsOf(KINDS[kind](seed), 2, 2);
    const later = await engine.solve(instances[1], { seconds: 60 });
    if (later.cost === undefined) continue;
    parseInstance(JSON.parse(JSON.stringify(overlayOf(instances[0], later).instance)), `overlay of seed ${seed}`);
    const part = await stage(engine, instances[0], later, 60);
    if (!part) continue;
    const task = { kind: 'refit', instances, weights: [0.1, 0.9], seconds: 60, keepsLast: false } as const;
    const { plans } = solveJointly({ ...task, plans: [part, later] }, backend);
    const periods = plans.map((plan, t) => atPricesOf(instances[t], plan));
    const cost = periods[0].cost + (periods[1].cost - periods[0].cost) * 0.9;
    const { faults } = verifyRoadmap(instances, { format: 'plynet-roadmap/1', discount: 1 / 9, cost, periods });
    // Routes get their channels from the plugin.
    expect(
      faults.filter(({ rule, place }) => rule !== 'channels' || place.includes('grooming')),
      `seed ${seed}`,
    ).toEqual([]);
    expect(cost, `seed ${seed}`).toBeLessThanOrEqual(0.1 * verify(instances[0], part).cost + 0.9 * later.cost + 1e-6);
    staged++;
    if (periods[0].cost < periods[1].cost) cheaper++;
  }
  expect(staged).toBeGreaterThan(4);
  expect(cheaper).toBeGreaterThan(staged / 2);
});
