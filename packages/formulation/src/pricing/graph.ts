import { type Demand, headFrom, type Layer } from '@plynet/model';
import { sharedArray } from '@plynet/pool';
import { clientLayers } from '../paths/admissible.ts';
import { exposuresOf } from '../paths/path-set.ts';
import type { StateNetwork } from '../states/further-states.ts';
import { type Lists, listsOf } from './lists.ts';

/** What pricing knows of a network. A place is `layer · nodeCount + node`; a side is `2 · link`, plus 1 backwards. */
export interface PricingGraph {
  nodeCount: number;
  linkCount: number;
  flat: boolean;
  bidirected: boolean;
  limitsKm: boolean;
  layers: Layer[];
  demands: Demand[];
  /** The demands with an amount, those with the same layer and target next to each other. */
  order: Int32Array;
  /** By place. */
  supports: Uint8Array;
  /** By place: whether a grooming path that ends here can carry anything. */
  terminates: Uint8Array;
  /** By place: the sides of the links of the layer that leave the node. */
  sides: Lists;
  /** By side. */
  heads: Int32Array;
  km: Float64Array;
  linkFailures: Lists;
  nodeFailures: Lists;
  /** By demand: the failures that it need not survive. */
  exposed: Lists;
  /** The failure that restored demands must avoid. */
  down?: number;
}

export function pricingGraph(network: StateNetwork): PricingGraph {
  const { nodes, links, layers, demands, flat } = network;
  const clients = clientLayers(network);
  const byPlace = <T>(value: (l: number, v: number) => T): T[] =>
    layers.flatMap((_, l) => nodes.map((_, v) => value(l, v)));
  const lists = <T>(items: T[], list: (item: T) => number[]): Lists => listsOf(items.length, items.map(list));
  const sides = byPlace((l, v) =>
    nodes[v].links
      .filter((e) => links[e].supports[l] && headFrom(network, links[e], v) >= 0)
      .map((e) => 2 * e + Number(links[e].from !== v)),
  );
  const order = [...demands.keys()]
    .filter((k) => demands[k].amount > 0)
    .sort((a, b) => demands[a].layer - demands[b].layer || demands[a].to - demands[b].to);
  const supports = byPlace((l, v) => Number(nodes[v].supports[l]));
  const terminates = byPlace((l, v) =>
    Number(nodes[v].supports[l] && clients[l].some((client) => flat || nodes[v].supports[client])),
  );
  const heads = links.flatMap(({ from, to }) => [to, from]);
  const km = links.map((link) => link.km);
  return {
    nodeCount: nodes.length,
    linkCount: links.length,
    flat,
    bidirected: network.directions.capacityEachWay,
    limitsKm: [...layers, ...demands].some(({ maxKm }) => maxKm < Infinity),
    layers,
    demands,
    order: sharedArray(Int32Array, order),
    supports: sharedArray(Uint8Array, supports),
    terminates: sharedArray(Uint8Array, terminates),
    sides: listsOf(sides.length, sides),
    heads: sharedArray(Int32Array, heads),
    km: sharedArray(Float64Array, km),
    linkFailures: lists(links, (link) => link.failures),
    nodeFailures: lists(nodes, (node) => node.failures),
    exposed: listsOf(demands.length, exposuresOf(network)),
    down: network.down,
  };
}
