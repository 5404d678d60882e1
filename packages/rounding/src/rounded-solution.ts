import { fitContainers, type PathModel } from '@plynet/formulation';
import { cheapestHardware, completeRouting } from '@plynet/local-search';
import type { MethodContext } from '@plynet/method';
import { hasStates, type Solution } from '@plynet/model';
import { roundRoutes } from './round-routes.ts';

/**
 * Section 4.1: whole routes from an LP point, then the containers of each layer rounded up from the top, then the
 * cheapest hardware for them. Where rounding leaves a demand short or exceeds a limit, routes are added or moved.
 * Further states are routed on those containers, and on more where they do not fit.
 */
export function roundedSolution(context: MethodContext, model: PathModel, point: Float64Array): Solution | undefined {
  const { network } = context;
  const { routes, complete } = roundRoutes(model, point);
  const groomingPaths = model.paths.groomingPaths.map((path) => ({ ...path, containers: Infinity }));
  const routing = fitContainers(network, { groomingPaths, routes });
  const hardware = complete && !hasStates(network) ? cheapestHardware(network, routing) : undefined;
  return hardware ? { ...routing, ...hardware } : completeRouting(context, routing);
}
