import { isProtected } from '@plynet/model';
import { SKETCH } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';

/** What a sketch is about: the unprotected traffic of one layer, which rides only in containers that run on links alone. */
export interface Scope {
  layer: number;
  modes: number[];
  /** The nodes that can groom the layer. A site is a place in this list. */
  nodes: number[];
  commodities: number[];
}

/** Undefined where too little of the traffic is of that kind, or where waves are installed, which it knows nothing of. */
export function scopeOf({ network, commodities }: Layout): Scope | undefined {
  const { layers, directions, existing } = network;
  if (directions.oneWayHops || existing.groomingPaths.length + existing.routes.length > 0) return undefined;
  const scopes = layers.map(({ carriers }, layer) => ({
    layer,
    modes: carriers.filter((mode) => layers[mode].carriers.length === 0 && layers[mode].unit > layers[layer].unit),
    nodes: [...network.nodes.keys()].filter((v) => network.nodes[v].supports[layer]),
    commodities: [...commodities.keys()].filter((k) => commodities[k].layer === layer && !isProtected(commodities[k])),
  }));
  const least = Math.max(SKETCH.leastCommodities, SKETCH.leastShare * commodities.length);
  return scopes.find(
    ({ layer, modes, nodes, commodities: own }) =>
      modes.length > 0 &&
      own.length > least &&
      nodes.length <= SKETCH.mostSites &&
      !network.links.some((link) => link.supports[layer]),
  );
}
