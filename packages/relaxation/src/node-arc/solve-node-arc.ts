import { type MipTask, reasonsOf, solveMip } from '@plynet/formulation';
import { isExactFor, type NodeArcModel, solutionAt } from '@plynet/formulation/node-arc';
import type { Status } from '@plynet/lp';
import type { MethodContext } from '@plynet/method';

/**
 * Solves the model as a MIP, and reports its bounds and plans. The model is a relaxation whatever the plugins reject or
 * forbid, so its bounds hold. It is solved again after new cuts from plugins.
 */
export async function solveNodeArc(
  context: MethodContext,
  model: NodeArcModel,
  options: Pick<MipTask, 'cuts' | 'cutoff' | 'emphasis' | 'gap'> = {},
): Promise<Status> {
  const { network, problem, hardware } = model;
  for (;;) {
    const cutCount = context.oracleCuts().length;
    const { status, bound } = await solveMip(context, {
      ...options,
      problem,
      hardware,
      onBound: context.reportBound,
      solutionAt: isExactFor(network) ? (values) => solutionAt(model, values) : undefined,
    });
    if (Number.isFinite(bound)) context.reportBound(bound);
    else if (status === 'infeasible' && context.bestCost() === Infinity) context.reportInfeasible(reasonsOf(network));
    if (status !== 'optimal' || context.shouldStop() || context.oracleCuts().length === cutCount) return status;
  }
}
