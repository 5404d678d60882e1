import { flowColumns, MOST_COLUMNS, NodeArcModel } from '@plynet/formulation/node-arc';
import type { Method } from '@plynet/method';
import { solveNodeArc } from './solve-node-arc.ts';

/** The usual default of MIP solvers. */
const GAP = 0.0001;

/**
 * The baseline: the node-arc model as a practitioner writes it first, handed to the backend with no help. It only
 * doubles protected demands, and so gives a bound and no plan for them. A model too large to hold gives neither.
 */
export const plainMip: Method = {
  name: 'plain-mip',
  async run(context) {
    const { network } = context;
    if (flowColumns(network, { perDemand: network.flow === 'single-path' }) > MOST_COLUMNS) return;
    await solveNodeArc(context, new NodeArcModel(network), { gap: GAP });
  },
};
