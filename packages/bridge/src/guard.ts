import type { LpResult, Store } from '@plynet/lp';
import {
  type Budget,
  dualBound,
  dualOf,
  elasticOf,
  failureOf,
  faultOf,
  provesInfeasible,
  recessionOf,
  reducedCostsOf,
  withoutPoint,
} from '@plynet/lp';
import { FEASIBILITY, MARGIN, NOISE } from '@plynet/tolerances';
import { present } from './presentation.ts';
import type { Answer, LinearProgram, LpSolver } from './solver.ts';
import { withinSeconds } from './watchdog.ts';

const VARIANTS = 5;
const PATIENCE = 60;
/** Seconds in which a solver that heeds its time limit may end by itself. */
const GRACE = 0.2;

export type Proven = LpResult & { ray?: Float64Array };

type Claim =
  | { status: 'optimal'; values: Float64Array; duals?: Float64Array }
  | { status: 'infeasible' | 'unbounded'; ray?: Float64Array }
  | { status: 'error'; message: string };

/** Solves an LP with a solver that may hang, throw or lie. Each status but `limit` and `error` comes with its proof. */
export function solveProven(solver: LpSolver, store: Store, budget: Budget): Proven {
  const crossed = (lower: number[], upper: number[]): boolean => lower.some((bound, i) => bound > upper[i]);
  if (crossed(store.lower, store.upper) || crossed(store.rowLower, store.rowUpper)) return withoutPoint('infeasible');
  let failure = '';
  for (let variant = 0; variant < VARIANTS && !budget.spent; variant++) {
    const outcome = new CheckedSolve(solver, budget, variant).judge(store);
    if (typeof outcome !== 'string') return outcome;
    failure = outcome;
  }
  return budget.spent ? withoutPoint('limit') : withoutPoint('error', `${solver.name} ${failure}`);
}

/** One try at an LP, with the further LPs that check the answer. A string says what went wrong. */
class CheckedSolve {
  constructor(
    private readonly solver: LpSolver,
    private readonly budget: Budget,
    private readonly variant: number,
  ) {}

  judge(store: Store): Proven | string {
    const claim = this.ask(store);
    if (claim.status === 'error') return claim.message;
    if (claim.status === 'optimal') return this.optimum(store, claim.values, claim.duals);
    if (claim.ray) return { ...withoutPoint('infeasible'), ray: claim.ray };
    const elastic = elasticOf(store);
    const nearest = this.ask(elastic);
    const unproven = `calls a model ${claim.status} without proof`;
    if (nearest.status !== 'optimal') return unproven;
    if (elastic.objectiveOf(nearest.values) > FEASIBILITY) {
      const ray = nearest.duals ?? this.dualsOf(elastic);
      return ray && provesInfeasible(store, ray) ? { ...withoutPoint('infeasible'), ray } : unproven;
    }
    const direction = this.ask(recessionOf(store));
    return direction.status === 'optimal' && store.objectiveOf(direction.values) < -MARGIN
      ? withoutPoint('unbounded')
      : unproven;
  }

  private optimum(store: Store, values: Float64Array, given?: Float64Array): Proven | string {
    const objective = store.objectiveOf(values);
    const proves = (duals?: Float64Array): duals is Float64Array =>
      duals !== undefined && dualBound(store, duals) >= objective - MARGIN - 10 * NOISE * Math.abs(objective);
    const duals = proves(given) ? given : this.dualsOf(store);
    if (duals !== given && !proves(duals)) return 'calls a point optimal that no duals confirm';
    if (!duals) return 'fails on the dual LP';
    return { status: 'optimal', objective, values, duals, reducedCosts: reducedCostsOf(store, duals) };
  }

  private dualsOf(store: Store): Float64Array | undefined {
    const { dual, dualsAt } = dualOf(store);
    const claim = this.ask(dual);
    return claim.status === 'optimal' ? dualsAt(claim.values) : undefined;
  }

  /** The solver's word, of which only this is checked: a point meets the rows. */
  private ask(store: Store): Claim {
    const { program, ray, valuesOf, dualsOf } = present(store, this.variant);
    if (ray) return { status: 'infeasible', ray };
    const answer = program.rows.length === 0 ? bestCorner(program) : this.call(program);
    if (typeof answer === 'string') return { status: 'error', message: answer };
    if (answer.status === 'infeasible' || answer.status === 'unbounded') return { status: answer.status };
    if (answer.status !== 'optimal') return { status: 'error', message: `gives up with status ${answer.status}` };
    const values = valuesOf(answer.values ?? []);
    const fault = faultOf(store, values, false);
    if (fault) return { status: 'error', message: `calls a point optimal that ${fault}` };
    return { status: 'optimal', values, duals: answer.duals && dualsOf(answer.duals) };
  }

  private call(program: LinearProgram): Answer | string {
    const { solver, budget } = this;
    if (budget.spent) return { status: 'limit' };
    const seconds = Math.min(budget.seconds, solver.patience ?? PATIENCE);
    let failure = 'gives no answer in time';
    try {
      const end = performance.now() + 1000 * seconds;
      const shouldStop = (): boolean => performance.now() > end || budget.spent;
      const solve = (): Answer => solver.solve(program, { seconds, shouldStop });
      const answer = solver.heedsLimits ? solve() : withinSeconds(seconds + GRACE, solve);
      if (answer) return answer;
    } catch (error) {
      failure = failureOf(error);
    }
    solver.recover?.();
    return failure;
  }
}

/** The optimum of an LP without rows. */
function bestCorner({ columns }: LinearProgram): Answer {
  const values = columns.map(({ cost, lower, upper }) => {
    if (cost === 0) return Math.min(Math.max(0, lower), upper);
    return cost > 0 ? lower : upper;
  });
  return values.every(Number.isFinite) ? { status: 'optimal', values, duals: [] } : { status: 'unbounded' };
}
