import type { Network } from './network.ts';
import type { Hop, Routing } from './routing.ts';

/** Light in fibre takes 5 µs for each km. */
export const KM_PER_MS = 200;

/** A path expanded down to links. */
export interface Walk {
  /** The ends of its hops, from its first end. */
  own: number[];
  /** The physical walk, in order; one more node than links. */
  nodes: number[];
  links: number[];
  km: number;
}

/** Returns a function that expands the hops of a path that starts at `from`. */
export function walker(network: Network, routing: Pick<Routing, 'groomingPaths'>): (from: number, hops: Hop[]) => Walk {
  const linkCount = network.links.length;
  const known: Walk[] = [];
  const walkOfHop = (hop: Hop): Walk => {
    if (hop >= linkCount) {
      const path = routing.groomingPaths[hop - linkCount];
      known[hop] ??= walk(path.from, path.hops);
    } else {
      const { from, to, km } = network.links[hop];
      known[hop] ??= { own: [from, to], nodes: [from, to], links: [hop], km };
    }
    return known[hop];
  };
  function walk(from: number, hops: Hop[]): Walk {
    const result: Walk = { own: [from], nodes: [from], links: [], km: 0 };
    for (const hop of hops) {
      const { nodes, links, km } = walkOfHop(hop);
      const along = nodes[0] === result.own[result.own.length - 1];
      for (let i = 0; i < links.length; i++) {
        const at = along ? i : links.length - 1 - i;
        result.links.push(links[at]);
        result.nodes.push(nodes[along ? at + 1 : at]);
      }
      result.km += km;
      result.own.push(result.nodes[result.nodes.length - 1]);
    }
    return result;
  }
  return walk;
}

/** The failures that hit a walk, each once. */
export function failuresHitting(network: Network, walk: Pick<Walk, 'nodes' | 'links'>): Set<number> {
  const hit = new Set<number>();
  for (const e of walk.links) for (const s of network.links[e].failures) hit.add(s);
  for (const v of walk.nodes) for (const s of network.nodes[v].failures) hit.add(s);
  return hit;
}
