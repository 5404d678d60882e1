import { exposures, isProtected, type Network } from '@plynet/model';
import { peakOf } from './loadings.ts';

/**
 * By link, whether every protected demand must survive some failure that holds it or one of its ends. Such a link
 * carries at most one copy of each of them, and cannot be all that a cut between its ends holds.
 */
export function guardedLinks(network: Network): boolean[] {
  const exposed = exposedBy(peakOf(network));
  return network.links.map(({ failures, from, to }) => {
    const hitting = [...failures, ...network.nodes[from].failures, ...network.nodes[to].failures];
    const [first, ...others] = hitting.map((s) => exposed[s]).sort((a, b) => a.size - b.size);
    const isExposedToAll = (k: number): boolean => others.every((demands) => demands.has(k));
    return first !== undefined && ![...first].some(isExposedToAll);
  });
}

/** By failure, the protected demands that need not survive it. */
function exposedBy(network: Network): Set<number>[] {
  const exposed = network.failures.map(() => new Set<number>());
  for (const [k, failures] of exposures(network).entries()) {
    if (!isProtected(network.demands[k])) continue;
    for (const s of failures) exposed[s].add(k);
  }
  return exposed;
}
