import type { Backend } from '@plynet/lp';
import { prove } from './proof.ts';
import { refit } from './refit.ts';
import type { JointResult, JointTask } from './task.ts';

export type { JointResult, JointTask };

/** Runs one of the models that span all periods. */
export function solveJointly(task: JointTask, backend: Backend): JointResult {
  return task.kind === 'refit' ? refit(task, backend) : prove(task, backend);
}
