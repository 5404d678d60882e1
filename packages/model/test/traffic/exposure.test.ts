import { ring } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { compile, exposures } from '../../src/index.ts';

const exposedOf = (instance) => {
  const network = compile(instance);
  return exposures(network)[0].map((s) => network.failures[s].id);
};

test('a demand is exposed to its bridges, its ends, and a group that cuts the ring twice', () => {
  const groups = [
    { id: 'both', links: ['AB', 'CD'] },
    { id: 'one side', links: ['BC', 'CD'] },
  ];
  expect(exposedOf(ring({ failures: { links: true, nodes: true, groups } }))).toEqual([
    'in-A',
    'in-B',
    'A',
    'Ao',
    'B',
    'Bo',
    'both',
  ]);
});

test('directed links leave no way back', () => {
  const demands = [{ id: 'd', ends: ['Ao', 'Co'], layer: 'wdm', amount: 1 }];
  expect(exposedOf(ring({ direction: 'directed', demands }))).toEqual(['AB', 'BC']);
});
