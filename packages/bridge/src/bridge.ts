import type { Backend, Basis, Budget, LpOptions, LpResult, MipOptions, MipResult, Store } from '@plynet/lp';
import { Incumbent, StoredModel } from '@plynet/lp';
import { branchAndBound } from './branch-and-bound.ts';
import { solveProven } from './guard.ts';
import type { LpSolver } from './solver.ts';

/** Makes a whole backend of a solver that can solve one LP: edits, duals, rays, MIPs with bounds, and limits. */
export function bridge(solver: LpSolver): Backend {
  return { name: solver.name, createModel: () => new BridgedModel(solver) };
}

class BridgedModel extends StoredModel {
  private readonly solver: LpSolver;
  private ray: Float64Array | undefined;

  constructor(solver: LpSolver) {
    super();
    this.solver = solver;
  }

  protected runLp(_options: LpOptions, budget: Budget): LpResult {
    const { ray, ...result } = solveProven(this.solver, this.store, budget);
    this.ray = ray;
    return result;
  }

  protected runMip(options: MipOptions, budget: Budget, incumbent: Incumbent): MipResult {
    const search = (store: Store, best: Incumbent): MipResult =>
      branchAndBound(store, best, (node) => solveProven(this.solver, node, budget), options, budget);
    const result = search(this.store, incumbent);
    if (result.status !== 'unbounded') return result;
    // The relaxation is unbounded, so the model is too if it has any point at all.
    const costless = this.store.withOwnColumns();
    costless.cost.fill(0);
    const { status, message } = search(costless, new Incumbent(costless, {}));
    if (status === 'infeasible') return incumbent.finished(Infinity);
    return incumbent.result(status === 'optimal' ? 'unbounded' : status, message);
  }

  protected findRay(): Float64Array | undefined {
    return this.ray;
  }

  /** Each solve starts from scratch, so there is no basis to take or to set. */
  getBasis(): Basis | undefined {
    return undefined;
  }

  setBasis(): void {}
}
