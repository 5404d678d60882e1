import { branchAndBound, offerRoundings } from '@plynet/bridge';
import { ImpliedBounds, type LpResult, type MipResult, type Store } from '@plynet/lp';
import { exceeds } from '@plynet/tolerances';
import { isWide, type MipRun, type MipTask, runMip, type Wholeness } from './run-mip.ts';
import { solveLp } from './solve-lp.ts';

/** Without a cutoff, the optimum is first looked for below these multiples of the LP's. */
const TRIAL_CEILINGS = [10, 1000];

/**
 * HiGHS is trusted only with whole columns of a narrow range, and the only bounds that they get are those that the
 * model implies. A column that stays wide is left continuous, which is a relaxation. Where it then comes out
 * fractional, our own tree goes on from there.
 */
export function solveMip(task: MipTask): MipResult {
  const { store, incumbent } = task;
  const wide = [...store.integer.keys()].filter((j) => store.integer[j] && isWide(store, j));
  if (wide.length === 0) return resultOf(task, runMip(task, { box: store, ceiling: Infinity, relaxed: [] }));
  const implied = new ImpliedBounds(store);
  const below = (ceiling: number): Wholeness => {
    const box = implied.aroundOptimum(ceiling);
    return { box, ceiling, relaxed: wide.filter((j) => isWide(box, j)) };
  };
  let wholeness = below(incumbent.ceiling);
  for (const ceiling of wholeness.relaxed.length > 0 ? trialCeilings(task) : []) {
    const trial = below(ceiling);
    if (ceiling >= incumbent.ceiling || trial.relaxed.length > 0) break;
    const run = runMip(task, trial);
    const isBeyond = run.status === 'infeasible' || (run.status === 'optimal' && incumbent.objective > ceiling);
    if (!isBeyond) return resultOf(task, run);
    wholeness = below(incumbent.ceiling);
  }
  return wholeness.relaxed.length === 0 ? resultOf(task, runMip(task, wholeness)) : solveRelaxed(task, wholeness);
}

function resultOf({ incumbent }: MipTask, { status, message }: MipRun): MipResult {
  const hasEnded = status === 'optimal' || status === 'infeasible';
  return hasEnded ? incumbent.finished(incumbent.bound) : incumbent.result(status, message);
}

function trialCeilings(task: MipTask): number[] {
  const { status, objective } = solveWithin(task, task.store);
  if (status !== 'optimal') return [];
  const dearest = task.store.cost.reduce((most, cost) => Math.max(most, cost), 0);
  return TRIAL_CEILINGS.map((factor) => objective + factor * (Math.abs(objective) + dearest));
}

function solveRelaxed(task: MipTask, wholeness: Wholeness): MipResult {
  const { store, options, budget, incumbent } = task;
  const run = runMip(task, wholeness);
  if (run.values) offerRoundings(store, incumbent, run.values);
  if (run.status !== 'optimal') return resultOf(task, run);
  const allowed = (options.gap ?? 0) * Math.abs(incumbent.bound);
  if (!exceeds(incumbent.ceiling, incumbent.bound + allowed)) return incumbent.finished(incumbent.bound);
  return branchAndBound(store, incumbent, (node) => solveWithin(task, node), options, budget);
}

/** The LP under the column bounds of a view of the model. */
function solveWithin({ native, store, budget, own }: MipTask, view: Store): LpResult {
  const indices = [...view.lower.keys()].filter(
    (j) => view.lower[j] !== store.lower[j] || view.upper[j] !== store.upper[j],
  );
  native.sync();
  if (indices.length > 0) {
    const [lower, upper] = [view.lower, view.upper].map((side) => indices.map((j) => side[j]));
    native.model.changeColsBounds({ kind: 'set', indices }, lower, upper);
  }
  const result = solveLp(native, view, {}, budget, own);
  for (const column of indices) native.changedBounds.add(column);
  return result;
}
