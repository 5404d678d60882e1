import type { Failure, Network } from '../network.ts';
import { headFrom } from './directions.ts';

/**
 * By demand, the failures that leave no way from its first end to its second in the potential physical network,
 * ascending. A protected demand must survive all the others.
 */
export function exposures(network: Network): number[][] {
  const exposed = network.demands.map((): number[] => []);
  const bySource = new Map<number, number[]>();
  for (const [k, { from }] of network.demands.entries()) {
    if (!bySource.get(from)?.push(k)) bySource.set(from, [k]);
  }
  for (const [s, failure] of network.failures.entries()) {
    const reached = new Int32Array(network.nodes.length).fill(-1);
    for (const [from, demands] of bySource) {
      // Where links run both ways, one search serves a whole component.
      if (network.directions.oneWayHops || reached[from] < 0) mark(network, failure, from, reached);
      for (const k of demands) {
        if (reached[from] < 0 || reached[network.demands[k].to] !== reached[from]) exposed[k].push(s);
      }
    }
  }
  return exposed;
}

/** Labels all that `from` reaches with `from`. */
function mark(network: Network, failure: Failure, from: number, reached: Int32Array): void {
  if (failure.nodes.includes(from)) return;
  const queue = [from];
  reached[from] = from;
  for (const u of queue) {
    for (const e of network.nodes[u].links) {
      const v = headFrom(network, network.links[e], u);
      if (v < 0 || reached[v] === from || failure.links.includes(e) || failure.nodes.includes(v)) continue;
      reached[v] = from;
      queue.push(v);
    }
  }
}
