import { suitsNeighbourhoods } from '@plynet/benders/scope';
import { isSmall } from '@plynet/exact';
import { suitsNodeArc } from '@plynet/formulation/node-arc';
import { type MethodContext, within } from '@plynet/method';
import type { Network } from '@plynet/model';
import type { StageName } from './stages.ts';

/** What decides how a bound is best proven. The first kind that fits is the instance's. */
type Kind = 'all paths listed' | 'node-arc' | 'few demands' | 'many demands';

interface Situation {
  network: Network;
  kind: Kind;
  hasPlan: boolean;
}

interface Step {
  stage: StageName;
  when(situation: Situation): boolean;
  /** Of the time that is left when the step begins. A stage that returns early leaves its time to the next. */
  share: number;
}

export interface Half {
  steps: readonly Step[];
  /** The half ends once the bound has stood still for this share of its time. */
  patience?: number;
}

/** Up to this many demands, the exact model has a fair chance of a proof. */
const FEW_DEMANDS = 30;

const always = (): boolean => true;

/** `auto` runs these two side by side, each from top to bottom. */
export const AUTO = {
  search: {
    steps: [
      { stage: 'local-search', when: ({ network }) => suitsNeighbourhoods(network), share: 1 / 25 },
      { stage: 'neighbourhoods', when: ({ network }) => suitsNeighbourhoods(network), share: 1 },
      { stage: 'local-search', when: always, share: 1 },
      // The search gives up where it finds no path for a demand. Pricing finds one, or proves that there is none.
      { stage: 'exact', when: ({ hasPlan }) => !hasPlan, share: 1 },
    ],
  },
  proof: {
    steps: [
      { stage: 'installed', when: ({ network }) => network.existing.groomingPaths.length > 0, share: 1 / 3 },
      { stage: 'relaxation', when: ({ kind }) => kind === 'node-arc', share: 1 / 50 },
      { stage: 'relaxation', when: ({ kind }) => kind === 'few demands', share: 1 / 4 },
      { stage: 'relaxation', when: ({ kind }) => kind === 'many demands', share: 1 },
      { stage: 'node-arc', when: ({ kind }) => kind === 'node-arc', share: 1 },
      { stage: 'exact', when: always, share: 1 },
    ],
    patience: 1 / 2,
  },
} satisfies Record<string, Half>;

export type HalfName = keyof typeof AUTO;

export async function runHalf(
  { steps, patience }: Half,
  given: MethodContext,
  runStage: (stage: StageName, context: MethodContext) => Promise<void>,
): Promise<void> {
  const context = patience === undefined ? given : untilStalled(given, patience * given.remaining());
  const situation = situationOf(context);
  for (const { stage, when, share } of steps) {
    if (context.shouldStop()) return;
    if (!when(situation)) continue;
    await runStage(stage, share < 1 ? within(context, share * context.remaining()) : context);
  }
}

/** Works out only what a condition asks for, since counting paths takes time. */
function situationOf({ network, bestCost }: MethodContext): Situation {
  let kind: Kind | undefined;
  return {
    network,
    get kind() {
      kind ??= kindOf(network);
      return kind;
    },
    get hasPlan() {
      return bestCost() < Infinity;
    },
  };
}

function kindOf(network: Network): Kind {
  if (isSmall(network)) return 'all paths listed';
  if (suitsNodeArc(network)) return 'node-arc';
  return network.demands.length <= FEW_DEMANDS ? 'few demands' : 'many demands';
}

/** Without a plan there is no gap to judge by, and the proof may yet be one of infeasibility. */
function untilStalled(context: MethodContext, seconds: number): MethodContext {
  let lastBound = context.bestBound();
  let lastMoved = performance.now();
  const hasStalled = (): boolean => {
    const bound = context.bestBound();
    const time = performance.now();
    if (bound > lastBound || context.bestCost() === Infinity) {
      lastBound = bound;
      lastMoved = time;
    }
    return time - lastMoved > 1000 * seconds;
  };
  return { ...context, shouldStop: () => context.shouldStop() || hasStalled() };
}
