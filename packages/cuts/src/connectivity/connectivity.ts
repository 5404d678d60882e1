import { atLeast, type Row, type Term } from '@plynet/lp';
import type { CutFamily } from '../family.ts';
import { otherEnd } from '../structure/bridges.ts';
import { layeringOf } from '../structure/layering.ts';
import { brokenJoins, type Join, minCutsOf, spanningPairs, usedArcs } from './joins.ts';
import { joinedPairs, rootedNodes } from './orientation.ts';

/** A node with more links would add too many dense rows. */
const MOST_LINKS = 60;

/**
 * The links in use join the ends of each demand. With an orientation they lead from a root to each end, which is
 * much tighter: where all nodes are ends, it gives the cost of a spanning tree.
 */
export const connectivity: CutFamily = {
  name: 'connectivity',
  knowsStates: true,
  isQuick: true,
  create(space) {
    const { network, orientation } = space;
    const pairs = joinedPairs(network);
    if (pairs.length === 0) return undefined;
    const { density } = layeringOf(network);
    const [root, ...ends] = orientation ? rootedNodes(network, pairs) : [];
    const rooted = new Set([root, ...ends]);
    const arcs = (orientation ?? []).map((column, arc): Term | undefined =>
      density[arc >> 1] > 0 ? [column, 1] : undefined,
    );
    const others = pairs.filter(({ from }) => !rooted.has(from));
    const joins: Join[] = [
      { pairs: ends.map((to) => ({ from: root, to })), arcs, need: 1 },
      { pairs: spanningPairs(network, others), arcs: usedArcs(space, (e) => Number(density[e] > 0)), need: 1 },
    ];
    const cuts = minCutsOf(network);
    const into = (v: number, links = network.nodes[v].links): Term[] =>
      links.map((e) => arcs[2 * e + Number(network.links[e].to !== v)]).filter((term) => term !== undefined);
    // A tree leaves a node for one neighbour only where it enters from another. This saves many rounds of cuts.
    const onwards = (v: number): Row[] => {
      const { links } = network.nodes[v];
      return [...new Set(links.map((e) => otherEnd(network, e, v)))].map((w) => {
        const leadsOn = (e: number): boolean => otherEnd(network, e, v) === w;
        const leaving = into(w, links.filter(leadsOn)).map(([column]): Term => [column, -1]);
        const fromOthers = links.filter((e) => !leadsOn(e));
        return atLeast([...into(v, fromOthers), ...leaving], 0);
      });
    };
    const passed = orientation ? [...network.nodes.keys()].filter((v) => !rooted.has(v)) : [];
    const initial = (): Row[] => [
      ...ends.map((v) => atLeast(into(v), 1)),
      ...passed.filter((v) => network.nodes[v].links.length <= MOST_LINKS).flatMap(onwards),
    ];
    return {
      initial,
      separate: (point, shouldStop) => joins.flatMap((join) => brokenJoins(cuts, join, point, shouldStop)),
    };
  },
};
