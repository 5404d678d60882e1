import { analyseFailures, failuresText, readPlanOf } from '@plynet/analysis';
import { formatJson, readInstance } from '@plynet/model';
import type { ListFlags, ScenarioFlags } from '../flags.ts';

export type FailuresFlags = ScenarioFlags & ListFlags;

export async function failuresAction(instanceFile: string, planFile: string, flags: FailuresFlags): Promise<void> {
  const instance = readInstance(instanceFile);
  const analysis = await analyseFailures(instance, readPlanOf(instance, planFile), flags);
  process.stdout.write(flags.json ? formatJson(analysis) : `${failuresText(analysis, flags.top)}\n`);
}
