import type { Routing, Solution } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { hardwareAt, writeHardware } from './hardware.ts';
import type { PathModel } from './path-model.ts';
import { routeStep } from './paths/admissible.ts';
import { fitContainers } from './paths/containers.ts';

/** The routing of a solver's whole-numbered point, without idle containers. */
export function routingAt(model: PathModel, point: ArrayLike<number>): Routing {
  const { network, paths, slots } = model;
  const groomingPaths = model.pathColumns.map((column, q) => ({
    ...paths.groomingPaths[q],
    containers: Math.round(point[column]),
    channels: slots?.channelsAt(point, column),
  }));
  const isOpen = (hop: number): boolean =>
    hop < network.links.length || groomingPaths[hop - network.links.length].containers > 0;
  const routes = model.routeColumns.flatMap((column, r) => {
    if (!(point[column] > NOISE)) return [];
    const route = paths.routes[r];
    const step = routeStep(network, route.demand);
    const amount = step > 0 ? step * Math.round(point[column]) : point[column];
    // Within its tolerances, a solver may leave a trace of flow on a path without containers.
    if (amount === 0 || ![...route.hops, ...(route.backup ?? [])].every(isOpen)) return [];
    const channels = slots?.channelsAt(point, column);
    return { ...route, amount, channels, backupChannels: slots?.channelsAt(point, column, true) };
  });
  return fitContainers(network, { groomingPaths, routes });
}

export function solutionAt(model: PathModel, point: ArrayLike<number>): Solution {
  return { ...hardwareAt(model.network, model.hardware, point), ...routingAt(model, point) };
}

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
