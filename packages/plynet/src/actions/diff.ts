import { diffAcross, diffPlans, diffText, type PlanDiff, readPlanOf } from '@plynet/analysis';
import { formatJson, InputError, readInstance, readPlan } from '@plynet/model';
import type { ListFlags } from '../flags.ts';

/** The files are an instance and two plans, or an instance and a plan twice over. */
export function diffAction(files: string[], flags: ListFlags): void {
  const instance = readInstance(files[0]);
  const planA = readPlanOf(instance, files[1]);
  let diff: PlanDiff;
  if (files.length === 4) {
    const other = readInstance(files[2]);
    diff = diffAcross([instance, other], [planA, readPlanOf(other, files[3])]);
  } else {
    const { instance: madeFor } = readPlan(files[2]);
    try {
      diff = diffPlans(instance, planA, readPlanOf(instance, files[2]));
    } catch (error) {
      if (!(error instanceof InputError) || madeFor === planA.instance) throw error;
      throw new InputError([
        ...error.faults,
        'give each plan its own instance: plynet diff INSTANCE_A PLAN_A INSTANCE_B PLAN_B',
      ]);
    }
  }
  process.stdout.write(flags.json ? formatJson(diff) : `${diffText(diff, flags.top)}\n`);
}
