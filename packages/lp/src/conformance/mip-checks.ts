import assert from 'node:assert/strict';
import type { MipOptions, MipResult, Model } from '../backend.ts';
import { faultOf } from '../certificates.ts';
import type { Store } from '../store.ts';
import { type Checks, column, dense, near, randomData, whole, withModel } from './support.ts';

/** Its optimum is 7 at (1, 2); that of its relaxation is 6.6. */
export const COVER = { columns: [whole(3), whole(2)], rows: [dense(11, [5, 3])] };

/** The optimum of a model whose columns are all whole and bounded, by trying every point. */
function enumerate(store: Store, point: number[] = []): number {
  const j = point.length;
  if (j === store.columnCount) return faultOf(store, point, true) ? Infinity : store.objectiveOf(point);
  let best = Infinity;
  for (let x = store.lower[j]; x <= store.upper[j]; x++) best = Math.min(best, enumerate(store, [...point, x]));
  return best;
}

/** Solves, and checks each point and bound on the way against the known optimum. */
function solveWatched(model: Model, store: Store, optimum: number, options: MipOptions = {}): MipResult {
  const points: [Float64Array, number][] = [];
  const bounds: number[] = [];
  const result = model.solveMip({
    ...options,
    onSolution: (values, objective) => points.push([values, objective]),
    onBound: (bound) => bounds.push(bound),
  });
  assert.notEqual(result.status, 'error', result.message);
  if (result.values) {
    near(points.at(-1)?.[1] ?? Infinity, result.objective, 'the last objective reported');
    points.push([result.values, result.objective]);
  }
  for (const [values, objective] of points) {
    assert.equal(faultOf(store, values, true), undefined);
    near(objective, store.objectiveOf(values), 'the objective');
  }
  const most = Math.min(optimum, options.cutoff ?? Infinity);
  for (const bound of [...bounds, result.bound]) assert.ok(bound <= most + 1e-5, `the bound ${bound} is above ${most}`);
  return result;
}

export const mipChecks: Checks = {
  'solves a MIP and its relaxation in turn': (backend) =>
    withModel(backend, COVER, (model, store) => {
      near(model.solveLp().objective, 6.6, 'the relaxation');
      near(solveWatched(model, store, 7).bound, 7, 'the bound');
      near(model.solveLp().objective, 6.6, 'the relaxation');
      model.setInteger(0, false);
      near(model.solveMip().objective, 6.6, 'the mixed optimum');
      model.setInteger(1, false);
      near(model.solveMip().bound, 6.6, 'the bound without integers');
    }),

  'agrees with enumeration on random MIPs, with and without a cutoff': (backend) => {
    for (let seed = 0; seed < 80; seed++) {
      withModel(backend, randomData(seed, true), (model, store) => {
        const optimum = enumerate(store);
        const result = solveWatched(model, store, optimum);
        assert.equal(result.status, optimum < Infinity ? 'optimal' : 'infeasible', `seed ${seed}`);
        near(result.objective, optimum, `the optimum of seed ${seed}`);
        if (optimum === Infinity) return;
        near(result.bound, optimum, `the bound of seed ${seed}`);
        const cutoff = optimum + [-1, 0, 0.25][seed % 3];
        const { status } = solveWatched(model, store, optimum, { cutoff });
        assert.equal(status, cutoff > optimum ? 'optimal' : 'infeasible', `seed ${seed} with a cutoff`);
      });
    }
  },

  'closes the gap unless told otherwise': (backend) => {
    const weights = [31, 37, 41, 43, 47, 53, 59];
    const columns = [whole(1e7, 1, 1), ...weights.map((weight, i) => whole(weight + (i % 3), 0, 1))];
    withModel(backend, { columns, rows: [dense(150, [0, ...weights])] }, (model, store) => {
      const optimum = enumerate(store);
      near(solveWatched(model, store, optimum).objective - optimum, 0, 'the excess over the optimum');
      assert.equal(solveWatched(model, store, optimum, { gap: 0.01 }).status, 'optimal');
    });
  },

  'takes a right start and ignores a wrong one': (backend) =>
    withModel(backend, COVER, (model, store) => {
      assert.ok(solveWatched(model, store, 7, { start: [3, 0], nodeLimit: 0 }).objective <= 9);
      for (const start of [
        [3, 0],
        [1, 2],
        [0, 0],
        [2.2, 0],
      ]) {
        near(solveWatched(model, store, 7, { start }).objective, 7, `the optimum from ${start}`);
      }
      assert.equal(solveWatched(model, store, 7, { start: [3, 0], cutoff: 7 }).status, 'infeasible');
    }),

  'tells an unbounded MIP from an infeasible one': (backend) => {
    const columns = [column(-1), whole(0, 0, 5), whole(0, 0, 5)];
    for (const [side, status] of [
      [8, 'unbounded'],
      [7, 'infeasible'],
    ] as const) {
      withModel(backend, { columns, rows: [dense(side, [0, 3, 5], side)] }, (model) =>
        assert.equal(model.solveMip().status, status),
      );
    }
  },

  'puts no limit of its own on whole columns': (backend) => {
    for (const needed of [1.5e6, 3e7, 4e9]) {
      // The first column asks for `needed` small modules or, for three times the price, a few large ones.
      const columns = [whole(0, 150, 150), whole(1), whole(0.3 * needed)];
      withModel(backend, { columns, rows: [dense(0, [-needed / 150, 1, needed / 10])] }, (model) => {
        for (const largest of [Infinity, 0]) {
          model.setColumnBounds(2, 0, largest);
          const { status, objective, bound } = model.solveMip();
          assert.equal(status, 'optimal');
          near(objective / needed, 1, `the optimum for ${needed}`);
          near(bound / needed, 1, `the bound for ${needed}`);
        }
      });
    }
  },

  'solves the empty MIP': (backend) =>
    withModel(backend, { columns: [], rows: [] }, (model) => {
      const { status, objective, bound } = model.solveMip();
      assert.deepEqual({ status, objective, bound }, { status: 'optimal', objective: 0, bound: 0 });
    }),
};
