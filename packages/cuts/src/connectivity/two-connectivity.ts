import { isProtected } from '@plynet/model';
import type { CutFamily } from '../family.ts';
import { guardedLinks } from '../structure/guards.ts';
import { layeringOf } from '../structure/layering.ts';
import { peakOf } from '../structure/loadings.ts';
import { brokenJoins, minCutsOf, spanningPairs, usedArcs } from './joins.ts';

/** A cut that a protected demand crosses holds two links in use, or one whose failure it need not survive. */
export const twoConnectivity: CutFamily = {
  name: 'two-connectivity',
  knowsStates: true,
  isQuick: true,
  create(space) {
    const { network } = space;
    const pairs = spanningPairs(network, peakOf(network).demands.filter(isProtected));
    if (pairs.length === 0) return undefined;
    const guarded = guardedLinks(network);
    const { density } = layeringOf(network);
    const weightOf = (e: number): number => (density[e] > 0 ? 2 - Number(guarded[e]) : 0);
    const join = { pairs, arcs: usedArcs(space, weightOf), need: 2 };
    const cuts = minCutsOf(network);
    return { separate: (point, shouldStop) => brokenJoins(cuts, join, point, shouldStop) };
  },
};
