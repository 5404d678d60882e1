import { expect, test } from 'vitest';
import { exceeds, isWhole, roundDown, roundUp } from '../src/index.ts';

test('rounding ignores the error of a sum, and nothing larger', () => {
  expect([0.1 * 3 * 10, 3.001, 0].map((value) => roundUp(value))).toEqual([3, 4, 0]);
  expect([(0.7 + 0.1) * 10, 7.999].map((value) => roundDown(value))).toEqual([8, 7]);
  expect([2.0000001, 2.001].map((value) => isWhole(value))).toEqual([true, false]);
});

test('a limit is exceeded on its own scale', () => {
  expect(exceeds(1e9 + 1, 1e9)).toBe(false);
  expect(exceeds(1.001, 1)).toBe(true);
  expect(exceeds(1e-8, 0)).toBe(false);
  expect([exceeds(5, Infinity), exceeds(Infinity, 5), exceeds(5, -Infinity)]).toEqual([false, true, true]);
});
