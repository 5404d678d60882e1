import type { Network } from '@plynet/model';
import { carriedAmount, demandEnds } from '@plynet/model';
import { otherEnd } from './bridges.ts';

/** A node whose links all lead to one neighbour, once its own leaves are gone. Volumes are in the base unit. */
export interface Leaf {
  node: number;
  links: number[];
  leaving: number;
  entering: number;
}

/** The traffic between two nodes of the core, in the base unit. */
export interface CoreTraffic {
  from: number;
  to: number;
  /** With backups. */
  amount: number;
  /** One copy of each demand. */
  once: number;
}

export interface Core {
  leaves: Leaf[];
  links: number[];
  traffic: CoreTraffic[];
}

/** Folds the trees that hang on the physical network into its core. Traffic has no choice of its way through them. */
export function coreOf(network: Network, isUsable: (link: number) => boolean): Core {
  const { nodes, links, layers } = network;
  const neighbours = nodes.map((node, v) => new Set(node.links.filter(isUsable).map((e) => otherEnd(network, e, v))));
  const folded = new Map<number, Leaf & { parent: number; turn: number }>();
  const queue = [...nodes.keys()];
  for (const node of queue) {
    if (neighbours[node].size !== 1) continue;
    const [parent] = neighbours[node];
    const bundle = nodes[node].links.filter((e) => isUsable(e) && otherEnd(network, e, node) === parent);
    folded.set(node, { node, links: bundle, leaving: 0, entering: 0, parent, turn: folded.size });
    neighbours[node].clear();
    neighbours[parent].delete(node);
    queue.push(parent);
  }

  const traffic = new Map<number, CoreTraffic>();
  for (const demand of network.demands) {
    const { unit } = layers[demand.layer];
    const amount = carriedAmount(demand) * unit;
    let { from, to } = demand;
    // A leaf is folded before its parent, so the earlier of the two ends is not above the other.
    while (from !== to) {
      const [first, second] = [folded.get(from), folded.get(to)];
      if (first && first.turn < (second?.turn ?? Infinity)) {
        first.leaving += amount;
        from = first.parent;
      } else if (second) {
        second.entering += amount;
        to = second.parent;
      } else break;
    }
    if (from === to || amount === 0) continue;
    [from, to] = demandEnds(network, from, to);
    const pair = traffic.get(from * nodes.length + to) ?? { from, to, amount: 0, once: 0 };
    pair.amount += amount;
    pair.once += demand.amount * unit;
    traffic.set(from * nodes.length + to, pair);
  }
  const inCore = (e: number): boolean => isUsable(e) && !folded.has(links[e].from) && !folded.has(links[e].to);
  return { leaves: [...folded.values()], links: [...links.keys()].filter(inCore), traffic: [...traffic.values()] };
}
