import type { MethodContext } from '@plynet/method';
import { CLOSED_GAP } from '@plynet/tolerances';
import { type MipOutcome, type MipTask, solveMip } from './mip.ts';
import type { PathModel } from './path-model.ts';
import { pointOf, solutionAt } from './path-point.ts';

export interface PathMipOptions extends Pick<MipTask, 'onBound' | 'emphasis' | 'gap' | 'nodeLimit' | 'limits'> {
  /** False gives the solver the cost of the run's best plan as a cutoff, and not the plan as a start. */
  useStart?: boolean;
}

/** Solves a path model as a MIP, from the run's best plan. */
export function solvePathMip(
  context: MethodContext,
  model: PathModel,
  { useStart = true, ...options }: PathMipOptions = {},
): Promise<MipOutcome> {
  const incumbent = context.incumbent();
  // A solution has no channels, so it is no start for a model with slots.
  const mayStart = useStart && !options.limits?.size && !model.slots;
  const start = incumbent && mayStart ? pointOf(model, incumbent.solution) : undefined;
  return solveMip(context, {
    ...options,
    problem: model.problem,
    hardware: model.hardware,
    start,
    cutoff: incumbent && !start ? incumbent.cost * (1 - CLOSED_GAP) : undefined,
    solutionAt: (values) => solutionAt(model, values),
  });
}
