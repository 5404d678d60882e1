import { localSearch } from '@plynet/local-search';
import type { Instance, Plan } from '@plynet/model';
import { pluginsFor } from '@plynet/tools/methods';
import { randomInstance, runMethod, sharedCases } from '@plynet/tools/testing';
import { ring } from './ring.ts';

export async function quickPlan(instance: Instance, seed = 1): Promise<Plan | undefined> {
  const plugins = await pluginsFor(instance);
  return (await runMethod(localSearch, instance, { seconds: 60, iterations: 20, threads: 1, seed, plugins })).plan;
}

/** Verified plans that mix all features: our own, seeded ones, and the reference cases where they are at hand. */
export async function variedPlans(count = 20): Promise<{ name: string; instance: Instance; plan: Plan }[]> {
  const found = [{ name: 'ring', ...ring() }];
  for (let seed = 1; seed <= count; seed++) {
    const instance = randomInstance(seed);
    const plan = await quickPlan(instance);
    if (plan) found.push({ name: `seed ${seed}`, instance, plan });
  }
  if (found.length < count / 3) throw new Error(`only ${found.length} of ${count} seeded instances got a plan`);
  return [...found, ...sharedCases()];
}
