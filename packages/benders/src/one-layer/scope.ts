import { isExactFor, suitsNodeArc } from '@plynet/formulation/node-arc';
import type { Network } from '@plynet/model';

/** The dense simplex keeps a square matrix over the hardware columns. */
const MOST_HARDWARE_COLUMNS = 1500;

/** Whether `neighbourhoods` can find plans. Capacities that suit split flows seldom suit single paths. */
export function suitsNeighbourhoods(network: Network): boolean {
  const { nodes, links, cards, demands, flow } = network;
  const designs = [...nodes, ...links].reduce((count, { offers }) => count + offers.length, 0);
  const isSmall = designs + links.length + nodes.length * cards.length <= MOST_HARDWARE_COLUMNS;
  const hasTraffic = demands.some(({ amount }) => amount > 0);
  return suitsNodeArc(network) && isExactFor(network) && isSmall && hasTraffic && flow !== 'single-path';
}
