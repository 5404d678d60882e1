import { ShortestPaths } from '@plynet/graph';
import { FEASIBILITY, MARGIN, NOISE } from '@plynet/tolerances';
import type { LpResult, Model } from '../../backend.ts';
import { withoutPoint } from '../../results.ts';
import type { FlowProblem, PathFlow } from './flow-problem.ts';
import { PathBasis, pathOf, slackOf } from './path-basis.ts';

/** Rounding errors grow with each pivot. */
const RESTART_PIVOTS = 5000;
const MOST_SWEEPS = 200;
/** In phase two, overload costs this many hops of the dearest link. */
const PENALTY = 1e4;
/** Among paths of one price, that of the fewest hops is taken: a hop adds this share of the tolerance. */
const HOP_SHARE = 0.01;

/**
 * A multi-commodity flow LP, by a primal simplex on paths. Its rows are the capacities, and its columns are its own
 * affair. A solve starts from the paths of the one before, so a small change of capacities takes few pivots.
 */
export class PathFlowModel implements Pick<Model, 'rowCount' | 'setRowBounds' | 'solveLp' | 'dualRay'> {
  readonly rowCount: number;
  /** By arc: its price and cost. */
  private readonly lengths: Float64Array;
  private readonly basis: PathBasis;
  private readonly capacities: Float64Array;
  /** Those that the basis stands on. */
  private readonly applied: Float64Array;
  private readonly dearest: number;

  private constructor(
    private readonly problem: FlowProblem,
    private readonly paths: ShortestPaths,
    keys: number[][],
  ) {
    this.rowCount = problem.capacityCount;
    this.basis = new PathBasis(problem, keys);
    this.lengths = new Float64Array(problem.costs.length);
    this.capacities = new Float64Array(this.rowCount);
    this.applied = new Float64Array(this.rowCount);
    this.dearest = problem.costs.reduce((most, cost) => Math.max(most, cost), 0);
  }

  /** Nothing where some commodity has no path at all. */
  static of(problem: FlowProblem): PathFlowModel | undefined {
    const paths = new ShortestPaths(problem.graph);
    const lengths = problem.costs.map((cost) => cost + MARGIN);
    const keys: number[][] = [];
    for (const { source, commodities } of problem.groups) {
      paths.growByArc(source, lengths);
      for (const k of commodities) {
        const { sink } = problem.commodities[k];
        if (paths.distance[sink] === Infinity) return undefined;
        keys[k] = paths.arcsTo(sink);
      }
    }
    return new PathFlowModel(problem, paths, keys);
  }

  /** A capacity has no lower bound. */
  setRowBounds(row: number, _lower: number, upper: number): void {
    this.capacities[row] = upper;
  }

  /** Least overload first, then least cost. The point is that of `flows`. */
  solveLp(): LpResult {
    const { basis, capacities, applied, problem } = this;
    if (basis.pivots > RESTART_PIVOTS) basis.restart(capacities);
    else {
      for (const [r, before] of applied.entries()) {
        if (capacities[r] !== before) basis.resize(r, capacities[r] - before);
      }
    }
    applied.set(capacities);
    this.minimise(0, 1);
    if (basis.overload > FEASIBILITY) return withoutPoint('infeasible');
    let objective = 0;
    if (this.dearest > 0) {
      this.minimise(1, PENALTY * this.dearest);
      for (const { arcs, amount } of this.flows()) for (const arc of arcs) objective += amount * problem.costs[arc];
    }
    return { ...withoutPoint('limit'), status: 'optimal', objective, duals: this.dualRay() };
  }

  /** The prices of the capacities, signed like duals. */
  dualRay(): Float64Array {
    return this.basis.prices.map((price) => -price);
  }

  flows(): PathFlow[] {
    const { keys, keyFlows, variables, values } = this.basis;
    return [
      ...keys.map((arcs, commodity) => ({ commodity, arcs, amount: keyFlows[commodity] })),
      ...variables.map(({ commodity, arcs }, i) => ({ commodity, arcs, amount: values[i] })),
    ].filter(({ commodity, amount }) => commodity >= 0 && amount > NOISE);
  }

  /** Minimises `weight` times the routing cost plus `penalty` times the overload. */
  private minimise(weight: number, penalty: number): void {
    const { basis, problem } = this;
    const costOf = (arcs: number[]): number => arcs.reduce((sum, arc) => sum + weight * problem.costs[arc], 0);
    basis.price(({ commodity, arcs, sign }) =>
      commodity >= 0 ? costOf(arcs) - costOf(basis.keys[commodity]) : sign < 0 ? penalty : 0,
    );
    const tolerance = MARGIN * (weight * this.dearest || 1);
    const { groups } = problem;
    for (let turn = 0, quiet = 0; quiet < groups.length && turn < MOST_SWEEPS * groups.length; turn++) {
      if (quiet === 0) {
        if (weight === 0 && basis.overload <= FEASIBILITY) return;
        this.enterSlacks(penalty, tolerance);
        for (let arc = 0; arc < this.lengths.length; arc++) {
          this.lengths[arc] =
            weight * problem.costs[arc] + Math.max(0, basis.prices[arc >> problem.shift]) + HOP_SHARE * tolerance;
        }
      }
      quiet = this.enterPaths(groups[turn % groups.length], weight, tolerance) ? 0 : quiet + 1;
    }
  }

  /** Brings every price between zero and the penalty. */
  private enterSlacks(penalty: number, tolerance: number): void {
    const { prices } = this.basis;
    for (let count = 0; count < 10 * prices.length; count++) {
      let [worst, least] = [-1, -tolerance];
      for (let r = 0; r < prices.length; r++) {
        const reducedCost = Math.min(prices[r], penalty - prices[r]);
        if (reducedCost >= least) continue;
        worst = r;
        least = reducedCost;
      }
      if (worst < 0) return;
      this.basis.enter(slackOf(worst, prices[worst] < 0 ? 1 : -1), least);
    }
  }

  /** Offers each commodity of a source its shortest path. Returns whether any took it. */
  private enterPaths(
    { source, commodities }: FlowProblem['groups'][number],
    weight: number,
    tolerance: number,
  ): boolean {
    const { basis, problem, paths } = this;
    let [isGrown, hasEntered] = [false, false];
    for (const k of commodities) {
      const present = this.priceOf(basis.keys[k], weight);
      if (present <= tolerance) continue;
      if (!isGrown) paths.growByArc(source, this.lengths);
      isGrown = true;
      const { sink } = problem.commodities[k];
      if (paths.distance[sink] >= present - tolerance) continue;
      const arcs = paths.arcsTo(sink);
      const reducedCost = this.priceOf(arcs, weight) - present;
      if (reducedCost >= -tolerance) continue;
      basis.enter(pathOf(k, arcs), reducedCost);
      hasEntered = true;
    }
    return hasEntered;
  }

  private priceOf(arcs: number[], weight: number): number {
    const { costs, shift } = this.problem;
    const { prices } = this.basis;
    let sum = 0;
    for (let a = 0; a < arcs.length; a++) sum += weight * costs[arcs[a]] + prices[arcs[a] >> shift];
    return sum;
  }
}
