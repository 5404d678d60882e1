import type { Instance, Plan } from '@plynet/model';
import type { JointResult, JointTask } from './joint/task.ts';

export interface SolveRequest {
  seconds: number;
  /** A right plan to start from. */
  from?: Plan;
  /** Set for an instance that is derived from the user's network, to which the user's plugins do not apply. */
  isDerived?: boolean;
  /** Set where a bound would say nothing of the roadmap, so that all the time may go to the plan. */
  needsNoBound?: boolean;
  /** Set where any plan will do, and the time that is not needed for it should be left. */
  takesFirstPlan?: boolean;
}

/** What the planner of roadmaps asks of the program that hosts it. */
export interface Engine {
  /** Seconds until the roadmap is due; 0 once the run is aborted. */
  remaining(): number;
  /** Plans one period. */
  solve(instance: Instance, request: SolveRequest): Promise<Plan>;
  /** The plan or its repair, with its cost and no other claim, once the verifier and the plugins accept it. */
  review(instance: Instance, plan: Plan): Promise<Plan | undefined>;
  /** Calls `solveJointly` where it can be stopped. */
  solveJointly(task: JointTask): Promise<JointResult>;
}
