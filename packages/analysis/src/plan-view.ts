import {
  compile,
  type Hop,
  type Instance,
  type Loads,
  loadsOf,
  type Network,
  type Plan,
  type Solution,
  solutionOf,
  sum,
  type Walk,
  walker,
} from '@plynet/model';

/** A plan that holds, with what every analysis of it needs. */
export interface PlanView {
  network: Network;
  plan: Plan;
  solution: Solution;
  /** By node. A node without a site is a site of its own. */
  sites: string[];
  loads: Loads;
  /** By hop, in the base unit. Where routes are bidirected, `load` is that of the busier direction. */
  load: Float64Array;
  capacity: number[];
  walk(from: number, hops: Hop[]): Walk;
}

/** By node. A node without a site is a site of its own. */
export function sitesOf({ instance }: Pick<Network, 'instance'>): string[] {
  return instance.nodes.map((node) => node.site || node.id);
}

export function viewOf(instance: Instance, plan: Plan): PlanView {
  const network = compile(instance);
  const solution = solutionOf(network, plan);
  const loads = loadsOf(network, solution);
  return {
    network,
    plan,
    solution,
    sites: sitesOf(network),
    loads,
    load: loads.forward.map((forward, hop) => Math.max(forward, loads.backward[hop])),
    capacity: [
      ...network.links.map(({ offers }, e) => sum(offers.map((o, d) => o.capacity * solution.linkDesigns[e][d]))),
      ...solution.groomingPaths.map(({ layer, containers }) => containers * network.layers[layer].unit),
    ],
    walk: walker(network, solution),
  };
}

/**
 * The layer that a node or link is counted in: the topmost that it supports. A router is IP, though it ends waves. What
 * serves several alike, as a ROADM serves all modes, is counted apart as shared.
 */
export function homeLayer({ layers, grids }: Network, { supports }: { supports: boolean[] }): string {
  const supported = layers.filter((_, l) => supports[l]);
  const carriers = new Set(supported.flatMap((layer) => layer.carriers));
  const topmost = layers.filter((_, l) => supports[l] && !carriers.has(l));
  if (topmost.length <= 1) return topmost[0]?.id ?? '';
  const { grid } = topmost[0];
  if (grid !== undefined && topmost.every((layer) => layer.grid === grid)) return `shared (grid ${grids[grid].id})`;
  return `shared (${topmost.map((layer) => layer.id).join(', ')})`;
}

/** The sites that a walk passes, each once for as long as it stays there. */
export function sitesAlong({ sites }: PlanView, nodes: number[]): string[] {
  return nodes.map((v) => sites[v]).filter((site, i, all) => site !== all[i - 1]);
}
