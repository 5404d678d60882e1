import { expect, test } from 'vitest';
import { faultOf, ImpliedBounds, rowOf, sequence } from '../src/index.ts';
import { Store } from '../src/store.ts';

const MOST = 7;

function randomStore(seed) {
  const below = sequence(seed);
  const store = new Store();
  for (let j = 0; j < 4; j++) store.addColumn({ cost: below(6) - 1, lower: below(2), upper: MOST, integer: true });
  for (let i = 0; i < 3; i++) {
    const terms = Array.from({ length: 3 }, () => [below(4), below(8) - 2]);
    const side = below(12);
    store.addRow(rowOf(terms, below(4) > 0 ? side : -Infinity, below(3) > 0 ? Infinity : side + below(5)));
  }
  return store;
}

function solutionsIn(store, { lower, upper }, point = []) {
  const j = point.length;
  if (j === store.columnCount) return faultOf(store, point, true) ? [] : [point];
  const values = Array.from({ length: Math.max(0, upper[j] - lower[j] + 1) }, (_, i) => lower[j] + i);
  return values.flatMap((value) => solutionsIn(store, { lower, upper }, [...point, value]));
}

test('implied bounds keep every solution, or an optimum, and narrow most boxes', () => {
  let narrowed = 0;
  for (let seed = 0; seed < 150; seed++) {
    const store = randomStore(seed);
    const optimumIn = (box) => Math.min(...solutionsIn(store, box).map((point) => store.objectiveOf(point)));
    const implied = new ImpliedBounds(store);
    const box = { lower: [...store.lower], upper: [...store.upper] };
    implied.keepSolutions(box);
    expect(solutionsIn(store, box).length, `seed ${seed}`).toBe(solutionsIn(store, store).length);
    const optimum = optimumIn(store);
    for (const ceiling of [Infinity, optimum])
      expect(optimumIn(implied.aroundOptimum(ceiling)), `seed ${seed}`).toBe(optimum);
    narrowed += Number(implied.aroundOptimum(Infinity).upper.some((bound) => bound < MOST));
  }
  expect(narrowed).toBeGreaterThan(100);
});

test('bounds pass from a demand over modules to cards', () => {
  const store = new Store();
  for (const cost of [0, 1, 0]) store.addColumn({ cost, lower: 0, upper: Infinity, integer: true });
  store.addRow({ lower: 150, upper: 150, columns: [0], values: [1] });
  store.addRow({ lower: -Infinity, upper: 0, columns: [0, 1], values: [10_000, -1] });
  store.addRow({ lower: -Infinity, upper: 0, columns: [1, 2], values: [1, -4] });
  expect(new ImpliedBounds(store).aroundOptimum(Infinity).upper).toEqual([150, 1_500_000, 375_000]);
});
