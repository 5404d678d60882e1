import {
  type Instance,
  type Plan,
  readInstance,
  readPlanOrRoadmap,
  type Verification,
  verify,
  verifyRoadmap,
  warningsOf,
} from '@plynet/model';
import { loadConfig, withFlags } from '../config.ts';
import { Exit } from '../exit.ts';
import type { ModuleFlags } from '../flags.ts';
import { hasPlugins } from '../modules.ts';
import type { Config } from '../options.ts';
import { review } from '../review.ts';
import { assertOnePeriod, readPeriodsOf } from '../roadmap/read-periods.ts';

const SHOWN = 100;

export async function verifyAction(instanceFiles: string[], file: string, flags: ModuleFlags): Promise<void> {
  const config = withFlags(await loadConfig(flags.config), { backend: flags.backend, plugins: flags.plugin });
  const first = readInstance(instanceFiles[0]);
  const given = readPlanOrRoadmap(file);
  for (const warning of warningsOf(first)) console.error(`warning: ${warning}`);
  if (given.format === 'plynet-plan/1') {
    assertOnePeriod(instanceFiles, file);
    return conclude('plan', verify(first, given), () => objectionsTo(first, given, config));
  }
  const instances = readPeriodsOf(instanceFiles, given, file);
  return conclude('roadmap', verifyRoadmap(instances, given), async () => {
    const objections: string[] = [];
    for (const [t, plan] of given.periods.entries()) {
      for (const text of await objectionsTo(instances[t], plan, config)) objections.push(`period ${t + 1}: ${text}`);
    }
    return objections;
  });
}

async function objectionsTo(instance: Instance, plan: Plan, config: Config): Promise<string[]> {
  return hasPlugins(instance, config) ? (await review(instance, plan, config, false)).objections : [];
}

/** The plugins are asked only of what keeps every rule. */
async function conclude(
  kind: string,
  { cost, faults }: Verification,
  askPlugins: () => Promise<string[]>,
): Promise<void> {
  const broken = faults.length > 0 ? faults.map((fault) => fault.message) : await askPlugins();
  if (broken.length === 0) return console.log(`The ${kind} holds. Cost ${cost}.`);
  for (const line of broken.slice(0, SHOWN)) console.log(line);
  const shown = broken.length > SHOWN ? `, of which the first ${SHOWN} are shown` : '';
  console.log(`The ${kind} does not hold: ${broken.length} ${broken.length === 1 ? 'fault' : 'faults'}${shown}.`);
  process.exitCode = Exit.brokenPlan;
}
