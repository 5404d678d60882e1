import highs from '@plynet/backend-highs';
import { Random } from '@plynet/model';
import { expect, test } from 'vitest';
import { Problem, rowOf, type Term } from '../../src/index.ts';
import { DenseModel } from '../../src/special/index.ts';

const backend = await highs();

function randomProblem(seed: number) {
  const random = new Random(seed);
  const problem = new Problem();
  for (let j = 0; j < 8; j++) {
    const upper = random.next() < 0.5 ? 1 + random.below(4) : Infinity;
    problem.addColumn({ cost: random.below(9), lower: Number(random.next() < 0.2), upper, integer: j > 0 });
  }
  for (let i = 0; i < 9; i++) {
    const terms = Array.from({ length: 4 }, (): Term => [random.below(8), random.below(9) - 2]);
    const lower = random.below(15);
    problem.addRow(rowOf(terms, lower, random.next() < 0.15 ? lower + random.below(9) : Infinity));
  }
  return problem;
}

test('it agrees with the backend through edits, probes and stored bases', () => {
  const statuses = new Set();
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const { columns, rows } = randomProblem(seed);
    const models = [new DenseModel(columns), backend.createModel()];
    const [dense, reference] = models;
    reference.addColumns(columns);
    const bases = [];
    for (const row of rows) {
      const [column, lower, width] = [random.below(8), random.below(2), random.pick([0, 2, Infinity])];
      const deleted = dense.rowCount > 2 && random.next() < 0.5 ? [random.below(dense.rowCount)] : [];
      for (const model of models) {
        model.deleteRows(deleted);
        model.addRows([row]);
        model.setColumnBounds(column, lower, lower + width);
      }
      if (bases.length > 0 && random.next() < 0.5) dense.setBasis(random.pick(bases));
      const { status, objective } = reference.solveLp();
      statuses.add(status);
      const basis = dense.getBasis();
      const probe = dense.solveLp({ iterationLimit: 1 });
      if (probe.status === 'limit' && status === 'optimal') expect(probe.bound).toBeLessThanOrEqual(objective + 1e-6);
      dense.setBasis(basis);
      const result = dense.solveLp();
      expect(result.status, `seed ${seed}`).toBe(status);
      if (status === 'optimal') expect(result.objective, `seed ${seed}`).toBeCloseTo(objective, 6);
      bases.push(dense.getBasis());
    }
    reference.dispose();
  }
  expect([...statuses].sort()).toEqual(['infeasible', 'optimal']);
});

test('duals and reduced costs are those of the rows as they were given', () => {
  const problem = new Problem();
  for (const cost of [30, 50]) problem.addColumn({ cost });
  problem.addRow(rowOf([10, 10].entries(), 25, Infinity));
  const { objective, duals, reducedCosts } = new DenseModel(problem.columns, problem.rows).solveLp();
  expect([objective, ...duals, ...reducedCosts]).toEqual([75, 3, 0, 20].map((value) => expect.closeTo(value)));
});
