import { suitsNodeArc } from '@plynet/formulation/node-arc';
import { type Method, type MethodContext, within } from '@plynet/method';
import { hasHeadroom, hasProtection, hasStates } from '@plynet/model';
import { nodeArcBound } from '@plynet/relaxation';
import { HardwareSearch } from './hardware-search.ts';
import { neighbourhoods } from './one-layer/neighbourhoods.ts';

/** On one layer, the shares of the time for the hardware tree, and for a better cutoff before the flows join it. */
const SHARE = { trial: 0.05, tree: 0.2, cutoff: 0.05 };
/** A tree with a wider gap than this after its trial is given up. */
const HOPELESS_GAP = 0.05;

/**
 * The algorithm of section 5 and Figure 10: branch-and-cut on the hardware, with the routing as a subproblem.
 * A dense network of one layer has too many metric inequalities for that, and few enough flows to state them all. So
 * where its tree does not close soon, the flows join the master, which is then the node-arc model.
 */
export const benders: Method = {
  name: 'benders',
  async run(context) {
    const search = new HardwareSearch(context);
    try {
      const { network } = context;
      if (suitsNodeArc(network) && ![hasProtection, hasStates, hasHeadroom].some((has) => has(network))) {
        await search.run(untilHopeless(context));
        if (!search.isFinished && !context.shouldStop()) await joinFlows(context);
      }
      // The node-arc model does not know every rule, so the tree has the last word.
      await search.run(context);
    } finally {
      await search.close();
    }
  },
};

function partOf(context: MethodContext, share: number): MethodContext {
  return within(context, share * context.remaining());
}

function untilHopeless(context: MethodContext): MethodContext {
  const trial = partOf(context, SHARE.trial);
  const tree = partOf(context, SHARE.tree);
  let isGivenUp = false;
  const shouldStop = (): boolean => {
    isGivenUp ||= trial.shouldStop() && context.bestBound() < (1 - HOPELESS_GAP) * context.bestCost();
    return isGivenUp || tree.shouldStop();
  };
  return { ...tree, shouldStop };
}

async function joinFlows(context: MethodContext): Promise<void> {
  context.reportFinding('boundBeforeFlowsJoined', context.bestBound());
  await neighbourhoods.run(partOf(context, SHARE.cutoff));
  await nodeArcBound.run(context);
}
