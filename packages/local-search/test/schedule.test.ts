import { Random } from '@plynet/model';
import { expect, it } from 'vitest';
import { Schedule } from '../src/schedule.ts';

const MOVES_A_SECOND = 10_000;

/** Each anneal of a run on a made-up clock: the point at which it starts, and the second at which it ends. */
function annealsOf({ seconds, commodities = 1000, ...settings }) {
  const context = {
    ...settings,
    remaining: () => seconds - (schedule?.moves ?? 0) / MOVES_A_SECOND,
    shouldStop: () => false,
  };
  let schedule = null;
  schedule = new Schedule(context, new Random(settings.variant ?? 0));
  const anneals = [];
  while (!schedule.isOver) {
    schedule.nextRound(commodities, false);
    const from = schedule.progress;
    do schedule.moves += 127;
    while (schedule.progress < 1 && !schedule.isOver);
    anneals.push({ from, end: schedule.moves / MOVES_A_SECOND });
  }
  return anneals;
}

it.each([60, 600, 3600])(
  'has an anneal end soon before any late moment of %d s, and leaves most to the last',
  (seconds) => {
    const ends = annealsOf({ seconds, commodities: 3000 }).map(({ end }) => end);
    for (let moment = 15; moment < seconds; moment *= 1.1) {
      expect(ends.findLast((end) => end <= moment)).toBeGreaterThan(moment / 10);
    }
    expect(ends.at(-1)).toBeCloseTo(seconds, 0);
    expect(ends.at(-2)).toBeLessThan(seconds / 4);
    expect(ends.at(-2)).toBeGreaterThan(seconds / 5);
  },
);

it.each([
  ['a short run', { seconds: 10 }],
  ['a run paced by moves', { seconds: 600, iterations: 600_000 }],
  ['a search beside the first', { seconds: 60, variant: 1 }],
])('gives all but the first moments of %s to one anneal', (_what, settings) => {
  expect(annealsOf(settings)).toHaveLength(2);
});

it('starts searches that run side by side at different points', () => {
  const points = [0, 1, 2, 3].map((variant) => annealsOf({ seconds: 10, variant })[1].from);
  expect(new Set(points).size).toBe(4);
});
