import { assertPlanOf, type Instance, type Plan, parseInstance, parsePlan, verify, warningsOf } from '@plynet/model';
import { hasPlugins } from './modules.ts';
import type { RunOptions, SolveOptions } from './options.ts';
import { openRun } from './run/open-run.ts';
import { now } from './run/protocol.ts';
import type { Run } from './run/run.ts';
import { schedule } from './run/schedule.ts';
import { assertRelated, startingPlan } from './starting-plan.ts';

/**
 * Plans an instance within the time limit. A plan that comes back has passed the verifier and every plugin;
 * where there is none, `status` is `infeasible` or `unknown` and `reasons` says why. Bad input throws an `InputError`.
 */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Plan> {
  const start = now();
  parseInstance(instance);
  const { from, checkBounds } = options;
  if (from) assertRelated(instance, parsePlan(from, 'from'), 'from');
  if (checkBounds) assertPlanOf(instance, parsePlan(checkBounds, 'checkBounds'), 'checkBounds');
  return solveChecked(instance, options, start);
}

/** The same for input that is checked already. The time limit counts from `start`. */
export async function solveChecked(
  instance: Instance,
  { skipsProof, ...options }: RunOptions,
  start: number,
): Promise<Plan> {
  const run = openRun(instance, options, start, options.checkBounds);
  try {
    for (const warning of warningsOf(instance)) run.warn(warning);
    if (options.from) await startFrom(run, options.from, instance, options);
    const { method = 'auto' } = options;
    await schedule(run, method === 'auto' && skipsProof ? 'search' : method, instance);
  } finally {
    await run.close();
  }
  const plan = run.standings.result(instance.name ?? '', run.objections);
  const { faults } = run.standings.plan ? verify(instance, plan) : { faults: [] };
  if (faults.length > 0) throw new Error(`the best plan does not pass the verifier: ${faults[0].message}`);
  return plan;
}

async function startFrom(run: Run, old: Plan, instance: Instance, options: SolveOptions): Promise<void> {
  const { backend, plugins, pluginTimeout, threads, seed, iterations, signal } = options;
  const settings = {
    backend,
    plugins,
    pluginTimeout,
    threads,
    seed,
    iterations,
    signal,
    method: 'local-search',
  } as const;
  const plan = await startingPlan(instance, old, {
    solve: (kept, secondsOf) => solveChecked(kept, { ...settings, timeLimit: secondsOf(run.remaining()) }, now()),
    warn: (message) => run.warn(message),
  });
  if (!plan) return;
  if (!hasPlugins(instance, options)) return run.adopt(plan as Plan & { cost: number });
  const objections = await run.review(plan, true);
  if (objections.length > 0) run.warn(`the starting plan is not used: ${objections.join('; ')}`);
}
