import glpk from '@plynet/backend-glpk';
import highs from '@plynet/backend-highs';
import simplex from '@plynet/backend-simplex';
import { dualBound, dualOf, Problem, sequence } from '@plynet/lp';
import { describe, expect, test } from 'vitest';
import { DIET } from '../../lp/src/conformance/lp-checks.ts';
import { COVER } from '../../lp/src/conformance/mip-checks.ts';
import { column, dense, randomData, whole, withModel } from '../../lp/src/conformance/support.ts';
import { bridge } from '../src/index.ts';

const reference = await highs();

function honest(program) {
  let result = {};
  const columns = program.columns.map((item) => ({ ...item, integer: false }));
  withModel(reference, { columns, rows: program.rows }, (model) => {
    result = model.solveLp();
  });
  return result;
}

const faults = {
  'a point that breaks a row': ({ columns }) => ({ status: 'optimal', values: columns.map(() => 0) }),
  'a point that is not the best': ({ columns, rows }) => ({
    status: 'optimal',
    values: columns.map(() => 50),
    duals: rows.map(() => 0),
  }),
  'no numbers': ({ columns }) => ({ status: 'optimal', values: columns.map(() => Number.NaN) }),
  'a false "infeasible"': () => ({ status: 'infeasible' }),
  'a false "unbounded"': () => ({ status: 'unbounded' }),
  'a trap': () => {
    throw new WebAssembly.RuntimeError('unreachable');
  },
};

describe('the guard', () => {
  test.each(Object.entries(faults))('gets past a solver that once gives %s', (_, fault) => {
    let calls = 0;
    const backend = bridge({ name: 'flaky', solve: (program) => (calls++ === 0 ? fault : honest)(program) });
    withModel(backend, DIET, (model) => expect(model.solveLp().objective).toBeCloseTo(9));
  });

  test.each(Object.entries(faults))('reports an error and no bound for one that always gives %s', (_, solve) => {
    withModel(bridge({ name: 'liar', solve }), COVER, (model) => {
      expect(model.solveLp()).toMatchObject({ status: 'error', message: expect.stringMatching(/^liar /) });
      expect(model.solveMip()).toMatchObject({ status: 'error', bound: -Infinity });
    });
  });

  test('replaces duals of the wrong sign by those of the dual LP', () => {
    const solve = (program) => {
      const answer = honest(program);
      return { ...answer, duals: answer.duals.map((dual) => -dual) };
    };
    withModel(bridge({ name: 'upside-down', solve }), DIET, (model) => {
      expect([...model.solveLp().duals]).toEqual([expect.closeTo(1.5), expect.closeTo(0.5)]);
    });
  });

  test('ends a solver that hangs, at the time limit or else when its patience is over', () => {
    let hangs = true;
    const solver = {
      name: 'hanging',
      solve(program) {
        while (hangs);
        return { status: 'optimal', values: program.columns.map(({ cost }) => Number(cost !== 0)) };
      },
    };
    const data = { columns: [column(1)], rows: [dense(1, [1])] };
    withModel(bridge(solver), data, (model) => expect(model.solveLp({ timeLimit: 0.05 }).status).toBe('limit'));
    const recover = () => {
      hangs = false;
    };
    withModel(bridge({ ...solver, patience: 0.05, recover }), data, (model) =>
      expect(model.solveLp().objective).toBe(1),
    );
  });

  test('keeps the bound true where the solver fails below the root', () => {
    let calls = 0;
    const solve = (program) => (calls++ === 0 ? honest(program) : { status: 'error' });
    const data = { columns: [whole(3.5), whole(2.5), whole(4.5)], rows: [dense(31, [5, 3, 6])] };
    withModel(bridge({ name: 'tiring', solve }), data, (model) => {
      expect(model.solveMip()).toMatchObject({ status: 'error', bound: expect.closeTo(21.7) });
    });
  });
});

test('the dual LP has the value of the primal', () => {
  let compared = 0;
  for (let seed = 0; seed < 60; seed++) {
    withModel(reference, randomData(seed, false), (model, store) => {
      const { status, objective } = model.solveLp();
      if (status !== 'optimal') return;
      const { dual, dualsAt } = dualOf(store);
      const { starts, indices, values } = dual.byRows();
      const point = honest({
        columns: dual.cost.map((cost, j) => ({ cost, lower: dual.lower[j], upper: dual.upper[j] })),
        rows: dual.rowLower.map((lower, i) => ({
          lower,
          upper: dual.rowUpper[i],
          columns: indices.slice(starts[i], starts[i + 1]),
          values: values.slice(starts[i], starts[i + 1]),
        })),
      }).values;
      expect(dualBound(store, dualsAt(point))).toBeCloseTo(objective);
      compared++;
    });
  }
  expect(compared).toBeGreaterThan(15);
});

test('HiGHS, GLPK and the simplex agree on random mixed problems', async () => {
  const backends = [reference, await glpk(), simplex()];
  for (let seed = 0; seed < 12; seed++) {
    const below = sequence(seed);
    const problem = new Problem();
    for (let j = 0; j < 12; j++) problem.addColumn({ cost: 1 + below(40), upper: 1 + below(6), integer: below(3) > 0 });
    for (let i = 0; i < 7; i++)
      problem.addRow(
        dense(
          below(40),
          problem.columns.map(() => below(14) - 4),
        ),
      );
    const [first, ...others] = backends.map((backend) => {
      const model = problem.load(backend);
      const [lp, mip] = [model.solveLp(), model.solveMip()];
      model.dispose();
      return {
        statuses: [lp.status, mip.status],
        values: lp.status === 'optimal' ? [lp.objective, mip.objective, mip.bound] : [],
      };
    });
    const expected = { ...first, values: first.values.map((value) => expect.closeTo(value, 3)) };
    expect(others, `seed ${seed}`).toEqual([expected, expected]);
  }
});
