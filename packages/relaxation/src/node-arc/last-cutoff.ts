import { isExactFor, type NodeArcModel, solutionAt } from '@plynet/formulation/node-arc';
import type { MipResult, Row } from '@plynet/lp';
import type { MethodContext } from '@plynet/method';
import { sharedArray, workerFile } from '@plynet/pool';
import type { LastCutoffData } from './last-cutoff.worker.ts';

/**
 * Rising cutoffs repeat work, which pays only where time runs out. So while this thread climbs, a second one goes for
 * the last cutoff at once. Returns whether either has searched the tree to its end.
 */
export async function raceToLastCutoff(
  context: MethodContext,
  model: NodeArcModel,
  { cuts, cutoff }: { cuts: Row[]; cutoff: number },
  climbOn: (clock: MethodContext) => Promise<boolean>,
): Promise<boolean> {
  const { solvingThread, threads, hasOracles, network } = context;
  if (!solvingThread || threads < 2 || hasOracles) return climbOn(context);
  const { columns, rows } = model.problem;
  const data: LastCutoffData = { columns, rows: [...rows, ...cuts], cutoff, isSolved: sharedArray(Int32Array, 1) };
  const thread = solvingThread<undefined, MipResult>(workerFile(import.meta.url, 'last-cutoff'), data);
  const isSolved = (): boolean => Atomics.load(data.isSolved, 0) === 1;
  // The climb needs nothing of a thread that fails, or that is closed before it answers.
  const answer = thread.run(undefined, context).catch(() => undefined);
  try {
    if (await climbOn({ ...context, shouldStop: () => context.shouldStop() || isSolved() })) return true;
    const result = isSolved() ? await answer : undefined;
    if (!result) return false;
    const solution = result.values && isExactFor(network) ? solutionAt(model, result.values) : undefined;
    if (solution) await context.submit(solution);
    context.reportBound(result.bound);
    return true;
  } finally {
    await thread.close();
  }
}
