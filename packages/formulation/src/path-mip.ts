import type { MipOptions, MipResult } from '@plynet/lp';
import type { MethodContext, Verdict } from '@plynet/method';
import type { Solution } from '@plynet/model';
import { CLOSED_GAP, NOISE } from '@plynet/tolerances';
import type { Limits, Rejection } from './detours.ts';
import { oracleCutRow } from './hardware.ts';
import type { PathModel } from './path-model.ts';
import { pointOf, solutionAt } from './path-point.ts';

export interface PathMipOptions extends Pick<MipOptions, 'onBound' | 'emphasis' | 'gap' | 'nodeLimit'> {
  /** Further upper bounds on columns. With any, the solve is one for plans only. */
  limits?: Limits;
  /** False gives the solver the cost of the run's best plan as a cutoff, and not the plan as a start. */
  useStart?: boolean;
}

export interface PathMipResult extends Pick<MipResult, 'status' | 'bound'> {
  /** The best solution, if a plugin rejected it. */
  rejection?: Rejection;
}

/** The share of its time that a solve leaves for plugins to look at its solutions. */
const REVIEW_SHARE = 0.15;

/** Solves a path model as a MIP, from the run's best plan and with the plugins' cuts, and submits its solutions. */
export async function solvePathMip(
  context: MethodContext,
  model: PathModel,
  { limits = new Map(), useStart = true, ...options }: PathMipOptions = {},
): Promise<PathMipResult> {
  const incumbent = context.incumbent();
  const start = incumbent && useStart && limits.size === 0 ? pointOf(model, incumbent.solution) : undefined;
  const mip = model.problem.load(context.backends.mip);
  const waiting: Solution[] = [];
  const verdicts: Promise<Verdict>[] = [];
  let result: MipResult;
  try {
    mip.addRows(context.oracleCuts().map((cut) => oracleCutRow(model.hardware, cut)));
    for (const [column, { cost, lower, upper, integer }] of model.problem.columns.entries()) {
      // No cost is negative, so a plan as good as the best has only so much of anything with a price.
      const affordable = incumbent && integer && cost > 0 ? Math.ceil(incumbent.cost / cost) : Infinity;
      const most = Math.min(upper, Math.max(lower, affordable), limits.get(column) ?? Infinity);
      if (most < upper) mip.setColumnBounds(column, lower, most);
    }
    result = mip.solveMip({
      ...options,
      start,
      cutoff: incumbent && !start ? incumbent.cost * (1 - CLOSED_GAP) : undefined,
      seed: context.seed,
      timeLimit: context.remaining() * (context.hasOracles ? 1 - REVIEW_SHARE : 1),
      shouldStop: context.shouldStop,
      onSolution(values, objective) {
        if (objective >= context.bestCost() * (1 - NOISE)) return;
        // A plugin may use the solver itself, so it has to wait until this solve is over.
        if (context.hasOracles) waiting.push(solutionAt(model, values));
        else verdicts.push(context.submit(solutionAt(model, values)));
      },
    });
  } finally {
    mip.dispose();
  }
  await Promise.all(verdicts);
  let rejection: Rejection | undefined;
  for (const solution of waiting.reverse()) {
    const verdict = await context.submit(solution);
    if (!verdict.accepted && verdict.by === 'plugin') rejection ??= { solution, ...verdict };
    if (verdict.accepted || context.shouldStop()) break;
  }
  return { status: result.status, bound: result.bound, rejection };
}
