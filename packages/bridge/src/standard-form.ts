import type { Answer, Limits, LinearProgram, LpSolver } from './solver.ts';

/** Minimise cost · x subject to Σ values[i] · x[columns[i]] ≤ upper for each row, and x ≥ 0. */
export interface StandardProgram {
  cost: number[];
  rows: { columns: number[]; values: number[]; upper: number }[];
}

/** Adapts a solver that knows only the textbook form. Its duals, if it has any, are at most 0. */
export function standardForm(solve: (program: StandardProgram, limits: Limits) => Answer): LpSolver['solve'] {
  return (program, limits) => {
    const standard: StandardProgram = { cost: [], rows: [] };
    const columns = program.columns.map((column) => substitute(column, standard));
    const sides = program.rows.map(({ lower, upper, columns: indices, values }) => {
      const row = { columns: [] as number[], values: [] as number[] };
      let offset = 0;
      for (let i = 0; i < indices.length; i++) {
        const { origin, first, signs } = columns[indices[i]];
        offset += values[i] * origin;
        for (let k = 0; k < signs.length; k++) {
          row.columns.push(first + k);
          row.values.push(signs[k] * values[i]);
        }
      }
      const add = (sign: number, side: number): number =>
        Number.isFinite(side)
          ? standard.rows.push({
              columns: row.columns,
              values: row.values.map((value) => sign * value),
              upper: sign * (side - offset),
            }) - 1
          : -1;
      return [add(1, upper), add(-1, lower)];
    });
    const { status, values, duals } = solve(standard, limits);
    return {
      status,
      values:
        values &&
        columns.map(({ origin, first, signs }) => signs.reduce((x, sign, k) => x + sign * values[first + k], origin)),
      duals: duals && sides.map(([above, below]) => (above < 0 ? 0 : duals[above]) - (below < 0 ? 0 : duals[below])),
    };
  };
}

/** x = origin + Σ signs[k] · x'[first + k]. It counts from the cheaper bound, which keeps the start dual feasible. */
function substitute(
  { cost, lower, upper }: LinearProgram['columns'][number],
  standard: StandardProgram,
): { origin: number; first: number; signs: number[] } {
  const first = standard.cost.length;
  let [origin, signs] = [0, [1, -1]];
  if (upper < Infinity && (cost < 0 || lower === -Infinity)) [origin, signs] = [upper, [-1]];
  else if (lower > -Infinity) [origin, signs] = [lower, [1]];
  for (const sign of signs) standard.cost.push(sign * cost);
  if (upper - lower < Infinity) standard.rows.push({ columns: [first], values: [1], upper: upper - lower });
  return { origin, first, signs };
}
