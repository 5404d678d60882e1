import { tidy } from '@plynet/analysis';
import { type Instance, OPTIMAL_GAP, type Plan, type Roadmap, sum, verifyRoadmap } from '@plynet/model';
import { exceeds, LOOSE_MARGIN, NOISE } from '@plynet/tolerances';
import { weightsOf } from './weights.ts';

/** The best roadmap so far, and what is proven of all roadmaps. */
export class Standings {
  readonly weights: number[];
  plans?: Plan[];
  cost = Infinity;
  /** The cheapest roadmap that was planned a period at a time, without looking ahead. */
  yearByYear?: number;
  /** Set once it is proven that there is no roadmap. */
  reasons?: string[];
  /** Why the last period that failed has no plan. */
  doubts: string[] = [];
  private readonly periodBounds: (number | undefined)[];
  private jointBound?: number;

  constructor(
    private readonly instances: Instance[],
    private readonly discount: number,
  ) {
    this.weights = weightsOf(instances.length, discount);
    this.periodBounds = instances.map(() => undefined);
  }

  get bound(): number | undefined {
    // A verified roadmap below a bound refutes it.
    const bounds = [this.summedBound(), this.jointBound]
      .filter((bound) => bound !== undefined)
      .filter((bound) => !exceeds(bound, this.cost, LOOSE_MARGIN));
    if (this.cost === 0) return 0;
    return bounds.length > 0 ? Math.min(this.cost, tidy(Math.max(...bounds))) : undefined;
  }

  get gap(): number | undefined {
    const { plans, cost, bound } = this;
    return plans && bound !== undefined ? (cost - bound) / (cost || 1) : undefined;
  }

  /** Takes in what a run on a period's own instance has proven. */
  noteRun(t: number, { status, lowerBound, reasons = [] }: Plan): void {
    if (status === 'infeasible') this.reasons = reasons.map((reason) => `period ${t + 1}: ${reason}`);
    if (lowerBound !== undefined) this.periodBounds[t] = Math.max(this.periodBounds[t] ?? 0, lowerBound);
  }

  noteJointBound(bound: number): void {
    if (bound < Infinity) this.jointBound = Math.max(this.jointBound ?? 0, bound);
    else this.reasons = ['no plans of the periods follow one another without taking equipment out'];
  }

  /** Returns the cost of the plans as a roadmap, or nothing where they are none. */
  offer(plans: Plan[]): number | undefined {
    const cost = tidy(sum(plans.map((plan, t) => this.weights[t] * (plan.cost ?? NaN))));
    const roadmap: Roadmap = { format: 'plynet-roadmap/1', discount: this.discount, cost, periods: plans };
    if (verifyRoadmap(this.instances, roadmap).faults.length > 0) return undefined;
    // Of two that cost the same, the better one spends later.
    const spentEarly = (periods: Plan[] = []): number => sum(periods.map((plan) => plan.cost ?? 0));
    const isTie = !exceeds(cost, this.cost, NOISE) && spentEarly(plans) < spentEarly(this.plans);
    if (cost < this.cost || isTie) Object.assign(this, { plans, cost });
    return cost;
  }

  result(): Roadmap {
    const { discount, plans, cost, bound: lowerBound, gap, reasons, yearByYear } = this;
    const format = 'plynet-roadmap/1';
    if (!plans && reasons) return { format, status: 'infeasible', discount, reasons, periods: [] };
    if (!plans) return { format, status: 'unknown', discount, lowerBound, reasons: this.doubts, periods: [] };
    const status = gap !== undefined && gap <= OPTIMAL_GAP ? 'optimal' : 'feasible';
    return { format, status, discount, cost, lowerBound, gap, yearByYear, periods: plans };
  }

  /** Only routing costs can fall from one period to the next. Without them, a bound holds for later periods too. */
  private summedBound(): number | undefined {
    if (this.periodBounds.every((bound) => bound === undefined)) return undefined;
    const canFall = this.instances[0].links.some(({ routingCost }) => routingCost);
    let least = 0;
    return sum(
      this.periodBounds.map((bound = 0, t) => {
        least = canFall ? bound : Math.max(least, bound);
        return this.weights[t] * least;
      }),
    );
  }
}
