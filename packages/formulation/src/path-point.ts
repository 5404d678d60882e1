import type { Solution } from '@plynet/model';
import { writeHardware } from './hardware.ts';
import type { PathModel } from './path-model.ts';

/**
 * A solution as a point, for a MIP start or a check against a known plan. Paths that the model lacks are added to it,
 * so call this before loading the problem. Grooming paths that carry nothing are left out.
 */
export function pointOf(model: PathModel, solution: Solution): Float64Array {
  const placed = model.paths.addRouting(solution);
  model.extend();
  const point = new Float64Array(model.problem.columns.length);
  writeHardware(model.hardware, solution, point);
  model.auxiliaries?.write(solution, point);
  for (const [i, { layer, from, to, containers }] of solution.groomingPaths.entries()) {
    if (placed.groomingPaths[i] < 0) continue;
    point[model.pathColumns[placed.groomingPaths[i]]] += containers;
    const pair = model.pairOf(layer, from, to);
    if (pair) point[pair.column] += containers;
  }
  for (const [i, { demand, amount }] of solution.routes.entries()) {
    if (placed.routes[i] >= 0) point[model.routeColumns[placed.routes[i]]] += amount / model.scaleOf(demand);
  }
  return point;
}
