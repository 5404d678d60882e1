import type { Instance, Plan } from '@plynet/model';

interface Periods {
  instances: Instance[];
  /** Of each period's cost in the roadmap's. */
  weights: number[];
  seconds: number;
}

/** Chooses the hardware of all periods together, for the paths and routes of these plans. */
export interface RefitTask extends Periods {
  kind: 'refit';
  plans: Plan[];
  /** Leaves the last period as it is, so that no period has what it lacks. */
  keepsLast: boolean;
}

/** Solves all periods as one model over all paths, where those are few. */
export interface ProofTask extends Periods {
  kind: 'proof';
  /** The cost of the best roadmap so far, or Infinity. */
  cutoff: number;
}

export type JointTask = RefitTask | ProofTask;

export interface JointResult {
  /** One for each period. They are still to be verified. */
  plans?: Plan[];
  /** No roadmap costs less. Infinity proves that there is none. */
  bound?: number;
}
