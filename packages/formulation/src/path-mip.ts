import type { MethodContext } from '@plynet/method';
import { CLOSED_GAP } from '@plynet/tolerances';
import { type MipOutcome, type MipTask, solveMip } from './mip.ts';
import type { PathModel } from './path-model.ts';
import { PlanModel } from './plan-model.ts';

export interface PathMipOptions extends Pick<MipTask, 'onBound' | 'emphasis' | 'gap' | 'nodeLimit' | 'limits'> {
  /** False gives the solver the cost of the run's best plan as a cutoff, and not the plan as a start. */
  useStart?: boolean;
  /** Assigns channels in the model, unless they are too many. Otherwise they are only counted. */
  withSlots?: boolean;
}

/** Solves a path model as a MIP with all its states, from the run's best plan. */
export function solvePathMip(
  context: MethodContext,
  model: PathModel,
  { useStart = true, withSlots, ...options }: PathMipOptions = {},
): Promise<MipOutcome> {
  const incumbent = context.incumbent();
  const wantsStart = useStart && !options.limits?.size;
  if (incumbent) {
    if (wantsStart) model.paths.addRouting(incumbent.solution);
    // Routes of further states are never priced, so the model may have no others.
    model.paths.addStates(incumbent.solution);
  }
  const whole = new PlanModel(model, { withSlots });
  // A solution has no channels, so it is no start for a model with slots.
  const start = incumbent && wantsStart && !whole.slots ? whole.pointOf(incumbent.solution) : undefined;
  return solveMip(context, {
    ...options,
    problem: whole.problem,
    hardware: model.hardware,
    start,
    cutoff: incumbent && !start ? incumbent.cost * (1 - CLOSED_GAP) : undefined,
    solutionAt: (values) => whole.solutionAt(values),
  });
}
