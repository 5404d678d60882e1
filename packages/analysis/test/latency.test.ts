import { expect, test } from 'vitest';
import { detourWarning, latencyOf, lengthsOf, viewOf } from '../src/index.ts';
import { variedPlans } from './plans.ts';
import { ring } from './ring.ts';

test('latency and detour are weighted by traffic, and measured against all potential fibres', () => {
  const { instance, plan } = ring();
  const latency = latencyOf(viewOf(instance, plan));
  expect(latency).toEqual({
    meanMs: expect.closeTo((60 * 910 + 30 * 460) / 90 / 200),
    worstMs: { demand: 'gold', value: 4.55 },
    meanDetour: expect.closeTo((60 * 910 + 30 * 460) / (60 * 680 + 30 * 460)),
    worstDetour: { demand: 'gold', value: 910 / 680 },
    worstStandbyMs: { demand: 'gold', value: 4.7 },
  });
});

test('the shortest routes of a diversified demand are the working ones', () => {
  const { instance, plan } = ring();
  instance.demands[0].protection = 'diversified';
  plan.routes.splice(0, 1, ...['west', 'east'].map((hop) => ({ demand: 'gold', amount: 60, hops: [hop] })));
  expect(lengthsOf(viewOf(instance, plan))[0]).toEqual({ shortestKm: 680, km: 910, meanKm: 910, standbyKm: 940 });
});

test('a network without lengths has no latency', () => {
  const { instance, plan } = ring();
  for (const link of instance.links) link.km = undefined;
  expect(latencyOf(viewOf(instance, plan))).toBeUndefined();
});

test('an absurd way round is warned of, unless the demand has a limit that allows it', () => {
  const { instance, plan } = ring();
  expect(detourWarning(viewOf(instance, plan))).toBeUndefined();
  instance.links[4].km = 120;
  expect(detourWarning(viewOf(instance, plan))).toMatch(/^1 demand takes .*"gold" runs 910 km where 120 would do\./);
  instance.demands[0].maxKm = 1000;
  expect(detourWarning(viewOf(instance, plan))).toBeUndefined();
});

test('no route is shorter than the shortest way, and no mean is above the worst', async () => {
  for (const { name, instance, plan } of await variedPlans()) {
    const latency = latencyOf(viewOf(instance, plan));
    if (!latency) continue;
    expect(latency.meanDetour, name).toBeGreaterThan(1 - 1e-9);
    expect(latency.meanMs, name).toBeLessThan(latency.worstMs.value + 1e-9);
  }
});
