import { hasHeadroom, hasStates, isProtected, type Network } from '@plynet/model';

/** Beyond this many flow columns, a solver's memory nears a gigabyte. */
export const MOST_COLUMNS = 400_000;
/** Beyond this many, the LP is too slow for rounds of cuts within a usual time limit. */
const QUICK_COLUMNS = 120_000;

/** About how many flow columns the node-arc model has, without building it. */
export function flowColumns(network: Network, { perDemand = false } = {}): number {
  const { nodes, links, layers, demands } = network;
  const supporting = layers.map((_, l) => nodes.filter((node) => node.supports[l]).length);
  return layers.reduce((sum, { carriers }, l) => {
    const own = demands.filter((demand) => demand.layer === l);
    const isCarrier = layers.some((layer) => layer.carriers.includes(l));
    const sources =
      (perDemand ? own.length : new Set(own.map(({ from }) => from)).size) + (isCarrier ? supporting[l] : 0);
    const meetings = (c: number): number =>
      nodes.filter(({ supports }) => supports[c] && (supports[l] || network.flat)).length;
    const pooled = carriers.reduce((arcs, c) => arcs + meetings(c) ** 2, 0);
    return sum + sources * (2 * links.filter((link) => link.supports[l]).length + pooled);
  }, 0);
}

/** Whether a point of the node-arc model, once its flows are taken apart, is a plan. Otherwise it only gives bounds. */
export function isExactFor(network: Network): boolean {
  const { demands, layers, nodes, existing } = network;
  const isUnlimited = ({ maxKm, maxHops }: { maxKm: number; maxHops: number }): boolean =>
    maxKm === Infinity && maxHops >= nodes.length - 1;
  return (
    !hasStates(network) &&
    !hasHeadroom(network) &&
    demands.every((demand) => !isProtected(demand) && isUnlimited(demand)) &&
    layers.every((layer) => layer.channels === undefined && isUnlimited(layer)) &&
    nodes.every(({ switching }) => switching === undefined || switching === 'capacity') &&
    existing.routes.length + existing.groomingPaths.length === 0
  );
}

/** Whether the node-arc model is the better source of bounds: one layer, and a size that a solver can take. */
export function suitsNodeArc(network: Network): boolean {
  return network.layers.length === 1 && flowColumns(network) <= QUICK_COLUMNS;
}
