import { counted, totalTraffic, wordsOf } from '@plynet/analysis';
import type { ImportOptions } from '@plynet/formats';
import type { Instance } from '@plynet/model';

export interface TrafficFlags extends Pick<ImportOptions, 'decimal' | 'encoding' | 'trafficDirection'> {
  scale?: number;
  demands?: string;
}

/** The demands of `--demands`, if it is given. What was assumed goes to standard error. */
export async function demandsOf(instance: Instance, flags: TrafficFlags): Promise<Instance['demands'] | undefined> {
  if (flags.demands === undefined) return undefined;
  const { demands, notes } = await (await import('@plynet/formats')).readInstanceDemands(
    flags.demands,
    instance,
    flags,
  );
  for (const { kind, text } of notes) console.error(`${kind}: ${text}`);
  return demands;
}

export function trafficChangeText(before: Instance, after: Instance): string {
  const traffic = (of: Instance): string =>
    `${wordsOf(of).traffic(totalTraffic(of))} in ${counted(of.demands.length, 'demand')}`;
  return `Traffic goes from ${traffic(before)} to ${traffic(after)}.`;
}
