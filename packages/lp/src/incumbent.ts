import { MARGIN, NOISE, scaled } from '@plynet/tolerances';
import type { MipOptions, MipResult, Status } from './backend.ts';
import { faultOf } from './certificates.ts';
import type { Store } from './store.ts';

/** The best point and bound of one MIP solve. It checks each point, applies the cutoff and makes the callbacks. */
export class Incumbent {
  values: Float64Array | undefined;
  objective = Infinity;
  bound = -Infinity;
  readonly cutoff: number;
  private readonly store: Store;
  private readonly options: MipOptions;

  constructor(store: Store, options: MipOptions) {
    this.store = store;
    this.options = options;
    this.cutoff = options.cutoff ?? Infinity;
  }

  /** Only points below this objective are still wanted. */
  get ceiling(): number {
    return Math.min(this.objective, this.cutoff);
  }

  /** Keeps a point that is right and better. Returns what a wrong one breaks. */
  offer(point: Float64Array): string | undefined {
    const fault = faultOf(this.store, point, true);
    if (fault) return fault;
    const objective = this.store.objectiveOf(point);
    if (objective + scaled(NOISE, objective) < this.ceiling) {
      this.values = point;
      this.objective = objective;
      this.options.onSolution?.(point.slice(), objective);
    }
    return undefined;
  }

  /** Takes a bound on the points below the ceiling, which is all that a search that prunes knows. */
  raise(bound: number): void {
    const proven = Math.min(bound, this.ceiling);
    if (!(proven > this.bound)) return;
    this.bound = proven;
    if (proven < Infinity) this.options.onBound?.(proven);
  }

  /** The result of a search that has ruled out all below `bound`, which is within the gap of the ceiling. */
  finished(bound: number): MipResult {
    this.raise(bound);
    if (this.values) return this.result('optimal');
    if (bound < this.cutoff - scaled(MARGIN, bound)) return this.result('limit');
    return this.result('infeasible');
  }

  result(status: Status, message?: string): MipResult {
    return {
      status,
      values: this.values,
      objective: this.objective,
      bound: Math.min(this.bound, this.ceiling),
      message,
    };
  }
}
