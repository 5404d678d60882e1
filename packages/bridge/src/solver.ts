import type { Row, Status } from '@plynet/lp';

/** Minimise Σ cost · x. There is at least one row; no row is empty or free, and no column is fixed. */
export interface LinearProgram {
  columns: { cost: number; lower: number; upper: number }[];
  rows: Row[];
}

export interface Answer {
  /** A solver that cannot tell `infeasible` from `unbounded` may say either. */
  status: Status;
  /** One for each column, where optimal. */
  values?: ArrayLike<number>;
  /** One for each row, where the solver has them: ≥ 0 where the lower bound binds, ≤ 0 where the upper does. */
  duals?: ArrayLike<number>;
}

/** A solver may ignore these. One that overruns `seconds` is ended from outside. */
export interface Limits {
  seconds: number;
  shouldStop(): boolean;
}

/** The least that a solver must do: solve one LP, synchronously. Nothing that it says is taken on trust. */
export interface LpSolver {
  name: string;
  solve(program: LinearProgram, limits: Limits): Answer;
  /** Called after `solve` threw or was ended, to renew whatever state it left behind. */
  recover?(): void;
  /** Set where `solve` always returns within `seconds`. It then runs without the watchdog, which costs a thread a call. */
  heedsLimits?: boolean;
  /** Seconds after which one `solve` counts as hung: 60 unless given. */
  patience?: number;
}
