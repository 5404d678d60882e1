import type { Answer, Limits, LinearProgram, LpSolver } from '@plynet/bridge';
import { Spares } from '@plynet/lp';
import type { GLPK } from 'glpk.js/node';

function boundsOf(
  glpk: GLPK,
  { lower, upper }: { lower: number; upper: number },
): { type: number; lb: number; ub: number } {
  if (lower === -Infinity)
    return upper === Infinity ? { type: glpk.GLP_FR, lb: 0, ub: 0 } : { type: glpk.GLP_UP, lb: 0, ub: upper };
  if (upper === Infinity) return { type: glpk.GLP_LO, lb: lower, ub: 0 };
  return { type: lower === upper ? glpk.GLP_FX : glpk.GLP_DB, lb: lower, ub: upper };
}

function solve(glpk: GLPK, { columns, rows }: LinearProgram, { seconds }: Limits): Answer {
  const names = columns.map((_, column) => String(column));
  const { result } = glpk.solve(
    {
      name: 'lp',
      objective: {
        direction: glpk.GLP_MIN,
        name: 'cost',
        vars: columns.map(({ cost }, column) => ({ name: names[column], coef: cost })),
      },
      subjectTo: rows.map((row, index) => ({
        name: String(index),
        vars: Array.from(row.columns, (column, i) => ({ name: names[column], coef: row.values[i] })),
        bnds: boundsOf(glpk, row),
      })),
      bounds: columns.map((column, index) => ({ name: names[index], ...boundsOf(glpk, column) })),
    },
    // The presolver's tolerances are loose enough to return points that break rows.
    { msglev: glpk.GLP_MSG_OFF, presol: false, tmlim: seconds },
  );
  if (result.status === glpk.GLP_NOFEAS) return { status: 'infeasible' };
  if (result.status === glpk.GLP_UNBND) return { status: 'unbounded' };
  if (result.status !== glpk.GLP_OPT) return { status: 'limit' };
  const { vars, dual } = result;
  return { status: 'optimal', values: names.map((name) => vars[name]), duals: dual && rows.map((_, row) => dual[row]) };
}

/** GLPK as an LP solver. Its own branch-and-bound is not used, as it reports no bound. */
export async function glpkSolver(load: () => Promise<GLPK>): Promise<LpSolver> {
  const instances = await Spares.start(load);
  return {
    name: 'glpk',
    heedsLimits: true,
    solve: (program, limits) => solve(instances.current, program, limits),
    recover: () => instances.replace(),
  };
}
