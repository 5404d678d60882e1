import { type Hop, hasProtection, sum } from '@plynet/model';
import { routeStep } from '../paths/admissible.ts';
import type { Budget } from '../paths/enumerate.ts';
import { PathSet } from '../paths/path-set.ts';
import { Arcs } from './arcs.ts';
import { pricingGraph } from './graph.ts';
import { PathSearch } from './path-search.ts';
import type { Prices } from './prices.ts';

/**
 * The paths that a plan can use if it costs at most `gap` more than the bound that some prices and floors prove.
 * A plan costs at least that bound plus the reduced costs of its columns. Prices that this leaves out, such as those of
 * failures, only let more paths in.
 */
export function budgetWithin(
  known: PathSet,
  prices: Prices,
  floors: Float64Array,
  gap: number,
  hasRule: boolean,
): Budget {
  const { network } = known;
  const { links, layers, demands, nodes } = network;
  const paths = new PathSet(network);
  for (const { layer, from, hops } of known.groomingPaths.slice(paths.groomingPaths.length)) {
    paths.addGroomingPath(layer, from, hops);
  }
  const arcs = new Arcs(pricingGraph(network), prices);
  const search = new PathSearch(arcs);
  const containerPrices: number[] = [];

  function price(layer: number, isRoute: boolean, hop: Hop, tail: number): number {
    if (hop < links.length) {
      const travelled = Number(links[hop].from !== tail);
      return prices.links[3 * (layer * links.length + hop) + (isRoute ? travelled : 2)];
    }
    const path = paths.groomingPaths[hop - links.length];
    const priced = arcs.pricedFrom(path.layer, tail).find((arc) => arc.hop === hop);
    if (priced) return isRoute ? priced.routePrice : priced.price;
    const pair = arcs.pairsFrom(path.layer, tail).get(paths.across(hop, tail));
    if (containerPrices[hop] === undefined) {
      const { own } = paths.walk(path.from, path.hops);
      const atNodes = (sum(own.map((v) => prices.ownNodes[v])) - (pair?.reward ?? 0)) / layers[path.layer].unit;
      containerPrices[hop] = Math.max(0, atNodes + sum(path.hops.map((h, i) => price(path.layer, false, h, own[i]))));
    }
    const routeShare = pair?.share ?? (arcs.graph.bidirected ? 0.5 : 1);
    return containerPrices[hop] * (isRoute ? routeShare : 1);
  }

  // Where any grooming path can stand in for another between the same nodes, all of them may have the dual of the
  // cheapest. The reduced cost of a container is then what it costs more.
  const areAlike =
    !hasRule &&
    !arcs.graph.limitsKm &&
    !arcs.graph.bidirected &&
    !hasProtection(network) &&
    nodes.every(({ switching }) => switching !== 'flow');
  return {
    paths,
    price: (layer, isRoute, hop, tail) => price(layer, isRoute, hop, tail) / (isRoute ? layers[layer].utilisation : 1),
    groomingLimit(layer, from, to) {
      const cheapest = areAlike ? search.groomingPaths(layer, from).find(({ head }) => head === to) : undefined;
      return (cheapest?.path?.price ?? Infinity) + gap / layers[layer].unit;
    },
    routeLimit(k) {
      const step = routeStep(network, k);
      return step > 0
        ? (Math.min(floors[k], prices.demands[k]) + gap / step) / layers[demands[k].layer].unit
        : Infinity;
    },
  };
}
