/** A variable. All problems are minimised; a missing bound is ±Infinity. */
export interface Column {
  cost: number;
  lower: number;
  upper: number;
  integer: boolean;
  /** Entries in rows that exist already, each row at most once. */
  rows?: ArrayLike<number>;
  values?: ArrayLike<number>;
}

/** lower ≤ Σ values[i] · x[columns[i]] ≤ upper, each column at most once. */
export interface Row {
  lower: number;
  upper: number;
  columns: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** `limit`: stopped early by a limit or by `shouldStop`. `error`: the solver failed, and the next solve works again. */
export type Status = 'optimal' | 'infeasible' | 'unbounded' | 'limit' | 'error';

export interface LpOptions {
  /** Seconds, for this call alone. */
  timeLimit?: number;
  /** A solver that counts no iterations may ignore it. */
  iterationLimit?: number;
  /** A solver may end with `limit` once it has a `bound` above this. */
  cutoff?: number;
  /** A hint, which a solver may ignore. `interior` may leave no basis. */
  algorithm?: 'dual' | 'primal' | 'interior';
  /** Polled during the solve, where the solver can. */
  shouldStop?: () => boolean;
}

export interface LpResult {
  status: Status;
  /** NaN unless optimal. */
  objective: number;
  /** Empty unless optimal, as are `duals` and `reducedCosts`. */
  values: Float64Array;
  /** One for each row: ≥ 0 where its lower bound binds, ≤ 0 where its upper bound does. */
  duals: Float64Array;
  /** cost − Aᵀ · duals. */
  reducedCosts: Float64Array;
  /** Under `limit`, where the solver has one: no point has a lower objective. */
  bound?: number;
  message?: string;
}

export interface MipOptions {
  /** Seconds, for this call alone. */
  timeLimit?: number;
  nodeLimit?: number;
  /** The relative gap at which the solve counts as optimal: 0 unless given. `bound` is true either way. */
  gap?: number;
  /** Only points below this objective are wanted. `infeasible` then means that there is none. */
  cutoff?: number;
  /** A value for each column. A start that breaks a row is ignored. */
  start?: ArrayLike<number>;
  seed?: number;
  /** A hint, which a solver may ignore. */
  emphasis?: 'bound' | 'solutions';
  /** Called with each better point and each better bound, during the solve where the solver can, else at its end. */
  onSolution?: (values: Float64Array, objective: number) => void;
  onBound?: (bound: number) => void;
  shouldStop?: () => boolean;
}

export interface MipResult {
  status: Status;
  /** The best point found, also under `limit`. */
  values?: Float64Array;
  /** Infinity without a point. */
  objective: number;
  /** No point has a lower objective. At most `cutoff`, where one was given; -Infinity where nothing is proven. */
  bound: number;
  message?: string;
}

/** A solver's own record of a simplex basis. */
export type Basis = object;

/** A problem that is edited and solved again, warm where the solver can. */
export interface Model {
  readonly columnCount: number;
  readonly rowCount: number;
  /** Both return the index of the first one added. */
  addColumns(columns: readonly Column[]): number;
  addRows(rows: readonly Row[]): number;
  /** Takes ascending indices. Those that remain keep their order and are numbered anew. */
  deleteRows(rows: readonly number[]): void;
  deleteColumns(columns: readonly number[]): void;
  setColumnBounds(column: number, lower: number, upper: number): void;
  setRowBounds(row: number, lower: number, upper: number): void;
  setCost(column: number, cost: number): void;
  setInteger(column: number, integer: boolean): void;
  /** Solves the relaxation without integrality. */
  solveLp(options?: LpOptions): LpResult;
  solveMip(options?: MipOptions): MipResult;
  /** After an infeasible LP: row multipliers, signed like duals, whose sum of rows no point within the column bounds meets. */
  dualRay(): Float64Array | undefined;
  getBasis(): Basis | undefined;
  /** A hint. Rows and columns may have been added since the basis was taken. */
  setBasis(basis: Basis): void;
  dispose(): void;
}

/** The part of a model that a tree needs, which a special-purpose LP solver can give too. */
export type LpModel = Pick<
  Model,
  'rowCount' | 'addRows' | 'deleteRows' | 'setColumnBounds' | 'setRowBounds' | 'solveLp' | 'getBasis' | 'setBasis'
>;

export interface Backend {
  readonly name: string;
  createModel(): Model;
}

/** The default export of a backend module. It is called once in each thread. */
export type BackendFactory = (options?: Record<string, unknown>) => Backend | Promise<Backend>;

/** The solvers of a run: `lp` for models that only call `solveLp`, `mip` for those that call `solveMip`. */
export interface Backends {
  readonly lp: Backend;
  readonly mip: Backend;
}
