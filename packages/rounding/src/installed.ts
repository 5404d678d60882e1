import { ColumnGeneration, type Limits, PathModel, PathSet, solvePathMip } from '@plynet/formulation';
import { type Method, within } from '@plynet/method';
import { type Network, sum } from '@plynet/model';
import { MARGIN } from '@plynet/tolerances';

/** The share of the time that the LP may take. The rest is for whole routes. */
const LP_SHARE = 0.75;

/**
 * Looks for a plan that buys nothing. Where the installed waves are nearly full, all routes must fit at once, and moves
 * of one route at a time seldom find that.
 */
export const installed: Method = {
  name: 'installed',
  async run(context) {
    const { network } = context;
    const cutoff = (1 + MARGIN) * installedCost(network);
    if (context.bestCost() <= cutoff || context.bestBound() > cutoff) return;
    const master = new ColumnGeneration(context, new PathSet(network));
    try {
      master.adoptPaths();
      const limits = installedLimits(master.model);
      const pricing = within(context, LP_SHARE * context.remaining());
      const { lp } = await master.within(limits, () => master.solve(pricing, { cutoff }));
      if (lp) await solvePathMip(context, new PathModel(master.model.paths), { limits, emphasis: 'solutions' });
    } finally {
      await master.close();
    }
  },
};

function installedCost({ nodes, links, cards }: Network): number {
  const designs = [...nodes, ...links].flatMap(({ offers }) => offers.map(({ min, cost }) => min * cost));
  const setups = links.map(({ offers, setupCost }) => (offers.some(({ min }) => min > 0) ? setupCost : 0));
  const installedCards = nodes.flatMap((node) => cards.map(({ cost }, c) => cost * node.installedCards[c]));
  return sum(designs) + sum(setups) + sum(installedCards);
}

/** Each design and card at its installed count. */
function installedLimits({ hardware, problem }: PathModel): Limits {
  const columns = [hardware.nodeDesigns, hardware.cards, hardware.linkDesigns].flat(2).filter((column) => column >= 0);
  return new Map(columns.map((column) => [column, problem.columns[column].lower]));
}
