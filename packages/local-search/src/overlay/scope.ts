import { type IndexedGroomingPath, isDiversified, type Network } from '@plynet/model';
import { modesOf } from '../modes/modes.ts';
import { OVERLAY } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';

/** What an overlay is about: traffic of one layer, which rides only in containers that run on links alone. */
export interface Scope {
  layer: number;
  modes: number[];
  /** The nodes that can groom the layer. A site is a place in this list. */
  nodes: number[];
  /** By site and layer: the one link by which containers of that mode leave it, or -1. */
  access: Int32Array[];
}

/** Undefined where the instance has more to it than an overlay knows of. */
export function scopeOf(layout: Layout): Scope | undefined {
  const { network, commodities } = layout;
  const { layers, links, directions } = network;
  if (commodities.length < OVERLAY.leastCommodities || directions.oneWayHops) return undefined;
  const { layer } = commodities[0];
  const { carriers, unit } = layers[layer];
  if (commodities.some((other) => other.layer !== layer) || links.some((link) => link.supports[layer]))
    return undefined;
  const modes = carriers.length > 0 ? modesOf(network, layer, carriers[0]) : [];
  const isPlain = (mode: number): boolean => layers[mode].carriers.length === 0 && layers[mode].unit > unit;
  if (modes.length === 0 || modes.length < carriers.length || !modes.every(isPlain)) return undefined;
  const nodes = [...network.nodes.keys()].filter((v) => network.nodes[v].supports[layer]);
  if (nodes.length > OVERLAY.mostSites) return undefined;
  const access = nodes.map(() => new Int32Array(layers.length).fill(-1));
  for (const [site, v] of nodes.entries()) {
    for (const mode of modes) {
      const [exit = -1, second] = network.nodes[v].links.filter((e) => links[e].supports[mode]);
      if (second !== undefined) return undefined;
      if (network.nodes[v].supports[mode]) access[site][mode] = exit;
    }
  }
  const scope = { layer, modes, nodes, access };
  return knowsExisting(network, scope) ? scope : undefined;
}

/** Not where a diversified demand has existing routes, since its other routes would have to keep clear of them. */
function knowsExisting({ existing, demands, nodes }: Network, { layer, modes }: Scope): boolean {
  const isHop = ({ layer: mode, from, to }: IndexedGroomingPath): boolean =>
    modes.includes(mode) && from !== to && nodes[from].supports[layer] && nodes[to].supports[layer];
  return existing.groomingPaths.every(isHop) && !existing.routes.some(({ demand }) => isDiversified(demands[demand]));
}
