import { reasonsOf } from '@plynet/formulation';
import { type MethodContext, within } from '@plynet/method';
import type { Share } from './cost-split.ts';
import { type Relaxed, topologyModel } from './models.ts';
import { quickBounds } from './quick-bound.ts';
import { Solver } from './solvers/solver.ts';
import { TopologyThread } from './threads/topology-thread.ts';

/** Keeps the best bound on each share of the cost, reports their sum, and hands out the time. */
export class ShareBounds {
  private readonly bounds: Record<Share, number>;
  private readonly solvers: Solver[] = [];
  private isInfeasible = false;
  private topologyThread?: TopologyThread;
  readonly context: MethodContext;

  constructor(private readonly given: MethodContext) {
    // A solver asks often whether to stop, even in the middle of a solve.
    const shouldStop = (): boolean => {
      this.topologyThread?.exchange();
      return given.shouldStop();
    };
    this.context = { ...given, shouldStop };
    this.bounds = quickBounds(given.network);
    given.reportBound(this.bounds.whole);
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

  /** Opens the topology model. Further threads work on it from now on, side by side with all that this one does. */
  openTopology(flowColumns: number): Solver {
    const { given: context, bounds } = this;
    const { solvingThread, threads } = context;
    const solver = this.open(topologyModel(context.network, flowColumns));
    if (solvingThread && threads > 1) {
      const cutoff = (): number => context.bestCost() - bounds.grooming;
      this.topologyThread = new TopologyThread({ ...context, solvingThread }, solver, flowColumns, cutoff);
    }
    return solver;
  }

  isOver(): boolean {
    return this.isInfeasible || this.context.shouldStop();
  }

  /** Gives a solver's step at most a part of the time that remains. */
  async spend(part: number, solver: Solver, step: 'cut' | 'branch' | 'climb' | 'branchAndCut'): Promise<void> {
    if (this.isOver()) return;
    const clock = within(this.context, part * this.context.remaining());
    if (solver !== this.topologyThread?.solver) return solver[step](clock);
    const hasOwnWork = part < 1 && this.solvers.some((other) => other !== solver && other.isOpen);
    if (!hasOwnWork) await this.topologyThread.wait(clock);
  }

  async close(): Promise<void> {
    await this.topologyThread?.close();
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
