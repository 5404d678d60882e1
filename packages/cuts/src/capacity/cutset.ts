import type { Row } from '@plynet/lp';
import { MARGIN } from '@plynet/tolerances';
import type { CutFamily } from '../family.ts';
import { cutsetCut } from './cutset-cut.ts';
import { deepest } from './mir.ts';
import { SetSearch } from './set-search.ts';
import { supplyGraphs } from './supply-graph.ts';

const MOST_CUTS = 100;
/** Rounding twice, or from upper bounds, can violate what one rounding leaves this slack. Some of those are tried. */
const NEAR = 0.3;

/** The capacity across a cut, in whole modules or containers, carries the traffic across it. */
export const cutset: CutFamily = {
  name: 'cutset',
  create(space) {
    const graphs = supplyGraphs(space).map((graph) => ({ graph, search: new SetSearch(graph.nodeCount) }));
    if (graphs.length === 0) return undefined;
    return {
      separate(point, shouldStop): Row[] {
        const cuts = graphs.flatMap(({ graph, search }) =>
          search
            .find(graph, { point, slack: NEAR, limit: MOST_CUTS, shouldStop })
            .filter(({ slack }, i) => slack < -MARGIN || i % 4 === 0)
            .map((set) => (shouldStop() ? undefined : cutsetCut(space, graph, set, point))),
        );
        return deepest(cuts, MOST_CUTS);
      },
    };
  },
};
