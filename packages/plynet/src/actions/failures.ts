import {
  analyseFailures,
  exposureLines,
  exposureOf,
  failuresText,
  printable,
  readPlanOf,
  wordsOf,
} from '@plynet/analysis';
import { compile, formatJson, readInstance } from '@plynet/model';
import type { ListFlags, ScenarioFlags } from '../flags.ts';

export type FailuresFlags = ScenarioFlags & ListFlags;

export async function failuresAction(instanceFile: string, planFile: string, flags: FailuresFlags): Promise<void> {
  const instance = readInstance(instanceFile);
  const analysis = await analyseFailures(instance, readPlanOf(instance, planFile), flags);
  if (flags.json) return void process.stdout.write(formatJson(analysis));
  const exposure = exposureLines(exposureOf(compile(instance)), wordsOf(instance)).map(printable);
  console.log(failuresText(analysis, flags.top, exposure, instance.trafficUnit));
}
