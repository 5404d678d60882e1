import { layeringOf, leastExtra, loadingsOf, nodeRequirements } from '@plynet/cuts';
import { addHardware } from '@plynet/formulation';
import { ShortestPaths } from '@plynet/graph';
import { Problem } from '@plynet/lp';
import { carriedAmount, type Demand, linkGraph, type Network, sum } from '@plynet/model';
import { type Share, trunkColumns } from './cost-split.ts';
import { append } from './terms.ts';

/** What is installed, what each node must add for its own traffic, and the cheapest paths. It takes no solver. */
export function quickBounds(network: Network): Record<Share, number> {
  const problem = new Problem();
  const space = { network, hardware: addHardware(problem, network) };
  const requirements = nodeRequirements(space);
  const trunk = trunkColumns(space, layeringOf(network));
  const leastCost = (isCharged: (column: number) => boolean): number => {
    const price = (column: number): number => (isCharged(column) ? problem.columns[column].cost : 0);
    return sum(problem.columns.map(({ lower }, column) => price(column) * lower)) + leastExtra(requirements, price);
  };
  const grooming = leastCost((column) => !trunk.has(column));
  const topology = leastCost((column) => trunk.has(column)) + leastRoutingCost(network);
  return { grooming, topology, whole: grooming + topology };
}

/** The routing cost of the base traffic on its cheapest physical paths. */
export function leastRoutingCost(network: Network): number {
  const [{ links, layers, demands }] = loadingsOf(network);
  if (!links.some(({ routingCost }) => routingCost > 0)) return 0;
  const { density } = layeringOf(network);
  const prices = Float64Array.from(links, (link, e) => (density[e] > 0 ? link.routingCost / density[e] : Infinity));
  const bySource = new Map<number, Demand[]>();
  for (const demand of demands) append(bySource, demand.from, demand);
  const paths = new ShortestPaths(linkGraph(network));
  let total = 0;
  for (const [source, list] of bySource) {
    paths.grow(source, prices);
    for (const demand of list) {
      const price = paths.distance[demand.to];
      if (price < Infinity) total += price * carriedAmount(demand) * layers[demand.layer].unit;
    }
  }
  return total;
}
