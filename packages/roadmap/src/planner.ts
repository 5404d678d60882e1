import { repriced, trimmedRouting, withWavesKept } from '@plynet/analysis';
import { isSmall } from '@plynet/exact';
import { compile, hasStates, type Instance, type Plan, type Roadmap } from '@plynet/model';
import { CLOSED_GAP } from '@plynet/tolerances';
import type { Engine } from './engine.ts';
import { envelopesOf } from './envelope.ts';
import { stage } from './staging/stage.ts';
import { Standings } from './standings.ts';

export interface RoadmapOptions {
  discount: number;
  /** Stops once the proven gap is at most this fraction. */
  gap?: number;
  /** Right plans to start from, for the first periods or for all. */
  from?: Plan[];
  onProgress?: (progress: {
    cost?: number;
    lowerBound?: number;
    gap?: number;
    stage: string;
    /** The cost of what this stage has found. */
    found?: number;
  }) => void;
}

type Attempt = (seconds: number, takesFirstPlan?: boolean) => Promise<Plan | undefined>;

/** The most that a step may take of the time that is left when it begins. */
const SHARES = {
  yearByYear: 0.18,
  /** Such a run ends by itself, once it has a plan. */
  firstPlan: 0.8,
  proof: 0.6,
  middleBounds: 0.1,
  lastPeriod: 0.8,
  staging: 0.9,
  firstRefit: 0.06,
  refit: 0.7,
  /** Of a later round, for each period. */
  retry: 0.15,
};
/** Below this, a run is over before its threads have started. */
const LEAST_SECONDS = 0.7;
/** Kept back for each period, to choose the hardware at the end and to put it before the plugins. */
const REFIT_SECONDS = 0.8;
/** Staged plans take up to this many times as long to refit as those that were planned year by year. */
const REFIT_SLOWDOWN = 1.5;

/** Plans all periods so that nothing is taken out, at the least discounted cost that is found in the engine's time. */
export async function planRoadmap(instances: Instance[], engine: Engine, options: RoadmapOptions): Promise<Roadmap> {
  const planner = new Planner(instances, engine, options);
  await planner.run();
  return planner.standings.result();
}

class Planner {
  readonly standings: Standings;
  private readonly envelopes: Instance[];
  private readonly last: number;
  /** By period, the best plan for its envelope with no other period in mind. */
  private readonly alone: (Plan | undefined)[];

  /** Seconds kept back for the last refit. */
  private reserve: number;
  /** Set once a period has found no plan in its share of the time. */
  private isPressed = false;

  constructor(
    private readonly instances: Instance[],
    private readonly engine: Engine,
    private readonly options: RoadmapOptions,
  ) {
    this.standings = new Standings(instances, options.discount);
    this.envelopes = envelopesOf(instances);
    this.last = instances.length - 1;
    this.reserve = this.last * REFIT_SECONDS;
    this.alone = instances.map((_, t) => (t === 0 ? options.from?.[0] : undefined));
  }

  async run(): Promise<void> {
    const { last, standings } = this;
    if (this.options.from?.length === last + 1) await this.offer(this.options.from, 'starting roadmap');
    const chain = await this.yearByYear(this.seconds(last === 0 ? 1 : SHARES.yearByYear, last + 1));
    if (last === 0) return;
    await this.prove();
    if (chain) await this.refitFirst(chain);
    const forBounds = this.seconds(SHARES.middleBounds, last - 1);
    for (let t = 1; t < last; t++) await this.solveOwn(t, forBounds);
    // The last period weighs most, as all that it has is paid for in full.
    if (this.envelopes[last] !== this.instances[last]) await this.solveOwn(last, forBounds);
    await this.solveEnvelope(last, this.seconds(SHARES.lastPeriod));
    await this.buildAround(last, this.seconds(SHARES.staging, last));
    for (let before = Infinity; !this.isOver; before = standings.cost) {
      await this.replanLast();
      for (let t = last; t >= 0; t--) {
        await this.solveEnvelope(t, this.seconds(SHARES.retry, last + 1));
        await this.buildAround(t, this.seconds(SHARES.retry, last + 1));
      }
      if (standings.cost >= before) return;
    }
  }

  private get isOver(): boolean {
    const { gap, reasons, plans } = this.standings;
    const isCloseEnough = gap !== undefined && gap <= Math.max(this.options.gap ?? 0, CLOSED_GAP);
    return isCloseEnough || reasons !== undefined || this.engine.remaining() <= (plans ? LEAST_SECONDS / 2 : 0);
  }

  /** For each of `runs` that divide a share of the time that is left. */
  private seconds(share: number, runs = 1): number {
    const remaining = this.engine.remaining();
    const spare = remaining - Math.min(remaining / 2, this.reserve);
    return Math.max(LEAST_SECONDS, (share * spare) / Math.max(1, runs));
  }

  /** Gives a first roadmap soon, and the cost that looking ahead is measured against. */
  private async yearByYear(seconds: number): Promise<Plan[] | undefined> {
    const first = await this.insist(0, seconds, (time, isFirst) => this.solveOwn(0, time, isFirst));
    const plans = first && (await this.forwards([first], seconds));
    if (plans) this.standings.yearByYear = await this.offer(plans, 'year by year');
    return plans;
  }

  /** While there is no roadmap, a period that finds no plan in its time takes the first that it can, or more time. */
  private async insist(t: number, seconds: number, solve: Attempt): Promise<Plan | undefined> {
    const attempts = [
      () => solve(seconds),
      () => solve(this.seconds(SHARES.firstPlan), true),
      () => solve(this.seconds(1, this.last + 1 - t)),
    ];
    let plan: Plan | undefined;
    for (const attempt of this.standings.plans ? [attempts[0]] : attempts.slice(this.isPressed ? 1 : 0)) {
      plan = await attempt();
      if (plan?.status !== 'unknown') break;
      this.isPressed = true;
    }
    if (plan?.status === 'unknown')
      this.standings.doubts = (plan.reasons ?? []).map((text) => `period ${t + 1}: ${text}`);
    return plan?.cost === undefined ? undefined : plan;
  }

  private async solve(
    instance: Instance,
    seconds: number,
    from?: Plan,
    takesFirstPlan = false,
  ): Promise<Plan | undefined> {
    const needsNoBound = !this.instances.includes(instance);
    return this.isOver ? undefined : this.engine.solve(instance, { seconds, from, needsNoBound, takesFirstPlan });
  }

  /** Plans a period as if it were the only one. Its bound holds in every roadmap. */
  private async solveOwn(t: number, seconds: number, takesFirstPlan = false): Promise<Plan | undefined> {
    const isEnvelope = this.envelopes[t] === this.instances[t];
    const plan = await this.solve(this.instances[t], seconds, isEnvelope ? this.alone[t] : undefined, takesFirstPlan);
    if (!plan) return undefined;
    this.standings.noteRun(t, plan);
    if (isEnvelope && plan.cost !== undefined) this.alone[t] = plan;
    this.report(`period ${t + 1} alone`, plan.cost);
    return plan;
  }

  private async solveEnvelope(t: number, seconds: number): Promise<void> {
    if (this.alone[t]?.status === 'optimal') return;
    const isOwn = this.envelopes[t] === this.instances[t];
    const plan = await (isOwn ? this.solveOwn(t, seconds) : this.solve(this.envelopes[t], seconds, this.alone[t]));
    if (plan?.cost !== undefined) this.alone[t] = plan;
  }

  /** Stages one period's own plan backwards, and plans on from it. */
  private async buildAround(anchor: number, seconds: number): Promise<void> {
    const plan = this.alone[anchor];
    const staged = plan && (await this.backwards(anchor, plan, seconds));
    const plans = staged && (await this.forwards(staged, seconds));
    if (plans) await this.refit(plans);
  }

  private async backwards(anchor: number, plan: Plan, seconds: number): Promise<Plan[] | undefined> {
    const { engine, envelopes, instances } = this;
    const plans: Plan[] = [];
    let part: Plan | undefined = plan;
    for (let t = anchor; t >= 0; t--) {
      if (this.isOver) return undefined;
      if (t < anchor)
        part = await stage(engine, envelopes[t], part, Math.min(seconds, this.seconds(SHARES.staging, t + 1)));
      if (!part) {
        this.report(`period ${t + 1} as a part of the next`);
        return undefined;
      }
      const own = envelopes[t] === instances[t] ? part : await this.rerouted(instances[t], part, seconds);
      if (!own) return undefined;
      plans[t] = own;
    }
    return plans;
  }

  /** The same equipment and grooming paths, with routes for less traffic. */
  private async rerouted(instance: Instance, plan: Plan, seconds: number): Promise<Plan | undefined> {
    const trimmed = repriced(instance, { ...plan, ...trimmedRouting(instance, plan) });
    if (trimmed) return trimmed;
    const part = await stage(this.engine, instance, plan, seconds);
    return part && { ...part, links: plan.links, groomingPaths: plan.groomingPaths };
  }

  /** Plans each further period with the hardware and the grooming paths of the one before. */
  private async forwards(start: Plan[], seconds: number): Promise<Plan[] | undefined> {
    const plans = [...start];
    for (let t = plans.length; t <= this.last; t++) {
      const instance = withWavesKept(this.instances[t], plans[t - 1]);
      const plan = await this.insist(t, seconds, (time, isFirst) => this.solve(instance, time, undefined, isFirst));
      if (!plan) return undefined;
      plans.push(plan);
    }
    return plans;
  }

  /** The last period again, now that it is known what the periods before it hand down. */
  private async replanLast(): Promise<void> {
    const { last } = this;
    const { plans } = this.standings;
    if (!plans) return;
    const instance = withWavesKept(this.instances[last], plans[last - 1]);
    const plan = await this.solve(instance, this.seconds(SHARES.retry), plans[last]);
    if (plan?.cost !== undefined) await this.offer(plans.with(last, plan), 'last period again');
  }

  /** Also shows how much time a refit needs on this network and machine. */
  private async refitFirst(chain: Plan[]): Promise<void> {
    const before = this.engine.remaining();
    await this.refit(chain, SHARES.firstRefit);
    this.reserve = Math.max(this.reserve, REFIT_SLOWDOWN * (before - this.engine.remaining()));
  }

  /** Offers the plans with the best hardware found for all periods together. */
  private async refit(plans: Plan[], share = SHARES.refit): Promise<void> {
    const { instances, standings } = this;
    // A plugin may object to new hardware, where it has accepted all that the last period has.
    for (const keepsLast of [false, true]) {
      if (this.isOver) return;
      const seconds = share * this.engine.remaining();
      const task = { kind: 'refit', instances, weights: standings.weights, plans, seconds, keepsLast } as const;
      const refitted = (await this.engine.solveJointly(task)).plans;
      if ((await this.offer(refitted ?? plans, 'hardware over all periods')) !== undefined) return;
    }
  }

  private async prove(): Promise<void> {
    const { instances, standings } = this;
    if (this.isOver || !instances.map(compile).every((network) => !hasStates(network) && isSmall(network))) return;
    const [seconds, { weights, cost: cutoff }] = [this.seconds(SHARES.proof), standings];
    const { plans, bound } = await this.engine.solveJointly({ kind: 'proof', instances, weights, seconds, cutoff });
    if (bound !== undefined && bound > -Infinity) standings.noteJointBound(bound);
    if (plans) await this.offer(plans, 'all periods in one model');
    else this.report('all periods in one model');
  }

  /** Puts each plan before the verifier and the plugins, and then the roadmap before its verifier. */
  private async offer(candidates: Plan[], stageName: string): Promise<number | undefined> {
    const plans: Plan[] = [];
    for (const [t, candidate] of candidates.entries()) {
      const own = this.instances[t];
      const plan = await this.engine.review(t > 0 ? withWavesKept(own, plans[t - 1]) : own, candidate);
      if (!plan) break;
      plans.push(plan);
    }
    const cost = plans.length === candidates.length ? this.standings.offer(plans) : undefined;
    this.report(stageName, cost);
    return cost;
  }

  private report(stageName: string, found?: number): void {
    const { plans, cost, bound: lowerBound, gap } = this.standings;
    this.options.onProgress?.({ cost: plans && cost, lowerBound, gap, stage: stageName, found });
  }
}
