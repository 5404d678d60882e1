import { type Hop, hopEnds, type Solution } from '@plynet/model';
import { writeHardware } from '../hardware.ts';
import type { Flow, NodeArcModel } from './node-arc-model.ts';

/** The point of the model that a plan is. Grooming paths that can carry nothing are left out. */
export function pointOf(model: NodeArcModel, solution: Solution): Float64Array {
  const { network, edges } = model;
  const linkCount = network.links.length;
  const point = new Float64Array(model.problem.columns.length);
  writeHardware(model.hardware, solution, point);
  const keyOf = ({ layer, from, to }: { layer: number; from: number; to: number }): string =>
    `${layer} ${hopEnds(network, from, to)}`;
  const pools = new Map(edges.map((edge, e) => [keyOf(edge), e]));
  const poolOf = solution.groomingPaths.map((path) => pools.get(keyOf(path)));
  const [ofDemand, ofPool] = [new Map<number, Flow>(), new Map<number, Flow>()];
  for (const flow of model.flows)
    for (const item of flow.wanted) (flow.graph.isRoutes ? ofDemand : ofPool).set(item, flow);

  const send = (flow: Flow, from: number, hops: Hop[], amount: number): void => {
    let at = flow.source;
    for (const hop of from === at ? hops : hops.toReversed()) {
      const e = hop < linkCount ? hop : (poolOf[hop - linkCount] as number);
      const against = Number(edges[e].from !== at);
      point[flow.arcs[2 * e + against]] += amount / flow.scale;
      at = against ? edges[e].from : edges[e].to;
    }
  };
  for (const [p, { from, hops, containers }] of solution.groomingPaths.entries()) {
    const pool = poolOf[p];
    if (pool === undefined) continue;
    point[model.containerColumn(pool)] += containers;
    send(ofPool.get(pool) as Flow, from, hops, containers);
  }
  for (const { demand, amount, hops, backup } of solution.routes) {
    for (const leg of backup ? [hops, backup] : [hops]) {
      send(ofDemand.get(demand) as Flow, network.demands[demand].from, leg, amount);
    }
  }
  return point;
}
