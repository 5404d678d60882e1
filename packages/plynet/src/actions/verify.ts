import { readInstance, readPlan, verify, warningsOf } from '@plynet/model';
import { loadConfig, withFlags } from '../config.ts';
import { Exit } from '../exit.ts';
import type { ModuleFlags } from '../flags.ts';
import { review } from '../review.ts';

const SHOWN = 100;

export async function verifyAction(instanceFile: string, planFile: string, flags: ModuleFlags): Promise<void> {
  const config = withFlags(await loadConfig(flags.config), { backend: flags.backend, plugins: flags.plugin });
  const [instance, plan] = [readInstance(instanceFile), readPlan(planFile)];
  for (const warning of warningsOf(instance)) console.error(`warning: ${warning}`);
  const { cost, faults } = verify(instance, plan);
  let broken = faults.map((fault) => fault.message);
  const hasPlugins = config.plugins?.length || instance.osnr;
  if (broken.length === 0 && hasPlugins) broken = (await review(instance, plan, config, false)).objections;
  if (broken.length === 0) return console.log(`The plan holds. Cost ${cost}.`);
  for (const line of broken.slice(0, SHOWN)) console.log(line);
  const shown = broken.length > SHOWN ? `, of which the first ${SHOWN} are shown` : '';
  console.log(`The plan does not hold: ${broken.length} ${broken.length === 1 ? 'fault' : 'faults'}${shown}.`);
  process.exitCode = Exit.brokenPlan;
}
