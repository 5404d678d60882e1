import { parseInstance } from '@plynet/model';
import { ring } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { vary } from '../../src/suite/sweeps.ts';

const varied = (instance, sweep, value) => parseInstance(vary(instance, sweep, value, 'suite'));

test('more traffic is more in every matrix', () => {
  const instance = ring({ scenarios: [{ id: 'night', amounts: { ab: 10 } }] });
  expect(varied(instance, { parameter: 'traffic' }, 1.5).scenarios).toEqual([{ id: 'night', amounts: { ab: 15 } }]);
});

test('a share to restore stays only under restoration', () => {
  const demands = [{ ...ring().demands[0], protection: 'restoration', restore: 0.5 }];
  const shareUnder = (protection) =>
    varied(ring({ demands }), { parameter: 'protection' }, protection).demands[0].restore;
  expect(['restoration', '1+1'].map(shareUnder)).toEqual([0.5, undefined]);
});

test('a failure may fill a hop no less than a normal state', () => {
  const layers = ring().layers.map((layer) => ({ ...layer, utilisation: 0.5, utilisationInFailure: 0.8 }));
  const sweep = { parameter: 'utilisation', layer: 'ip' };
  const inFailure = (value) => varied(ring({ layers }), sweep, value).layers[0].utilisationInFailure;
  expect([0.6, 0.9].map(inFailure)).toEqual([0.8, 0.9]);
});

test('random matrices stay within their spread, and more of them include fewer', () => {
  const instance = ring({ demands: [{ ...ring().demands[0], amount: 100 }] });
  const [few, many] = [2, 20].map(
    (count) => varied(instance, { parameter: 'scenarios', spread: 0.1 }, count).scenarios,
  );
  const amounts = many.map(({ amounts }) => amounts.ab);
  expect(many.slice(0, 2)).toEqual(few);
  expect(amounts.filter((amount) => Math.abs(amount - 100) > 10)).toEqual([]);
  expect(new Set(amounts).size).toBeGreaterThan(5);
});
