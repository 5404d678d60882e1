import type { Box, Budget, Incumbent, MipOptions, MipResult, Store } from '@plynet/lp';
import type { HighsCallbackMap, ModelStatusCode } from 'highs';
import type { Native, Settings } from './native.ts';
import { isLimit, NO_LIMIT } from './solve-lp.ts';

const HEURISTIC_EFFORT = { bound: 0.01, balanced: 0.05, solutions: 0.3 };
/** The feasibility jump has a fixed cost, which is most of the solve of a smaller model. */
const JUMP_COLUMNS = 1000;
/** HiGHS 1.15 can prove a wrong optimum, or trap, where a whole column has no bound or a range of about 10⁹. */
const WIDEST = 1e7;

export interface MipTask {
  native: Native;
  store: Store;
  options: MipOptions;
  budget: Budget;
  incumbent: Incumbent;
  /** The user's options. */
  own: Settings;
}

/** How one run of HiGHS sees the whole columns. */
export interface Wholeness {
  /** By column: bounds that hold an optimum, if that costs no more than `ceiling`. */
  box: Box;
  ceiling: number;
  /** Columns that are left continuous. */
  relaxed: readonly number[];
}

export interface MipRun extends Pick<MipResult, 'status' | 'message'> {
  /** The last point of HiGHS, which may be fractional in relaxed columns. */
  values?: Float64Array;
}

/**
 * Runs HiGHS' branch-and-bound, and leaves the native model the LP that it was, basis included. Points and true bounds
 * go to the incumbent. The status is that of the model as HiGHS saw it.
 */
export function runMip(task: MipTask, wholeness: Wholeness): MipRun {
  const { native, store, options, incumbent, own } = task;
  const { model, basis } = native;
  native.sync();
  // A solve that is to prove a cutoff expects no point, so looking for one is wasted.
  const proves = options.emphasis === 'bound' && Number.isFinite(incumbent.cutoff) && !incumbent.values;
  native.configure({
    solver: 'choose',
    presolve: 'choose',
    simplex_strategy: 1,
    simplex_iteration_limit: NO_LIMIT,
    ipm_iteration_limit: NO_LIMIT,
    mip_rel_gap: options.gap ?? 0,
    mip_max_nodes: Math.min(Math.floor(options.nodeLimit ?? NO_LIMIT), NO_LIMIT),
    mip_heuristic_run_rins: !proves,
    mip_heuristic_run_rens: !proves,
    mip_heuristic_run_root_reduced_cost: !proves,
    mip_allow_cut_separation_at_nodes: !proves,
    mip_pscost_minreliable: proves ? 1 : 8,
    mip_heuristic_effort: proves ? 0 : HEURISTIC_EFFORT[options.emphasis ?? 'balanced'],
    random_seed: Math.abs(Math.trunc(options.seed ?? 0)) % NO_LIMIT,
    mip_heuristic_run_feasibility_jump: !proves && !incumbent.values && store.columnCount >= JUMP_COLUMNS,
    objective_bound: isLp(store, wholeness) ? Infinity : incumbent.cutoff,
    ...own,
  });
  const isWhole = Int32Array.from(store.integer, Number);
  for (const column of wholeness.relaxed) isWhole[column] = 0;
  model.changeColsIntegrality(everyColumn(store), isWhole);
  const narrowed = narrow(task, wholeness.box, isWhole);
  let run = attempt(task, wholeness);
  if (run.status === 'error') {
    native.configure({ presolve: 'off' });
    run = attempt(task, wholeness);
  }
  for (const column of narrowed) native.changedBounds.add(column);
  model.clearIntegrality();
  native.forgetSolution();
  if (basis) native.setBasis(basis);
  return run;
}

/** Gives whole columns with a wide range that of the box, widened to hold the start. Returns the columns to restore. */
function narrow({ native, store, incumbent }: MipTask, box: Box, isWhole: Int32Array): number[] {
  const indices = [...isWhole.keys()].filter((j) => isWhole[j] && isWide(store, j));
  if (indices.length === 0) return indices;
  const start = incumbent.values;
  native.model.changeColsBounds(
    { kind: 'set', indices },
    indices.map((j) => Math.min(box.lower[j], box.upper[j], start?.[j] ?? Infinity)),
    indices.map((j) => Math.max(box.upper[j], start?.[j] ?? -Infinity)),
  );
  return indices;
}

export function isWide({ lower, upper }: Box, column: number): boolean {
  return upper[column] - lower[column] > WIDEST;
}

function everyColumn(store: Store): { kind: 'range'; from: number; to: number } {
  return { kind: 'range', from: 0, to: store.columnCount - 1 };
}

function isLp({ integer }: Store, { relaxed }: Wholeness): boolean {
  return relaxed.length === integer.filter(Boolean).length;
}

function attempt(task: MipTask, wholeness: Wholeness): MipRun {
  const { ceiling, relaxed } = wholeness;
  const { native, store, budget, incumbent } = task;
  const { model } = native;
  const { modelStatus, solutionStatus } = native.highs.constants;
  const raise = (bound: number): void => incumbent.raise(Math.min(bound, ceiling));
  // HiGHS would complete a leftover point by a MIP of its own, whose bounds reach the callbacks and do not hold here.
  native.forgetSolution();
  if (incumbent.values) model.setSolution({ colValue: incumbent.values });
  const code = native.run(budget.seconds, callbacks(task, raise));
  if (code === modelStatus.infeasible || code === modelStatus.objectiveBound) {
    if (incumbent.values) return { status: 'error', message: 'HiGHS calls a model with a known point infeasible' };
    raise(Infinity);
    return { status: 'infeasible' };
  }
  if (code === modelStatus.unbounded) return { status: 'unbounded' };
  if (code === modelStatus.unboundedOrInfeasible) return unboundedOrInfeasible(task, raise);
  if (code !== modelStatus.optimal && !isLimit(native, code)) return failure(code);
  const hasPoint = code === modelStatus.optimal || native.info('primal_solution_status') === solutionStatus.feasible;
  const values = hasPoint ? model.getSolution().colValue : undefined;
  const fault = values && incumbent.offer(values);
  if (fault && relaxed.length === 0) return { status: 'error', message: `The best point of HiGHS ${fault}` };
  if (isLp(store, wholeness)) raise(values && code === modelStatus.optimal ? store.objectiveOf(values) : -Infinity);
  else if (code === modelStatus.optimal) raise(native.info('mip_dual_bound'));
  else if (native.info('mip_node_count') >= 0) raise(finiteBound(native.info('mip_dual_bound')));
  return { status: code === modelStatus.optimal ? 'optimal' : 'limit', values };
}

/** An unfinished search proves no infinite bound. */
function finiteBound(bound: number | undefined): number {
  return bound !== undefined && Number.isFinite(bound) ? bound : -Infinity;
}

function failure(code: ModelStatusCode): MipRun {
  return { status: 'error', message: `HiGHS ended with model status ${code}` };
}

/** The relaxation has an improving ray, so the model is unbounded if it has any point at all. */
function unboundedOrInfeasible({ native, store, budget }: MipTask, raise: (bound: number) => void): MipRun {
  const { modelStatus } = native.highs.constants;
  native.forgetSolution();
  native.configure({ objective_bound: Infinity });
  native.model.changeColsCost(everyColumn(store), new Float64Array(store.columnCount));
  const code = native.run(budget.seconds);
  native.model.changeColsCost(everyColumn(store), store.cost);
  if (code === modelStatus.optimal) return { status: 'unbounded' };
  if (code !== modelStatus.infeasible) return isLimit(native, code) ? { status: 'limit' } : failure(code);
  raise(Infinity);
  return { status: 'infeasible' };
}

function callbacks({ native, budget, incumbent }: MipTask, raise: (bound: number) => void): HighsCallbackMap {
  const { mipImprovingSolution, mipInterrupt } = native.highs.constants.callbackType;
  return {
    [mipImprovingSolution]: ({ data }) => {
      if (data.mip_solution) incumbent.offer(data.mip_solution);
    },
    [mipInterrupt]: (event) => {
      raise(finiteBound(event.data.mip_dual_bound));
      if (budget.spent) event.interrupt();
    },
  };
}
