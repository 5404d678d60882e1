import highs from '@plynet/backend-highs';
import { atLeast, Problem, sequence, violation } from '@plynet/lp';
import { LpRelaxation, objectiveStep, Tree } from '../src/index.ts';

const backend = await highs();
export const forever = { remaining: () => Infinity, shouldStop: () => false };

/** Minimise 7a + 9b + 12c + 16d with 5a + 7b + 9c + 13d ≥ 31. The optimum is 39. */
export function knapsack() {
  const problem = new Problem();
  for (const cost of [7, 9, 12, 16]) problem.addColumn({ cost, upper: 9, integer: true });
  problem.addRow(atLeast([5, 7, 9, 13].entries(), 31));
  return { problem, lazy: [] };
}

/** A covering problem, some of whose rows are given only once a point violates them. Odd seeds have no cost step. */
export function covering(seed) {
  const below = sequence(seed);
  const problem = new Problem();
  for (let j = 0; j < 5; j++) {
    problem.addColumn({ cost: 3 + below(20) + (seed % 2) * 0.37 * j, upper: 2 + below(3), integer: true });
  }
  const rows = Array.from({ length: 5 }, () =>
    atLeast(problem.columns.map(() => below(12) - 2).entries(), 5 + below(25)),
  );
  for (const row of rows.slice(0, 2)) problem.addRow(row);
  return { problem, lazy: rows.slice(2) };
}

/** By trying every point. */
export function optimumOf({ problem, lazy }, point = []) {
  const { columns, rows } = problem;
  if (point.length < columns.length) {
    const values = Array.from({ length: columns[point.length].upper + 1 }, (_, value) => value);
    return values
      .map((value) => optimumOf({ problem, lazy }, [...point, value]))
      .reduce((a, b) => (b.cost < a.cost ? b : a));
  }
  const holds = [...rows, ...lazy].every((row) => violation(row, point) <= 0);
  return { point, cost: holds ? columns.reduce((total, { cost }, j) => total + cost * point[j], 0) : Infinity };
}

/** Like a real separator, this one finds nothing once `hasStopped`. */
export function treeFor(
  { problem, lazy },
  { model = problem.load(backend), lp, cutoff = Infinity, hasStopped, isBorrower, ...options } = {},
) {
  const state = { best: cutoff, bounds: [], dispose: () => model.dispose?.() };
  const method = {
    cutoff: () => state.best,
    separate: async ({ values }) =>
      hasStopped?.() ? [] : lazy.filter((row) => violation(row, values) > 1e-6).slice(0, 1),
    accept({ isWhole, objective }) {
      if (isWhole && isBorrower) return { isForOwner: true };
      if (isWhole && !options.isForBound) state.best = Math.min(state.best, objective);
    },
    onBound: (bound) => state.bounds.push(bound),
  };
  const relaxation = new LpRelaxation(model, problem.columns, { pool: { idleSolves: 1 }, ...lp });
  state.tree = new Tree(relaxation, method, { step: objectiveStep(problem.columns), ...options });
  return state;
}
