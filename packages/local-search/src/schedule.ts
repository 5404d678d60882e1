import type { MethodContext } from '@plynet/method';
import type { Random } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { linear } from './cooling.ts';
import { SCHEDULE, SUBMITTING, TRIALS } from './parameters.ts';

/**
 * Divides a run into anneals: a short and cool one for a good plan soon, any trials of modes, ever longer ones that
 * end at milestones, and then as few as are of use, of which the last ends with the run.
 * It goes by the count of moves where the context has an iteration limit, else by the clock.
 */
export class Schedule {
  moves = 0;
  /** Anneals begun so far. */
  round = 0;
  private fullRounds = 0;
  private readonly seconds: number;
  private start = { moves: 0, spent: 0 };
  /** The anneal is over after so many moves, or at this share of the run. */
  private length = 0;
  private deadline = 1;
  private from = 0;
  /** No anneal starts before this point. */
  private hottest = -Infinity;
  private submitSeconds = 0;
  private nextSubmit = { moves: 0, time: 0 };

  constructor(
    private readonly context: MethodContext,
    private readonly random: Random,
  ) {
    this.seconds = context.remaining();
  }

  get isOver(): boolean {
    const { context } = this;
    return this.moves >= (context.iterations ?? Infinity) || context.shouldStop() || context.remaining() <= this.margin;
  }

  /** The share of the current anneal that is over. */
  get done(): number {
    const byMoves = (this.moves - this.start.moves) / this.length;
    const byShare = (this.spent - this.start.spent) / (this.deadline - this.start.spent);
    return Math.max(byMoves, byShare);
  }

  /** The point of the current anneal, which is over at 1. */
  get progress(): number {
    const { done } = this;
    return done < 1 ? this.from + (1 - this.from) * done : 1;
  }

  /** The most that the current anneal may yet take. Infinity under an iteration limit. */
  get secondsLeft(): number {
    return this.context.iterations === undefined ? (this.deadline - this.spent) * this.seconds : Infinity;
  }

  /** The point before which an anneal should not start, for want of time. */
  get hottestPoint(): number {
    return Math.max(0, this.hottest);
  }

  /** Gives what is left of the current anneal to its part from a point on. */
  goOnFrom(point = this.from): void {
    this.length = Math.max(SCHEDULE.batchMoves, this.length - (this.moves - this.start.moves));
    this.start = { moves: this.moves, spent: Math.min(this.spent, this.deadline - NOISE) };
    this.from = point;
  }

  get isSubmitDue(): boolean {
    const { nextSubmit } = this;
    return this.context.iterations === undefined
      ? performance.now() >= nextSubmit.time
      : this.moves >= nextSubmit.moves;
  }

  noteSubmit(seconds: number, handedIn: boolean, wasRejected: boolean): void {
    if (handedIn) this.submitSeconds = seconds;
    const factor = wasRejected ? SUBMITTING.pauseIfRejected : SUBMITTING.pause;
    const pause = Math.max(SUBMITTING.leastPauseSeconds, factor * seconds);
    this.nextSubmit = {
      moves: this.moves + SUBMITTING.pauseMoves + this.context.network.demands.length,
      time: performance.now() + 1000 * pause,
    };
  }

  /** Whether the first plan came soon enough for others to be made, and whether a trial could say more than they do. */
  timeForTrials(commodities: number, hasOverlay: boolean): 'none' | 'first plans' | 'anneals' {
    const { spent, seconds, context } = this;
    if (!hasOverlay) return spent < TRIALS.share ? 'anneals' : 'none';
    if (spent >= TRIALS.latestScreen) return 'none';
    const isTooShort = context.iterations === undefined && TRIALS.share * seconds < TRIALS.secondsEach * commodities;
    return isTooShort ? 'first plans' : 'anneals';
  }

  /** Keeps later anneals from melting a sketch that they have no time to better. Returns the seconds for a second one. */
  keepSketch(commodities: number): number {
    const { seconds } = this;
    if (this.context.iterations !== undefined) return 0;
    const [few, many] = SCHEDULE.secondsEach;
    const haste = Math.min(1, Math.log((many * commodities) / seconds) / Math.log(many / few));
    if (!(haste > 0)) return 0;
    this.hottest = haste * SCHEDULE.coldestPoint;
    return haste * SCHEDULE.sketchShare * this.context.remaining();
  }

  nextRound(commodities: number, isTrial: boolean): void {
    const { spent, moves, random } = this;
    this.start = { moves, spent };
    if (this.round++ === 0) {
      this.length = SCHEDULE.leastMoves + SCHEDULE.firstMoves * commodities;
      this.deadline = spent + Math.min(SCHEDULE.firstShare * (1 - spent), this.firstLimit);
      this.from = SCHEDULE.firstPoint;
      return;
    }
    const enough = SCHEDULE.leastMoves + SCHEDULE.enoughMoves * commodities ** 2;
    if (isTrial) {
      this.length = enough;
      this.deadline = Math.min(1, spent + TRIALS.share);
      this.from = TRIALS.point;
      return;
    }
    const movesLeft = spent > 0 ? (moves * (1 - spent)) / spent : Infinity;
    const { isMending } = this;
    this.length = movesLeft > 2 * enough ? enough : Infinity;
    const milestone = this.length === Infinity ? this.nextMilestone() : undefined;
    this.deadline = milestone ?? (this.context.hasOracles && !isMending ? 1 - SCHEDULE.mendingShare : 1);
    if (isMending) this.from = SCHEDULE.firstPoint;
    else if (milestone !== undefined) this.from = SCHEDULE.milestonePoint;
    else if (this.fullRounds++ === 0) this.from = this.isVaried ? linear(SCHEDULE.variedPoint, random.next()) : 0;
    else this.from = SCHEDULE.reheatPoint - SCHEDULE.reheatSpread * random.next() ** 2;
    this.from = Math.max(this.from, this.hottest);
  }

  /** Whether only so much of the run is left as a plan needs to be mended. */
  get isMending(): boolean {
    return this.spent >= 1 - SCHEDULE.mendingShare;
  }

  /** The most of the run that the first anneal may take, however long the run is. */
  private get firstLimit(): number {
    const { context, seconds } = this;
    return context.iterations === undefined && seconds < Infinity ? SCHEDULE.firstSeconds / seconds : 1;
  }

  private get isVaried(): boolean {
    return (this.context.variant ?? 0) > 0;
  }

  /** The share of the run at which a plan is next due, unless that is its end. */
  private nextMilestone(): number | undefined {
    const { spent, seconds } = this;
    if (this.isVaried || this.context.iterations !== undefined || seconds === Infinity) return undefined;
    const least = spent + Math.max(spent, SCHEDULE.leastMilestoneSeconds / seconds);
    let milestone: number | undefined;
    for (let share: number = SCHEDULE.milestoneShare; share >= least; share *= SCHEDULE.milestoneShare)
      milestone = share;
    return milestone;
  }

  /** Seconds kept back for handing in the last plan. */
  private get margin(): number {
    const needed = SUBMITTING.reserveSeconds + SUBMITTING.reserveSubmissions * this.submitSeconds;
    return Math.min(SUBMITTING.mostReserve * this.seconds, needed);
  }

  /** The share of the run that is over. */
  private get spent(): number {
    const { iterations } = this.context;
    if (iterations !== undefined) return this.moves / Math.max(1, iterations);
    return this.seconds === Infinity ? 0 : (this.seconds - this.context.remaining()) / (this.seconds - this.margin);
  }
}
