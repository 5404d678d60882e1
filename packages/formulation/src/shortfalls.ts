import { rowOf, type Term } from '@plynet/lp';
import type { MethodContext } from '@plynet/method';
import { MARGIN } from '@plynet/tolerances';
import { reasonsOf } from './infeasibility.ts';
import { PathModel } from './path-model.ts';
import type { PathSet } from './paths/path-set.ts';
import { PlanModel } from './plan-model.ts';

const SECONDS_TO_EXPLAIN = 3;
const NO_COMMON_SLOTS = 'the links have enough channels in total, but not the same adjacent ones all along each path';

/** Why all paths together admit no plan: the demands that are left short when as much as can be is routed. */
export function reasonsOver(context: MethodContext, paths: PathSet, withSlots = false): string[] {
  const { problem, demandRows } = new PlanModel(new PathModel(paths), { withSlots });
  for (const column of problem.columns) column.cost = 0;
  const shortfalls = demandRows.map(({ demand, row }) => {
    const column = problem.addColumn({ cost: 1 });
    const { columns, values, lower, upper } = problem.rows[row];
    problem.rows[row] = rowOf([...Array.from(columns, (j, i): Term => [j, values[i]]), [column, 1]], lower, upper);
    return { demand, column };
  });
  const mip = problem.load(context.backends.mip);
  try {
    const { values } = mip.solveMip({ timeLimit: Math.min(SECONDS_TO_EXPLAIN, context.remaining() / 2) });
    const short = new Set(
      shortfalls.flatMap(({ demand, column }) => (values && values[column] > MARGIN ? demand : [])),
    );
    return [...reasonsOf(paths.network, [...short]), ...(withSlots ? [NO_COMMON_SLOTS] : [])];
  } finally {
    mip.dispose();
  }
}
