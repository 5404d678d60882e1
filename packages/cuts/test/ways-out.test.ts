import { Dice } from '@plynet/tools/testing';
import { describe, expect, it } from 'vitest';
import { capacityAcross } from '../src/structure/failure-cut.ts';
import { FEWEST_WAYS, linesBelow } from '../src/structure/ways-hull.ts';

/** All ways to put `total` things into `count` places. */
function shares(total: number, count: number): number[][] {
  if (count === 1) return [[total]];
  return Array.from({ length: total + 1 }, (_, first) =>
    shares(total - first, count - 1).map((rest) => [first, ...rest]),
  ).flat();
}

describe('the capacity across a cut whose ways fail', () => {
  const UNIT = 3;

  /** The fewest containers for which some spread of them, and of the fixed traffic, survives each failure. */
  function fewest(count: number, moved: number, fixed: number): number {
    for (let total = 0; ; total++) {
      const holds = (containers: number[], kept: number[]): boolean => {
        const spare = containers.map((n, way) => n * UNIT - kept[way]);
        return spare.every((own) => own >= 0 && total * UNIT - fixed - own >= moved);
      };
      if (shares(total, count).some((n) => shares(fixed, count).some((kept) => holds(n, kept)))) return total;
    }
  }

  it.each([2, 3, 4])('is that of the best spread over %i ways, or at most one container less', (count) => {
    for (let moved = 1; moved <= 12; moved++) {
      for (let fixed = 0; fixed <= 5; fixed++) {
        const need = capacityAcross({ ways: [], crossings: [{ moved, fixed, due: moved }] }, count, UNIT);
        const short = fewest(count, moved, fixed) - Math.ceil(need / UNIT - 1e-9);
        expect(fixed === 0 ? [0] : [0, 1]).toContain(short);
      }
    }
  });
});

describe('the lines below the needs by count of ways', () => {
  it.each([...Array(20).keys()])('lie below all of them, and touch two, for seed %i', (seed) => {
    const dice = new Dice(seed);
    const needs = Array.from({ length: dice.between(2, 7) }, () => dice.between(5, 30));
    needs[0] = 31;
    const lines = linesBelow(needs);
    expect(lines).not.toEqual([]);
    for (const { atNone, slope } of lines) {
      const gaps = needs.map((need, i) => need - (atNone - slope * (FEWEST_WAYS + i)));
      expect(Math.min(...gaps)).toBeCloseTo(0, 9);
      expect(gaps.filter((gap) => gap < 1e-9).length).toBeGreaterThan(1);
    }
  });
});
