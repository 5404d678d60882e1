import { counted, grow, readPlanOf, totalTraffic, wordsOf } from '@plynet/analysis';
import type { ImportOptions } from '@plynet/formats';
import { formatJson, type Instance, parseInstance, readInstance, writeWhole } from '@plynet/model';
import { assertOutputs } from '../outputs.ts';

export interface GrowFlags extends Pick<ImportOptions, 'decimal' | 'encoding' | 'trafficDirection'> {
  out: string;
  keepRouting?: boolean;
  keepWaves?: boolean;
  scale?: number;
  demands?: string;
  name?: string;
}

export async function growAction(instanceFile: string, planFile: string, flags: GrowFlags): Promise<void> {
  const { out, demands: table, ...options } = flags;
  const instance = readInstance(instanceFile);
  const plan = readPlanOf(instance, planFile);
  assertOutputs([out], [instanceFile, planFile, table]);
  const demands = table === undefined ? undefined : await demandsIn(table, instance, flags);
  const { instance: next, notes } = grow(instance, plan, { ...options, demands });
  for (const note of notes) console.error(note);
  writeWhole(out, formatJson(parseInstance(next, `${out} (not written)`)));
  const traffic = (of: Instance): string =>
    `${wordsOf(of).traffic(totalTraffic(of))} in ${counted(of.demands.length, 'demand')}`;
  console.log(`Traffic goes from ${traffic(instance)} to ${traffic(next)}.`);
  const unlessRouted = options.keepWaves ? 'grooming paths are kept' : 'routing is free';
  console.log(`The plan's hardware is installed, and its ${options.keepRouting ? 'routing is kept' : unlessRouted}.`);
  console.log(`Instance written to ${out}`);
}

async function demandsIn(table: string, instance: Instance, flags: GrowFlags): Promise<Instance['demands']> {
  const { demands, notes } = await (await import('@plynet/formats')).readInstanceDemands(table, instance, flags);
  for (const note of notes) console.error(note.text);
  return demands;
}
