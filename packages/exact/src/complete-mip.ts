import { type PathModel, reasonsOver, searchDetours, solvePathMip } from '@plynet/formulation';
import { type MethodContext, within } from '@plynet/method';
import { CLOSED_GAP } from '@plynet/tolerances';

/** Attempts without a better plan, after which the search around rejected plans gives up. */
const PATIENCE = 60;

/**
 * Solves a model that has every plan of cost `cutoff` or less, so that its bound is true up to there. A rejected plan
 * leaves the bound where it is, unless it comes with a cut. Channels are first only counted, which is far easier. Where
 * that optimum cannot be lit at its cost, the model gains the slots and is solved again.
 */
export async function solveComplete(context: MethodContext, model: PathModel, cutoff: number): Promise<void> {
  const onBound = (bound: number): void => context.reportBound(Math.min(bound, cutoff));
  for (let [useStart, withSlots] = [true, false]; !context.shouldStop(); ) {
    const cutCount = context.oracleCuts().length;
    // Should a plugin reject all that this solve finds, time must be left to look elsewhere.
    const isAtRisk = context.hasOracles && context.bestCost() === Infinity;
    const phase = isAtRisk ? within(context, context.remaining() / 2) : context;
    const { status, bound, rejection } = await solvePathMip(phase, model, { onBound, useStart, withSlots });
    onBound(bound);
    if (status === 'infeasible' && cutoff === Infinity && context.bestCost() === Infinity) {
      const isForSlots = withSlots && cutCount === 0;
      return context.reportInfeasible(reasonsOver(context, model.paths, isForSlots));
    }
    if (context.oracleCuts().length > cutCount) continue;
    const isOpen = status === 'optimal' && bound < context.bestCost() * (1 - CLOSED_GAP);
    if (isOpen && !withSlots && context.network.grids.length > 0) {
      withSlots = true;
      continue;
    }
    // A solver may fail on a start, or call it optimal without giving the bound that shows it.
    const isShort = status === 'error' || isOpen;
    if (isShort && useStart && !rejection) {
      useStart = false;
      continue;
    }
    if (rejection) {
      await searchDetours(context, model, rejection, PATIENCE, async (limits) => {
        const attempt = within(context, Math.max(1, context.remaining() / 8));
        return (await solvePathMip(attempt, model, { limits, withSlots })).rejection;
      });
    }
    if (!isAtRisk || status !== 'limit') return;
  }
}
