import { readSolution } from '@plynet/exchange';
import { formatJson, InputError, readInstance, writeWhole } from '@plynet/model';
import { loadConfig, withFlags } from '../config.ts';
import type { ModuleFlags } from '../flags.ts';
import { assertFormat, assertOutputs } from '../outputs.ts';
import { review } from '../review.ts';

export interface ReadSolutionFlags extends ModuleFlags {
  out: string;
}

export async function readSolutionAction(
  file: string,
  model: string,
  solution: string,
  flags: ReadSolutionFlags,
): Promise<void> {
  const config = withFlags(await loadConfig(flags.config), { backend: flags.backend, plugins: flags.plugin });
  const instance = readInstance(file);
  assertFormat(flags.out, 'json');
  assertOutputs([flags.out], [file, model, solution]);
  const { plan, objections } = await review(instance, readSolution(instance, model, solution), config, true);
  if (!plan) throw new InputError([`${solution}: is not a plan that holds`, ...objections.map((line) => `  ${line}`)]);
  writeWhole(flags.out, formatJson(plan));
  console.log(`Verified plan of cost ${plan.cost} written to ${flags.out}`);
}
