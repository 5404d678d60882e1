import type { Instance, Plan } from '@plynet/model';
import type { Config } from './options.ts';
import { openRun } from './run/open-run.ts';
import { now } from './run/protocol.ts';

export interface Review {
  /** Set where the plan is accepted: the plan itself, or its repair. */
  plan?: Plan;
  objections: string[];
}

/** Puts a plan before the verifier and the plugins of a configuration. */
export async function review(
  instance: Instance,
  plan: Plan,
  config: Config,
  repair: boolean,
  timeLimit = 1e6,
): Promise<Review> {
  const { backend, plugins, pluginTimeout } = config;
  // Each call of a plugin has its own limit, so the run needs none of its own.
  const run = openRun(instance, { backend, plugins, pluginTimeout, threads: 1, timeLimit }, now());
  try {
    const objections = await run.review(plan, repair);
    return { plan: run.standings.plan, objections };
  } finally {
    await run.close();
  }
}
