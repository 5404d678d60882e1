import type { Network } from '@plynet/model';
import { isTooLong } from './limits.ts';
import { peakOf } from './loadings.ts';

/** Where the traffic of each layer can really go, given what the nodes and links support. */
export interface Layering {
  /** The layers that hold demands or can be asked to carry some, each before those that can carry it. */
  active: number[];
  /** By layer, those whose grooming paths can be its hops. */
  servers: number[][];
  /** Whether a node can be among the own nodes of a path in a layer. */
  owns(layer: number, node: number): boolean;
  /** By link, the active layers that can have it as a hop, within their reach. */
  carried: number[][];
  /** By link, the most traffic that one unit of its capacity carries: 1 unless it has footprints, 0 if it is useless. */
  density: number[];
}

export function layeringOf(network: Network): Layering {
  const { layers, nodes, links, flat } = network;
  const { demands } = peakOf(network);
  const demanded = new Set(demands.filter(({ amount }) => amount > 0).map(({ layer }) => layer));
  // Only the two ends of a flat route must support its layer.
  const owns = (l: number, v: number): boolean => nodes[v].supports[l] || (flat && demanded.has(l));
  const servers = layers.map(({ carriers }, l) =>
    flat && !demanded.has(l)
      ? []
      : carriers.filter((c) => nodes.filter((node, v) => node.supports[c] && owns(l, v)).length >= 2),
  );
  const reached = new Set(demanded);
  for (const l of reached) for (const server of servers[l]) reached.add(server);
  const active = network.topDown.filter((l) => reached.has(l));
  const carried = links.map(({ supports, from, to, km }) =>
    active.filter((l) => supports[l] && owns(l, from) && owns(l, to) && !isTooLong(km, layers[l])),
  );
  const density = links.map(({ size }, e) => Math.max(0, ...carried[e].map((l) => layers[l].unit / size[l])));
  return { active, servers, owns, carried, density };
}

/** The links that the physical walk of a path in a layer can hold. */
export function linksBelow({ servers, carried }: Layering, layer: number): number[] {
  const below = new Set([layer]);
  for (const l of below) for (const server of servers[l]) below.add(server);
  return [...carried.keys()].filter((e) => carried[e].some((l) => below.has(l)));
}
