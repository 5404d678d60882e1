import type { CostedPlan } from '@plynet/method/host';
import { OPTIMAL_GAP, type Plan, type Sample } from '@plynet/model';
import { EPSILON, exceeds, LOOSE_MARGIN } from '@plynet/tolerances';
import type { Progress } from '../options.ts';

const MOST_SAMPLES = 200;

interface Claim {
  bound: number;
  stage?: string;
}

/** The best plan and the best bound of a run, and how they came about. */
export class Standings {
  plan?: CostedPlan;
  /** Set once it is proven that there is no plan. */
  reasons?: string[];
  readonly findings = new Map<string, number>();
  private planStage?: string;
  /** The best claim of each source. */
  private readonly bounds = new Map<object, Claim>();
  private readonly refuted = new Set<object>();
  private history: Sample[] = [];

  get bound(): number | undefined {
    const best = this.bestClaim();
    return best && Math.min(best.bound, this.plan?.cost ?? Infinity);
  }

  get gap(): number | undefined {
    const { plan, bound } = this;
    if (plan?.cost === 0) return 0;
    return plan && bound !== undefined ? (plan.cost - bound) / plan.cost : undefined;
  }

  offerPlan(plan: CostedPlan, stage?: string): boolean {
    if (this.plan && this.plan.cost <= plan.cost) return false;
    this.plan = plan;
    this.planStage = stage;
    return true;
  }

  /** Takes a plan that is better in some other way than its cost, which stays to the credit of the earlier stage. */
  offerEqualPlan(plan: CostedPlan): void {
    if (this.plan && !exceeds(plan.cost, this.plan.cost, EPSILON)) this.plan = plan;
  }

  offerBound(source: object, bound: number, stage?: string): boolean {
    const before = this.bound;
    if (!this.refuted.has(source)) this.bounds.set(source, { bound, stage });
    return this.bound !== before;
  }

  /** Drops every claim of a source that a verified plan has shown to be wrong, and says whether there was one. */
  dropRefuted(): boolean {
    if (!this.plan) return false;
    const { cost } = this.plan;
    const wrong = [...this.bounds].filter(([, { bound }]) => exceeds(bound, cost, LOOSE_MARGIN));
    for (const [source] of wrong) {
      this.bounds.delete(source);
      this.refuted.add(source);
    }
    if (wrong.length === 0 && !this.reasons) return false;
    this.reasons = undefined;
    this.history = this.history.map(({ lowerBound: _bound, ...sample }) => sample);
    return true;
  }

  record(seconds: number, stage?: string): Progress {
    const sample = { seconds: Number(seconds.toFixed(3)), cost: this.plan?.cost, lowerBound: this.bound, stage };
    // Thinning keeps the first plan's sample, which says when that plan came.
    const firstPlan = this.history.findIndex(({ cost }) => cost !== undefined);
    if (this.history.length >= MOST_SAMPLES)
      this.history = this.history.filter((_, i) => i % 2 === 0 || i === firstPlan);
    this.history.push(sample);
    return { ...sample, gap: this.gap };
  }

  /** The run's answer. `doubts` say why there may be no plan, where that is not proven. */
  result(instance: string, doubts: string[]): Plan {
    const head = { format: 'plynet-plan/1', instance } as const;
    if (this.reasons) return { ...head, status: 'infeasible', reasons: this.reasons };
    const { plan, gap, history } = this;
    const lowerBound = plan?.cost === 0 ? 0 : this.bound;
    const findings = this.findings.size > 0 ? Object.fromEntries(this.findings) : undefined;
    const status = gap !== undefined && gap <= OPTIMAL_GAP ? 'optimal' : 'feasible';
    const foundBy = { plan: this.planStage, lowerBound: this.bestClaim()?.stage };
    const account = { foundBy: foundBy.plan || foundBy.lowerBound ? foundBy : undefined, findings, history };
    const result = plan
      ? { ...head, status, cost: plan.cost, lowerBound, gap, ...designOf(plan), ...account }
      : { ...head, status: 'unknown', lowerBound, reasons: doubts, ...account };
    // The library returns just what a plan file holds.
    return JSON.parse(JSON.stringify(result));
  }

  private bestClaim(): Claim | undefined {
    let best: Claim | undefined;
    for (const claim of this.bounds.values()) if (!best || claim.bound > best.bound) best = claim;
    return best;
  }
}

/** What a plan builds and routes, without what an earlier run has said about it. */
function designOf({ nodes, links, groomingPaths, routes, restoration, scenarios, annotations }: Plan): Partial<Plan> {
  return { nodes, links, groomingPaths, routes, restoration, scenarios, annotations };
}
