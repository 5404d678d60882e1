import { PathModel, type PathSet, reasonsOf, searchDetours, solvePathMip } from '@plynet/formulation';
import { type MethodContext, within } from '@plynet/method';
import { CLOSED_GAP, MARGIN } from '@plynet/tolerances';

/** Attempts without a better plan, after which the search around rejected plans gives up. */
const PATIENCE = 60;
const SECONDS_TO_EXPLAIN = 3;
const NO_COMMON_SLOTS = 'the links have enough channels in total, but not the same adjacent ones all along each path';

/**
 * Solves a model that has every plan of cost `cutoff` or less, so that its bound is true up to there. A rejected plan
 * leaves the bound where it is, unless it comes with a cut. Channels are first only counted, which is far easier. Where
 * that optimum cannot be lit at its cost, the model gains the slots and is solved again.
 */
export async function solveComplete(context: MethodContext, model: PathModel, cutoff: number): Promise<void> {
  const onBound = (bound: number): void => context.reportBound(Math.min(bound, cutoff));
  for (let useStart = true; !context.shouldStop(); ) {
    const cutCount = context.oracleCuts().length;
    // Should a plugin reject all that this solve finds, time must be left to look elsewhere.
    const isAtRisk = context.hasOracles && context.bestCost() === Infinity;
    const phase = isAtRisk ? within(context, context.remaining() / 2) : context;
    const { status, bound, rejection } = await solvePathMip(phase, model, { onBound, useStart });
    onBound(bound);
    if (status === 'infeasible' && cutoff === Infinity && context.bestCost() === Infinity) {
      const isForSlots = model.slots !== undefined && cutCount === 0;
      return context.reportInfeasible(reasonsOver(context, model.paths, isForSlots));
    }
    if (context.oracleCuts().length > cutCount) continue;
    const isOpen = status === 'optimal' && bound < context.bestCost() * (1 - CLOSED_GAP);
    if (isOpen && model.addSlots()) continue;
    // A solver may fail on a start, or call it optimal without giving the bound that shows it.
    const isShort = status === 'error' || isOpen;
    if (isShort && useStart && !rejection) {
      useStart = false;
      continue;
    }
    if (rejection) {
      await searchDetours(context, model, rejection, PATIENCE, async (limits) => {
        const attempt = within(context, Math.max(1, context.remaining() / 8));
        return (await solvePathMip(attempt, model, { limits })).rejection;
      });
    }
    if (!isAtRisk || status !== 'limit') return;
  }
}

/** Why all paths together admit no plan: the demands that are left short when as much as can be is routed. */
export function reasonsOver(context: MethodContext, paths: PathSet, withSlots = false): string[] {
  const model = new PathModel(paths);
  if (withSlots) model.addSlots();
  for (const column of model.problem.columns) column.cost = 0;
  const shortfalls = model.demandRows.map((row) => model.addColumn({ cost: 1 }, new Map([[row, 1]])));
  const mip = model.problem.load(context.backends.mip);
  try {
    const { values } = mip.solveMip({ timeLimit: Math.min(SECONDS_TO_EXPLAIN, context.remaining() / 2) });
    const short = shortfalls.flatMap((column, k) => (values && values[column] > MARGIN ? k : []));
    return [...reasonsOf(paths.network, short), ...(withSlots ? [NO_COMMON_SLOTS] : [])];
  } finally {
    mip.dispose();
  }
}
