import { enumeratePaths, PathModel, PathSet, PlanModel } from '@plynet/formulation';
import type { Backend } from '@plynet/lp';
import { compile, type Network, type Plan, planOf, type Solution } from '@plynet/model';
import { CLOSED_GAP } from '@plynet/tolerances';
import { envelopesOf } from '../envelope.ts';
import { containersNeeded } from '../needs.ts';
import { hardwareColumnsOf, stack } from './stack.ts';
import type { JointResult, ProofTask } from './task.ts';

/** Of one period. Beyond this, a solver gets nowhere with all periods at once. */
const MOST_PATHS = 6000;

/** The integrated model of each period over all admissible paths, with rows that let no count fall. */
export function prove({ instances, weights, seconds, cutoff }: ProofTask, backend: Backend): JointResult {
  const deadline = performance.now() + 1000 * seconds;
  const networks = instances.map(compile);
  const sets = pathSetsOf(networks, () => performance.now() > deadline);
  if (!sets) return {};
  const models = sets.map((paths) => new PathModel(paths));
  const periods = models.map(({ problem, hardware, pathColumns }) => {
    return { problem, lasting: [...hardwareColumnsOf(hardware), ...pathColumns] };
  });
  const { problem, offsets } = stack(periods, weights);
  const mip = problem.load(backend);
  try {
    const timeLimit = Math.max(0, deadline - performance.now()) / 1000;
    const wanted = cutoff < Infinity ? cutoff * (1 - CLOSED_GAP / 2) : undefined;
    const { status, values, bound } = mip.solveMip({ timeLimit, cutoff: wanted });
    const points = values && offsets.map((offset) => values.subarray(offset));
    const proven = status === 'infeasible' ? cutoff : bound;
    return { plans: points && plansAt(models, points), bound: limitsHold(networks) ? proven : undefined };
  } finally {
    mip.dispose();
  }
}

/** All paths of each period. Its grooming paths begin with those of the period before. */
function pathSetsOf(networks: Network[], shouldStop: () => boolean): PathSet[] | undefined {
  const sets: PathSet[] = [];
  for (const network of networks) {
    const all = enumeratePaths(network, { limit: MOST_PATHS, shouldStop });
    if (!all.complete) return undefined;
    const paths = new PathSet(network);
    for (const { layer, from, hops } of sets.at(-1)?.groomingPaths.slice(paths.groomingPaths.length) ?? []) {
      paths.addGroomingPath(layer, from, hops);
    }
    paths.addRouting(all.paths);
    sets.push(paths);
  }
  return sets;
}

/** Setup rows limit a link's designs by what its period can use, which cuts off what earlier traffic has left there. */
function limitsHold(networks: Network[]): boolean {
  if (networks[0].links.every(({ setupCost }) => setupCost === 0)) return true;
  const instances = networks.map(({ instance }) => instance);
  const natures = instances.flatMap(({ demands }) =>
    demands.map(({ id, layer, protection }) => [id, layer, protection]),
  );
  const isSteady =
    new Set(natures.map((nature) => JSON.stringify(nature))).size === new Set(natures.map(([id]) => id)).size;
  return isSteady && envelopesOf(instances).every((envelope, t) => envelope === instances[t]);
}

/** A grooming path has one id in all periods, and keeps the containers that it has once needed. */
function plansAt(models: PathModel[], points: Float64Array[]): Plan[] {
  const { links, layers, existing } = models[0].network;
  const taken = new Set([...links, ...existing.groomingPaths].map(({ id }) => id));
  const ids: string[] = [];
  const idOf = (q: number, layer: number): string => {
    for (let serial = 1; ids[q] === undefined; serial++) {
      const id = `${layers[layer].id}-${serial}`;
      if (!taken.has(id)) ids[q] = id;
    }
    taken.add(ids[q]);
    return ids[q];
  };
  let containers = existing.groomingPaths.map((path) => path.containers);
  return models.map((model, t) => {
    const solution = onAllPaths(model, new PlanModel(model).solutionAt(points[t]));
    containers = containersNeeded(model.network, solution, containers);
    const groomingPaths = solution.groomingPaths.map((path, q) => {
      return {
        ...path,
        containers: containers[q],
        id: path.id ?? (containers[q] > 0 ? idOf(q, path.layer) : undefined),
      };
    });
    return planOf(model.network, { ...solution, groomingPaths });
  });
}

/** The same solution with the model's numbers for its grooming paths, which are the same in every period. */
function onAllPaths({ paths }: PathModel, solution: Solution): Solution {
  const placed = paths.addRouting(solution).routes;
  const routes = solution.routes.map(({ amount }, r) => ({ ...paths.routes[placed[r]], amount }));
  return { ...solution, groomingPaths: paths.groomingPaths, routes };
}
