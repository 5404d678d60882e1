import { DenseModel } from '@plynet/lp/special';
import { Pool, workerFile } from '@plynet/pool';
import { describe, expect, test } from 'vitest';
import { climb, doublingStrides, gapShares } from '../src/index.ts';
import { covering, forever, knapsack, optimumOf, treeFor } from './problems.ts';

/** The ways in which the methods set the tree up. */
const SETUPS = {
  'best-first, for the bound': () => ({ isForBound: true, nodeRounds: { most: 3 } }),
  'plunging and probing': () => ({ plunge: 0.4, reliability: 2, nodeRounds: { most: 1 } }),
  'diving on the dense simplex, with totals': ({ problem }) => ({
    model: new DenseModel(problem.columns, problem.rows),
    lp: { totals: [[0, 1, 2]], keepsBases: true, probeIterations: 2 },
    plunge: Infinity,
    reliability: 4,
  }),
};

const near = (cost) => (cost === Infinity ? cost : expect.closeTo(cost, 3));

describe.each(Object.entries(SETUPS))('%s', (_, setup) => {
  /** Time is up from the clock's `stopAt`-th check on, until the search is resumed. Returns whether it came to that. */
  async function pauseOnce(data, optimum, stopAt) {
    let checks = 0;
    let isUp = false;
    const check = () => {
      isUp ||= ++checks === stopAt;
      return isUp;
    };
    const witness = { ...optimum, point: [...optimum.point, optimum.point[0] + optimum.point[1] + optimum.point[2]] };
    const state = treeFor(data, {
      ...setup(data),
      hasStopped: check,
      witness: { ...witness, fail: expect.unreachable },
    });
    await state.tree.search({ remaining: () => (check() ? 0 : Infinity), shouldStop: check });
    const wasPaused = isUp;
    checks = Infinity;
    isUp = false;
    await state.tree.search(forever);
    state.dispose();
    expect([state.tree.isFinished, state.tree.bound], `stopped at check ${stopAt}`).toEqual([true, near(optimum.cost)]);
    expect(Math.max(...state.bounds)).toBeLessThanOrEqual(optimum.cost + 1e-6);
    return wasPaused;
  }

  test('a search that is stopped at any check of its clock, and resumed, proves the optimum', async () => {
    expect(optimumOf(knapsack()).cost).toBe(39);
    let pauses = 0;
    for (const data of [knapsack(), ...Array.from({ length: 8 }, (_, seed) => covering(seed))]) {
      const optimum = optimumOf(data);
      for (let stopAt = 1; await pauseOnce(data, optimum, stopAt); stopAt++) pauses++;
    }
    expect(pauses).toBeGreaterThan(150);
  });

  test('under a cutoff, the bound is true and reaches the cutoff or the optimum', async () => {
    for (let seed = 10; seed < 70; seed++) {
      const data = covering(seed);
      const { cost } = optimumOf(data);
      const cutoff = Math.min(cost, 200) + [-2.5, 0, 0.5, 9][(seed >> 1) % 4];
      const { tree, dispose } = treeFor(data, { ...setup(data), cutoff });
      await tree.search(forever);
      dispose();
      expect(tree.bound, `seed ${seed}`).toBeLessThanOrEqual(cost + 1e-6);
      expect(tree.bound, `seed ${seed}`).toBeGreaterThan(Math.min(cost, cutoff) - 1e-3);
    }
  });
});

test('nodes that are given up for lack of memory keep their bound', async () => {
  const { tree, dispose } = treeFor(knapsack(), { isForBound: true, mostOpen: 1, step: 0 });
  await tree.search(forever);
  dispose();
  expect(tree.isFinished).toBe(true);
  expect(tree.bound).toBeGreaterThan(38);
  expect(tree.bound).toBeLessThan(39);
});

test('a bound that excludes the known solution ends the search', async () => {
  const fail = (cause) => {
    throw new Error(cause);
  };
  const { tree } = treeFor(knapsack(), { witness: { point: [0, 0, 0, 2], cost: 32, fail } });
  await expect(tree.search(forever)).rejects.toThrow('holds the known plan of cost 32');
});

test('four threads that borrow open nodes prove the optimum, also where one loses its work', async () => {
  const pool = new Pool(workerFile(import.meta.url, 'borrower'), { threads: 4 });
  let mostLent = 0;
  for (let seed = 0; seed < 20; seed++) {
    const { cost } = optimumOf(covering(seed));
    const state = treeFor(covering(seed));
    const { tree } = state;
    for (let round = 0; !tree.isFinished; round++) {
      const loans = [1, 2, 3, 4].flatMap(() => tree.lend() ?? []);
      mostLent = Math.max(mostLent, loans.length);
      expect(tree.bound).toBeLessThanOrEqual(cost + 1e-6);
      const results = await pool.map(loans.map((subtree) => ({ seed, subtree, cutoff: state.best })));
      for (const [i, { best, remainder }] of results.entries()) {
        const isLost = round === 1 && i === 0;
        if (!isLost) state.best = Math.min(state.best, best);
        tree.takeBack(loans[i], isLost ? undefined : remainder);
      }
    }
    state.dispose();
    expect([state.best, tree.bound], `seed ${seed}`).toEqual([near(cost), near(cost)]);
  }
  await pool.close();
  expect(mostLent).toBe(4);
});

test.each([
  ['strides', () => doublingStrides(1)],
  ['shares of the gap', () => gapShares([0.2, 0.5])],
])('cutoffs that rise by %s end at the optimum or the top', async (_, schedule) => {
  for (const top of [1200, 1050]) {
    let [bound, seconds, last] = [1000, 60, 0];
    const isEmptyBelow = async (cutoff) => {
      seconds -= 1.5;
      last = cutoff;
      bound = Math.min(cutoff, 1100);
      return cutoff <= 1100;
    };
    await climb(
      { ...forever, remaining: () => seconds },
      { schedule: schedule(), bound: () => bound, top: () => top, isEmptyBelow },
    );
    expect(bound).toBe(Math.min(top, 1100));
    expect(last).toBeLessThanOrEqual(top);
    expect(seconds).toBeLessThan(58);
  }
});
