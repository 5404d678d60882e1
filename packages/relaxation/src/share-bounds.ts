import { reasonsOf } from '@plynet/formulation';
import { type MethodContext, within } from '@plynet/method';
import type { Share } from './cost-split.ts';
import type { Relaxed } from './models.ts';
import { quickBounds } from './quick-bound.ts';
import { Solver } from './solvers/solver.ts';

/** Keeps the best bound on each share of the cost, reports their sum, and hands out the time. */
export class ShareBounds {
  private readonly bounds: Record<Share, number>;
  private readonly solvers: Solver[] = [];
  private isInfeasible = false;

  constructor(readonly context: MethodContext) {
    this.bounds = quickBounds(context.network);
    context.reportBound(this.bounds.whole);
  }

  open(relaxed: Relaxed): Solver {
    const { context, bounds } = this;
    const { share } = relaxed;
    const rest = (): number => (share === 'whole' ? 0 : bounds[share === 'grooming' ? 'topology' : 'grooming']);
    const solver = new Solver(context, relaxed, {
      onBound: (bound) => this.record(share, bound),
      cutoff: () => context.bestCost() - rest(),
    });
    this.solvers.push(solver);
    return solver;
  }

  isOver(): boolean {
    return this.isInfeasible || this.context.shouldStop();
  }

  /** Gives a solver's step at most a part of the time that remains. */
  async spend(part: number, solver: Solver, step: 'cut' | 'branch' | 'climb' | 'branchAndCut'): Promise<void> {
    if (!this.isOver()) await solver[step](within(this.context, part * this.context.remaining()));
  }

  async close(): Promise<void> {
    for (const share of new Set(this.solvers.map(({ relaxed }) => relaxed.share))) {
      if (share !== 'whole') this.context.reportFinding(`${share}Bound`, this.bounds[share]);
    }
    await Promise.all(this.solvers.map((solver) => solver.close()));
  }

  private record(share: Share, bound: number): void {
    const { context, bounds } = this;
    if (bound === Infinity) {
      this.isInfeasible = true;
      // Against a verified plan, it is the solver that is wrong.
      if (context.bestCost() === Infinity) context.reportInfeasible(reasonsOf(context.network));
      return;
    }
    bounds[share] = Math.max(bounds[share], bound);
    context.reportBound(Math.max(bounds.whole, bounds.grooming + bounds.topology));
  }
}
