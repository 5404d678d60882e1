import { loadStack } from '@plynet/formats';
import { parseInstance, sum } from '@plynet/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateInstance, generateNetwork } from '../../src/generate/network.ts';

function isConnectedWithout({ sites, fibres }, lost) {
  const reached = new Set([sites.find((site) => site !== lost).name]);
  for (const site of reached) {
    for (const { ends } of fibres) {
      if (ends.includes(site) && !ends.includes(lost.name)) for (const end of ends) reached.add(end);
    }
  }
  return reached.size === sites.length - 1;
}

test('no site cuts the map in two, and the traffic is as asked', () => {
  const options = fc.record({
    sites: fc.integer({ min: 3, max: 40 }),
    degree: fc.constantFrom(2, 2.5, 3.2, 6),
    share: fc.constantFrom(0.05, 0.5, 1),
    seed: fc.nat(),
  });
  const property = fc.property(options, ({ share, ...given }) => {
    const demands = Math.ceil((share * given.sites * (given.sites - 1)) / 2);
    const network = generateNetwork({ ...given, demands, traffic: 50 });
    expect(network.sites.every((site) => isConnectedWithout(network, site))).toBe(true);
    expect(network.fibres.every(({ km }) => km > 0)).toBe(true);
    expect(new Set(network.demands.map(({ ends }) => ends.toSorted().join())).size).toBe(demands);
    expect(sum(network.demands.map(({ amount }) => amount))).toBeCloseTo(50 * given.sites);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('the seed decides the network', () => {
  expect(generateNetwork({ sites: 20, seed: 4 })).toEqual(generateNetwork({ sites: 20, seed: 4 }));
  expect(generateNetwork({ sites: 20, seed: 4 }).fibres).not.toEqual(generateNetwork({ sites: 20, seed: 5 }).fibres);
});

test('a large network has the degree that was asked for, and traffic at every site', () => {
  const { fibres, demands } = generateNetwork({ sites: 500, demands: 20_000 });
  expect([fibres.length, demands.length]).toEqual([800, 20_000]);
  expect(new Set(demands.flatMap(({ ends }) => ends)).size).toBe(500);
});

test.each(['ip-optical', 'ip-wdm', 'otn', 'sdh'])('the stack %s gives a valid instance', (stack) => {
  const instance = parseInstance(generateInstance({ sites: 8 }, loadStack(stack), '1+1'));
  expect(instance.demands).toHaveLength(28);
  expect(instance.demands.every(({ amount, protection }) => amount >= 1 && protection === '1+1')).toBe(true);
});
