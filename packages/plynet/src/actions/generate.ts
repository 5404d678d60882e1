import { counted } from '@plynet/analysis';
import { generateInstance, generatorSchema } from '@plynet/bench';
import { loadStack } from '@plynet/formats';
import type { Instance } from '@plynet/model';
import { checkShape, formatJson, writeWhole } from '@plynet/model';
import { assertFormat, assertOutputs } from '../outputs.ts';

export interface GenerateFlags {
  sites: number;
  demands?: number;
  degree?: number;
  traffic?: number;
  seed?: number;
  stack?: string;
  protection?: Instance['demands'][number]['protection'];
  out?: string;
}

export function generateAction({ stack = 'ip-wdm', protection, out, ...flags }: GenerateFlags): void {
  const options = checkShape(generatorSchema, flags, 'plynet generate');
  assertFormat(out, 'json');
  assertOutputs([out], [stack]);
  const instance = generateInstance(options, loadStack(stack), protection);
  if (out === undefined) return void process.stdout.write(formatJson(instance));
  writeWhole(out, formatJson(instance));
  console.log(`${counted(options.sites, 'site')} and ${counted(instance.demands.length, 'demand')} written to ${out}`);
}
