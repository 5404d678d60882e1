import type { MipOptions, MipResult, Problem, Row } from '@plynet/lp';
import type { MethodContext, Verdict } from '@plynet/method';
import type { Solution } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import type { Limits, Rejection } from './detours.ts';
import { type HardwareColumns, oracleCutRow } from './hardware.ts';

export interface MipTask extends Omit<MipOptions, 'timeLimit' | 'shouldStop' | 'seed'> {
  problem: Problem;
  /** Rows beside the problem's own. */
  cuts?: readonly Row[];
  /** Further upper bounds on columns. With any, the solve is one for plans only. */
  limits?: Limits;
  /** Set where the problem has the real hardware of a plan, so that the plugins' cuts hold in it. */
  hardware?: HardwareColumns;
  /** The plan that a point stands for, if any. It is submitted. */
  solutionAt?(values: Float64Array): Solution | undefined;
}

export interface MipOutcome extends MipResult {
  /** The best solution, if a plugin rejected it. */
  rejection?: Rejection;
}

/** The share of its time that a solve leaves for plugins to look at its solutions. */
const REVIEW_SHARE = 0.15;

/** Hands a problem to the backend's MIP solver for the time that the context has left, and submits its plans. */
export async function solveMip(
  context: MethodContext,
  { problem, cuts = [], limits, hardware, solutionAt, ...options }: MipTask,
): Promise<MipOutcome> {
  // A plugin may use the solver itself, so it has to wait until this solve is over.
  const mustWait = context.hasOracles && solutionAt !== undefined;
  const waiting: Solution[] = [];
  const verdicts: Promise<Verdict>[] = [];
  const mip = problem.load(context.backends.mip);
  let result: MipResult;
  try {
    mip.addRows(cuts);
    if (hardware) mip.addRows(context.oracleCuts().map((cut) => oracleCutRow(hardware, cut)));
    for (const [column, most] of limits ?? []) {
      const { lower, upper } = problem.columns[column];
      mip.setColumnBounds(column, lower, Math.min(upper, most));
    }
    result = mip.solveMip({
      ...options,
      seed: context.seed,
      timeLimit: context.remaining() * (mustWait ? 1 - REVIEW_SHARE : 1),
      shouldStop: () => context.shouldStop(),
      onSolution(values, objective) {
        options.onSolution?.(values, objective);
        const solution = solutionAt && objective < context.bestCost() * (1 - NOISE) ? solutionAt(values) : undefined;
        if (solution && mustWait) waiting.push(solution);
        else if (solution) verdicts.push(context.submit(solution));
      },
    });
  } finally {
    mip.dispose();
  }
  await Promise.all(verdicts);
  return { ...result, rejection: await submitUntilAccepted(context, waiting.reverse()) };
}

/** Returns the first that a plugin rejected. */
async function submitUntilAccepted(context: MethodContext, solutions: Solution[]): Promise<Rejection | undefined> {
  let rejection: Rejection | undefined;
  for (const solution of solutions) {
    const verdict = await context.submit(solution);
    if (!verdict.accepted && verdict.by === 'plugin') rejection ??= { solution, ...verdict };
    if (verdict.accepted || context.shouldStop()) break;
  }
  return rejection;
}
