import { bySource, layerGraphs } from '@plynet/formulation/node-arc';
import type { Commodity, FlowProblem } from '@plynet/lp/special';
import { carriedAmount, linkGraph, type Network } from '@plynet/model';

/** The traffic of a one-layer network as a flow problem, in containers. */
export interface LayerFlows extends FlowProblem {
  network: Network;
  /** The links that can carry it. */
  links: number[];
  /** All demands between a source and one other node are one commodity. */
  commodities: (Commodity & { demands: number[] })[];
}

export function layerFlowsOf(network: Network): LayerFlows {
  const { links, demands, directions } = network;
  const [{ usable, wanted }] = layerGraphs(network).graphs;
  const graph = linkGraph(network, usable);
  const commodities: LayerFlows['commodities'] = [];
  const groups = [...bySource(wanted, (k) => demands[k], !directions.oneWayDemands)].map(([source, own]) => {
    const bySink = new Map<number, number>();
    for (const k of own) {
      const sink = demands[k].from === source ? demands[k].to : demands[k].from;
      const index = bySink.get(sink) ?? commodities.push({ source, sink, amount: 0, demands: [] }) - 1;
      bySink.set(sink, index);
      commodities[index].amount += carriedAmount(demands[k]);
      commodities[index].demands.push(k);
    }
    return { source, commodities: [...bySink.values()] };
  });
  const shift = directions.capacityEachWay ? 0 : 1;
  const costs = Float64Array.from(graph.heads, (_, arc) => links[arc >> 1].routingCost * links[arc >> 1].size[0]);
  return { network, links: usable, graph, commodities, groups, costs, shift, capacityCount: costs.length >> shift };
}
