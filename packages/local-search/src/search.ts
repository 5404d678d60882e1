import type { MethodContext, SharedPath } from '@plynet/method';
import { Random, type Routing, type Solution } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { annealerFor } from './annealers.ts';
import type { Candidate, Improver } from './improver.ts';
import { ModeTrials } from './modes/mode-trials.ts';
import { CONSTRUCTION, COOLING, REDESIGN, SCHEDULE, SUBMITTING, TRIALS } from './parameters.ts';
import { Learner } from './plugins/learner.ts';
import { coarseModelOf, Redesign } from './redesign.ts';
import { Schedule } from './schedule.ts';

const NO_ROUTING: Routing = { groomingPaths: [], routes: [] };

/** One run: anneals, hands plans in, takes better ones over, and learns from the plugins. */
export class Search {
  private readonly random: Random;
  private readonly learner: Learner;
  private readonly schedule: Schedule;
  private readonly trials: ModeTrials;
  private annealer: Improver;
  /** Whether the restrictions have changed since the annealer was made. */
  private isStale = false;
  private submitted: Candidate | undefined;
  private hasSubmitted = false;
  private wasRejected = false;
  private adoptedCost = Infinity;
  private redesigns = 0;
  /** Whether this anneal has taken over a plan. */
  private isAdopted = false;
  /** What a plugin's repair added to the cost of the last plan that was accepted. */
  private repairCost = 0;
  private readonly shared = new Set<string>();

  constructor(private readonly context: MethodContext) {
    this.random = new Random(context.seed);
    this.learner = new Learner(context.network, this.random);
    this.schedule = new Schedule(context, this.random);
    this.trials = new ModeTrials(context.network, this.random);
    this.annealer = this.newAnnealer();
  }

  async run(): Promise<void> {
    const { context, schedule, trials } = this;
    this.adoptedCost = context.bestCost();
    if (!this.start(context.incumbent()?.solution ?? NO_ROUTING)) return;
    await this.submit();
    const coarseModel = context.allowsPath ? undefined : coarseModelOf(context.network);
    const hasOverlay = coarseModel === 'overlay';
    if (this.annealer.isSketched) await this.followSketch(hasOverlay);
    const length = this.annealer.commodityCount;
    const timeForTrials = schedule.timeForTrials(length, hasOverlay);
    while (length > 0 && !schedule.isOver) {
      if (schedule.round === 1 && timeForTrials !== 'none') {
        trials.screen((banned) => this.firstCostWithout(banned), timeForTrials === 'anneals');
      }
      const isTrial = trials.isPending;
      this.banModes(trials.next());
      schedule.nextRound(length, isTrial);
      if (coarseModel && !this.redesign(isTrial)) break;
      if (!(await this.anneal(isTrial))) break;
      await this.submit();
      this.sharePaths();
      if (schedule.isOver) break;
      if (this.loosenRestrictions()) this.isStale = true;
      if (this.random.next() < SCHEDULE.adoptOdds) this.adopt(true);
    }
    await this.submit();
  }

  /**
   * A sketch knows no limits of sites and no plugins, so where it gives no plan a greedy start gets its turn. Where it
   * gives one and time is short for the size of the network, a longer sketch gains more than as long an anneal.
   */
  private async followSketch(hasOverlay: boolean): Promise<void> {
    const { context, schedule, annealer: first } = this;
    const hasPlan = first.best !== undefined;
    const sketchSeconds = schedule.keepSketch(first.commodityCount);
    const isAmple = context.remaining() >= REDESIGN.ampleSecondsEach * first.commodityCount;
    if (hasPlan && (sketchSeconds === 0 || (isAmple && hasOverlay))) return;
    const second = this.newAnnealer();
    const isComplete = second.start(
      NO_ROUTING,
      () => context.shouldStop(),
      hasPlan ? { sketchSeconds } : { isGreedy: true },
    );
    if (!isComplete || !second.best || second.best.cost >= (first.best?.cost ?? Infinity)) return;
    this.annealer = second;
    await this.submit();
  }

  /**
   * Begins the first long anneals with a redesign, and some of the later ones. That knows no rules of plugins but those
   * which the network shows. False where the search cannot go on.
   */
  private redesign(isTrial: boolean): boolean {
    const { context, schedule, random } = this;
    const { restrictions } = this.learner;
    if (schedule.secondsLeft < REDESIGN.leastSecondsEach * this.annealer.commodityCount) return true;
    if (context.oracleCuts().length > 0 || schedule.isMending) return true;
    if (this.redesigns >= REDESIGN.firstRounds && random.next() >= REDESIGN.laterOdds) return true;
    if (this.isStale && !this.rebuild()) return false;
    if (!isTrial) this.redesigns++;
    const design = new Redesign(restrictions.network(), schedule, random).run(this.annealer.current().solution());
    // An overlay that ends late still has the time that is kept back for the last plan.
    if (!design || (design.routing ? context.shouldStop() : schedule.isOver)) return true;
    schedule.goOnFrom(design.routing && REDESIGN.point);
    restrictions.darkLinks = new Set(design.dark);
    this.isStale = design.dark.length > 0;
    if (!design.routing) return true;
    if (!this.start(design.routing)) return false;
    this.isAdopted = false;
    this.noteResult();
    return true;
  }

  /** False where the search cannot go on. */
  private async anneal(isTrial: boolean): Promise<boolean> {
    const { schedule, context } = this;
    this.isAdopted = false;
    for (let progress = schedule.progress; progress < 1 && !schedule.isOver; progress = schedule.progress) {
      if (progress >= TRIALS.releasePoint) this.release();
      if (this.isStale && !this.rebuild()) return false;
      const { annealer } = this;
      annealer.cool(progress);
      for (let i = 0; i < SCHEDULE.batchMoves && !schedule.isOver; i++) {
        annealer.step();
        schedule.moves++;
      }
      const isFirst = annealer.best && !this.hasSubmitted;
      if (!isFirst && !schedule.isSubmitDue) continue;
      await this.submit(SUBMITTING.expectedRepair * this.repairCost);
      if (context.oracleCuts().length > this.learner.restrictions.cuts.length) this.isStale = true;
      const mayAdopt = !isTrial && progress >= COOLING.strictPoint;
      if (!mayAdopt || context.bestCost() >= annealer.cost) continue;
      this.noteResult();
      this.adopt(false);
    }
    // A short anneal may end before it has looked at its last point.
    this.annealer.cool(1);
    this.noteResult();
    return true;
  }

  /** Credits the plan at hand to the modes that this anneal started with, unless it was taken over. */
  private noteResult(): void {
    if (!this.isAdopted && this.annealer.isPlan) this.trials.record(this.annealer.cost);
  }

  /** Ends the bans that an anneal started with. Returns whether there were any. */
  private release(): boolean {
    const { restrictions } = this.learner;
    if (restrictions.bannedModes.length + restrictions.darkLinks.size === 0) return false;
    restrictions.bannedModes = [];
    restrictions.darkLinks = new Set();
    this.isStale = true;
    return true;
  }

  private banModes(modes: number[]): void {
    const { restrictions } = this.learner;
    if (modes.length + restrictions.bannedModes.length === 0) return;
    restrictions.bannedModes = modes;
    this.isStale = true;
  }

  private firstCostWithout(modes: number[]): number {
    const { context } = this;
    const annealer = annealerFor(this.learner.restrictions.network(modes), this.random, context.allowsPath);
    const isComplete = annealer.start(NO_ROUTING, () => context.shouldStop(), { attempts: TRIALS.attempts });
    return isComplete ? annealer.cost : Infinity;
  }

  /** Returns whether they changed. */
  private loosenRestrictions(): boolean {
    if (!this.annealer.hasBeenWithinLimits) return this.learner.relax();
    return this.random.next() < SCHEDULE.liftBanOdds && this.learner.liftABan();
  }

  private newAnnealer(): Improver {
    const { context } = this;
    const { restrictions } = this.learner;
    restrictions.cuts = [...context.oracleCuts()];
    return annealerFor(restrictions.network(), this.random, context.allowsPath, restrictions.cuts);
  }

  /** Carries the current routing over to the latest restrictions. */
  private rebuild(): boolean {
    const routing = this.learner.restrictions.restored(this.annealer.current().solution());
    this.hasSubmitted &&= !this.wasRejected;
    this.renewAnnealer();
    return this.start(routing);
  }

  private renewAnnealer(): void {
    this.annealer = this.newAnnealer();
    this.isStale = false;
  }

  private start(routing: Routing): boolean {
    const { context, learner } = this;
    const shouldStop = (): boolean => context.shouldStop();
    for (let failed = 0; failed < CONSTRUCTION.mostFailedStarts && !shouldStop(); ) {
      const kept = failed > 0 ? NO_ROUTING : learner.restrictions.admitted(routing);
      if (this.annealer.start(kept, shouldStop, { isGreedy: failed > 0 })) return true;
      if (this.release() || learner.relax()) this.renewAnnealer();
      else failed++;
    }
    return false;
  }

  /** Goes on from the run's best plan; unless `again`, only from one that this search has not had. */
  private adopt(again: boolean): void {
    const { context, annealer } = this;
    if (this.isStale || !(again || context.bestCost() < this.adoptedCost)) return;
    const incumbent = context.incumbent();
    if (!incumbent) return;
    this.adoptedCost = incumbent.cost;
    this.isAdopted = true;
    const current = annealer.current();
    if (!this.start(incumbent.solution)) this.start(current.solution());
  }

  /** Hands in the best layout if it beats the run's best plan by `margin`. */
  private async submit(margin = 0): Promise<void> {
    const { context, annealer, learner, schedule } = this;
    if (this.isStale) return;
    const started = performance.now();
    const current = annealer.checkpoint();
    const { best } = annealer;
    const isBetter = best !== undefined && best.cost + margin < context.bestCost() * (1 - NOISE);
    const isNew = isBetter && best !== this.submitted;
    // The plugins hear early of a link that the anneal has taken up, and not just when its last plan depends on it.
    const snapshot = isNew ? best : context.hasOracles ? current : undefined;
    if (isNew) this.submitted = best;
    this.hasSubmitted ||= best !== undefined;
    const solution = snapshot && learner.restrictions.restored(snapshot.solution());
    const isWanted = solution !== undefined && (isNew || learner.isUntried(solution));
    if (snapshot && isWanted) await this.handIn(solution, snapshot.cost);
    schedule.noteSubmit((performance.now() - started) / 1000, isWanted, isWanted && this.wasRejected);
  }

  private async handIn(solution: Solution, cost: number): Promise<void> {
    const { context, annealer, learner } = this;
    const isWellSearched = this.schedule.round > 1 && this.schedule.progress >= COOLING.strictPoint;
    const verdict = await context.submit(solution);
    if (!verdict.accepted || verdict.cost > cost * (1 + NOISE)) annealer.forgetBest();
    this.wasRejected = !verdict.accepted;
    if (verdict.accepted) this.repairCost = Math.max(0, verdict.cost - cost);
    this.isStale =
      learner.learn(solution, verdict, isWellSearched ? cost : undefined) ||
      context.oracleCuts().length > learner.restrictions.cuts.length;
  }

  private sharePaths(): void {
    const { context, shared } = this;
    const fresh: SharedPath[] = [];
    for (const { layer, from, to, hops } of context.incumbent()?.solution.groomingPaths ?? []) {
      const key = [layer, from, hops].join();
      if (shared.has(key) || hops.some((hop) => hop >= context.network.links.length)) continue;
      shared.add(key);
      fresh.push({ layer, from, to, links: hops });
    }
    if (fresh.length > 0) context.sharePaths(fresh);
  }
}
