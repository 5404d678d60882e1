import { grow, readPlanOf } from '@plynet/analysis';
import { formatJson, parseInstance, readInstance, writeWhole } from '@plynet/model';
import { assertFormat, assertOutputs } from '../outputs.ts';
import { demandsOf, type TrafficFlags, trafficChangeText } from '../traffic-table.ts';

export interface GrowFlags extends TrafficFlags {
  out: string;
  keepRouting?: boolean;
  keepWaves?: boolean;
  name?: string;
}

export async function growAction(instanceFile: string, planFile: string, flags: GrowFlags): Promise<void> {
  const { out, demands: table, ...options } = flags;
  const instance = readInstance(instanceFile);
  const plan = readPlanOf(instance, planFile);
  assertFormat(out, 'json');
  assertOutputs([out], [instanceFile, planFile, table]);
  const { instance: next, notes } = grow(instance, plan, { ...options, demands: await demandsOf(instance, flags) });
  for (const note of notes) console.error(note);
  writeWhole(out, formatJson(parseInstance(next, `${out} (not written)`)));
  console.log(trafficChangeText(instance, next));
  const unlessRouted = options.keepWaves ? 'grooming paths are kept' : 'routing is free';
  console.log(`The plan's hardware is installed, and its ${options.keepRouting ? 'routing is kept' : unlessRouted}.`);
  console.log(`Instance written to ${out}`);
}
