import { diffPlans, diffText, readPlanOf } from '@plynet/analysis';
import { formatJson, readInstance } from '@plynet/model';
import type { ListFlags } from '../flags.ts';

export function diffAction(instanceFile: string, fileA: string, fileB: string, flags: ListFlags): void {
  const instance = readInstance(instanceFile);
  const diff = diffPlans(instance, readPlanOf(instance, fileA), readPlanOf(instance, fileB));
  process.stdout.write(flags.json ? formatJson(diff) : `${diffText(diff, flags.top)}\n`);
}
