import { DenseModel } from '@plynet/lp/special';
import { Pool, workerFile } from '@plynet/pool';
import { describe, expect, test } from 'vitest';
import { climb, doublingStrides, gapShares, searchShared } from '../src/index.ts';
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

test('threads that borrow open nodes prove the optimum, and leave whole points to the owner', async () => {
  const pool = new Pool(workerFile(import.meta.url, 'borrower'), { threads: 3 });
  let lent = 0;
  for (let seed = 0; seed < 20; seed++) {
    const { cost } = optimumOf(covering(seed));
    const state = treeFor(covering(seed));
    const { tree } = state;
    // The owner is slow, so that the others get their turn on so small a problem.
    tree.searchFor = async (clock) => {
      await tree.search(clock, tree.nodeCount + 1);
      await pool.run({ seed, parcel: { restrictions: [], nodes: [] } });
    };
    const borrower = (parcel) => {
      lent += parcel.nodes.length;
      return pool.run({ seed, parcel, cutoff: state.best });
    };
    await searchShared(tree, forever, [borrower, borrower, borrower]);
    state.dispose();
    expect([state.best, tree.bound], `seed ${seed}`).toEqual([near(cost), near(cost)]);
    expect(Math.max(...state.bounds)).toBeLessThanOrEqual(cost + 1e-6);
  }
  await pool.close();
  expect(lent).toBeGreaterThan(20);
});

test('nodes that a borrower loses are open again, and its error ends the search', async () => {
  const { tree, dispose } = treeFor(knapsack());
  await tree.search(forever, 3);
  tree.searchFor = async () => {};
  const failing = async ({ nodes }) => nodes.length > 0 && Promise.reject(new Error('lost'));
  await expect(searchShared(tree, forever, [failing])).rejects.toThrow('lost');
  await tree.search(forever);
  dispose();
  expect([tree.isFinished, tree.bound]).toEqual([true, 39]);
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

test.each([
  ['starts again below a top that falls early', 59, [1150, 1075]],
  ['stays with its cutoff where the top falls late', 30, [1150]],
])('a climb %s', async (_, secondsThen, expected) => {
  let [top, seconds] = [1200, 60];
  const cutoffs = [];
  const isEmptyBelow = async (cutoff, shouldStop) => {
    cutoffs.push(cutoff);
    expect(shouldStop()).toBe(false);
    [top, seconds] = [1100, secondsThen];
    shouldStop();
    return false;
  };
  const clock = { ...forever, remaining: () => seconds };
  await climb(clock, { schedule: gapShares([0.75]), bound: () => 1000, top: () => top, isEmptyBelow });
  expect(cutoffs).toEqual(expected);
});
