import type { ColumnGeneration, PathModel } from '@plynet/formulation';
import type { MethodContext } from '@plynet/method';
import { isWhole, LOOSE_MARGIN } from '@plynet/tolerances';

/** The least share of a stage's fractional columns that one step rounds up. */
const LEAST_SHARE = 0.08;
/** A step needs a good point more than an optimal one. */
const PRICING = { gap: 0.001, rounds: 2 };

/** What is fixed, in order: link designs, containers and routes. A path pins its hops, so carriers come first. */
function stagesOf({ network, hardware, paths, pathColumns, routeColumns }: PathModel): number[][] {
  const containers = network.topDown
    .toReversed()
    .map((l) => pathColumns.filter((_, q) => paths.groomingPaths[q].layer === l));
  return [hardware.linkDesigns.flat(), ...containers, routeColumns];
}

/**
 * Rounds up the columns that are nearest to their next whole number, and solves again. What has been rounded up is paid
 * for, so other traffic moves into its spare room. Steps grow as time runs short. Returns the last point that routes
 * every demand, and leaves the master's bounds changed.
 */
export async function dive(
  context: MethodContext,
  master: ColumnGeneration,
  start: Float64Array,
): Promise<Float64Array> {
  const { columns } = master.model.problem;
  let point = start;
  let [stage, stepSeconds, most] = [0, 0, Infinity];
  while (!context.shouldStop()) {
    const stages = stagesOf(master.model);
    if (stage === stages.length) break;
    const part = (column: number): number => point[column] - Math.floor(point[column]);
    // Columns that a failed step has priced in are not in the point.
    const fractional = stages[stage]
      .filter((column) => column < point.length && columns[column].integer && !isWhole(point[column], LOOSE_MARGIN))
      .sort((a, b) => part(b) - part(a));
    if (fractional.length === 0) {
      [stage, most] = [stage + 1, Infinity];
      continue;
    }
    // Rounding up a share s at each step ends a stage in about ln(n) / s steps.
    const stagesLeft = stages.slice(stage).filter((list) => list.length > 0).length;
    const remaining = context.remaining();
    if (remaining <= 0) break;
    const hurry = (stagesLeft * Math.log(fractional.length + 1) * stepSeconds) / remaining;
    const share = Math.max(LEAST_SHARE, context.iterations === undefined ? hurry : 0);
    const batch = fractional.slice(0, Math.min(most, Math.ceil(share * fractional.length)));
    const before = batch.map((column) => ({ ...columns[column] }));

    const started = performance.now();
    for (const column of batch) master.setBounds(column, Math.ceil(point[column]), columns[column].upper);
    let { lp } = await master.solve(context, PRICING);
    stepSeconds = (stepSeconds + (performance.now() - started) / 1000) / 2;
    if (!lp) {
      for (const [i, column] of batch.entries()) master.setBounds(column, before[i].lower, before[i].upper);
      most = Math.floor(batch.length / 2);
      if (most > 0) continue;
      master.setBounds(batch[0], before[0].lower, Math.floor(point[batch[0]]));
      ({ lp } = await master.solve(context, PRICING));
      if (!lp) break;
    }
    point = lp.values;
    most = 2 * Math.max(1, most);
  }
  return point;
}
