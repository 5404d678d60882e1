import { type ContainerColumn, type Layering, layeringOf } from '@plynet/cuts';
import { PathModel, PathSet, reach, solvePathMip } from '@plynet/formulation';
import { type MethodContext, within } from '@plynet/method';
import type { Hop, Solution } from '@plynet/model';
import { hasHeadroom, hasProtection, hasStates, tailsOf } from '@plynet/model';
import { groomingModel } from './models.ts';
import { Solver } from './solvers/solver.ts';
import { append } from './terms.ts';

/** The most ways that are offered to one demand or one pair's containers. */
const MOST_WAYS = 14;

/**
 * Tries to reach the grooming bound with a plan: takes the containers of the best point that has no detour beyond
 * two hops, and routes everything on them and on the links of the best plan. The last gap of a small network is an
 * almost perfect packing, which a search seldom hits. It serves one matrix of unprotected demands that may fill
 * their hops, under nested grooming.
 */
export async function regroom(context: MethodContext, topologyBound: number): Promise<void> {
  const { network } = context;
  if (network.flat || hasProtection(network) || hasStates(network) || hasHeadroom(network)) return;
  if (!context.incumbent()) return;
  const relaxed = groomingModel(network, { allPairs: true, mostPairs: Infinity, withDetours: true });
  for (const column of relaxed.longDetours) relaxed.problem.columns[column].upper = 0;
  // This model is restricted, so its bounds are none.
  const solver = new Solver({ ...context, witness: undefined }, relaxed, {
    onBound: () => undefined,
    cutoff: () => context.bestCost() - topologyBound - relaxed.step / 2,
  });
  await solver.branch(within(context, 0.7 * context.remaining()), 'solutions');
  await solver.close();
  const { point } = solver;
  const plan = context.incumbent()?.solution;
  if (!point || !plan) return;

  const opened = relaxed.containers.filter(({ column }) => point[column] > 0.5);
  const paths = pathsOn(context, plan, opened);
  if (!paths) return;
  const model = new PathModel(paths, { containers: true });
  const counts = new Map(opened.map(({ layer, from, to, column }) => [`${layer} ${from} ${to}`, point[column]]));
  const limits = new Map(
    model.containers.map(({ layer, from, to, column }) => [
      column,
      Math.round(counts.get(`${layer} ${from} ${to}`) ?? 0),
    ]),
  );
  await solvePathMip(context, model, { limits, emphasis: 'solutions' });
}

/** Short ways for the opened pairs and for all demands, from the bottom layer up. Nothing where a demand has none. */
function pathsOn(context: MethodContext, plan: Solution, opened: ContainerColumn[]): PathSet | undefined {
  const { network, allowsPath } = context;
  const layering = layeringOf(network);
  const paths = new PathSet(network);
  for (const layer of layering.active.toReversed()) {
    const hopsAt = hopsOf(paths, plan, layering, layer);
    const ways = (from: number, to: number, limits: { maxKm: number; maxHops: number }, demand: number): Hop[][] =>
      shortWays(paths, hopsAt, from, to).filter((hops) => {
        const walk = paths.walk(from, hops);
        return (
          hops.length <= limits.maxHops && walk.km <= reach(limits.maxKm) && allowsPath?.(layer, demand, walk) !== false
        );
      });
    for (const { from, to } of opened.filter((pair) => pair.layer === layer)) {
      for (const hops of ways(from, to, network.layers[layer], -1)) paths.addGroomingPath(layer, from, hops);
    }
    for (const [k, demand] of network.demands.entries()) {
      if (demand.layer !== layer || demand.amount === 0) continue;
      const found = ways(demand.from, demand.to, demand, k);
      if (found.length === 0) return undefined;
      for (const hops of found) paths.addRoute(k, hops);
    }
  }
  return paths;
}

/** By node, the hops of a layer that leave it: the plan's links, and the grooming paths so far. */
function hopsOf(
  paths: PathSet,
  plan: Solution,
  { carried, servers, owns }: Layering,
  layer: number,
): Map<number, Hop[]> {
  const { network } = paths;
  const { links } = network;
  const hops = [
    ...[...links.keys()].filter((e) => carried[e].includes(layer) && plan.linkDesigns[e].some((count) => count > 0)),
    ...paths.groomingPaths.flatMap((path, q) => (servers[layer].includes(path.layer) ? links.length + q : [])),
  ];
  const hopsAt = new Map<number, Hop[]>();
  for (const hop of hops) {
    const { from, to } = paths.endsOf(hop);
    if (!owns(layer, from) || !owns(layer, to)) continue;
    for (const v of tailsOf(network, { from, to })) append(hopsAt, v, hop);
  }
  return hopsAt;
}

/** The first ways that a breadth-first search finds, with at most one hop more than the shortest. */
function shortWays(paths: PathSet, hopsAt: Map<number, Hop[]>, from: number, to: number): Hop[][] {
  const ways: Hop[][] = [];
  const arrivals = new Map<number, number>();
  const queue = [{ nodes: [from], hops: [] as Hop[] }];
  for (const { nodes, hops } of queue) {
    if (ways.length > 0 && hops.length > ways[0].length) break;
    const at = nodes[nodes.length - 1];
    for (const hop of hopsAt.get(at) ?? []) {
      const next = paths.across(hop, at);
      const count = arrivals.get(next) ?? 0;
      if (nodes.includes(next) || count === MOST_WAYS) continue;
      arrivals.set(next, count + 1);
      if (next === to) ways.push([...hops, hop]);
      else queue.push({ nodes: [...nodes, next], hops: [...hops, hop] });
    }
  }
  return ways;
}
