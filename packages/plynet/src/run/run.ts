import { FalseBoundError, type HardwareCut, type SharedPath } from '@plynet/method';
import { announceRejection, type CostedPlan, REJECTION_WARNING } from '@plynet/method/host';
import { InputError, messageOf, type Plan } from '@plynet/model';
import { Pool, workerFile } from '@plynet/pool';
import { CLOSED_GAP } from '@plynet/tolerances';
import { labelOf } from '../modules.ts';
import type { RunOptions } from '../options.ts';
import { Accounts } from './accounts.ts';
import { type Job, type Message, now, type RunData, type Task, type Update, type Work } from './protocol.ts';
import { RunningTask } from './running-task.ts';
import type { StageName } from './stages.ts';
import { Standings } from './standings.ts';

export interface RunSettings extends Pick<RunOptions, 'onAccounts' | 'signal' | 'onProgress' | 'onWarning'> {
  /** On the clock of `now`. */
  start: number;
  timeLimit: number;
  gap: number;
  threads: number;
  seed: number;
}

const TICK_MS = 25;
const ABORT_GRACE_MS = 500;
/** What the last stage still gets of a run that has been told to stop. */
const SECONDS_AFTER_ABORT = 1;
const MOST_SHARED_PATHS = 50_000;

/** Hosts the tasks of one run on a pool: passes what each finds to the others, and ends them when it is time. */
export class Run {
  readonly standings = new Standings();
  readonly threads: number;
  /** The plugins' last objections, which may be why there is no plan. */
  objections: string[] = [];
  private readonly data: RunData;
  private readonly settings: RunSettings;
  private readonly pool: Pool<Task, void>;
  private readonly tasks = new Set<RunningTask>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS);
  private readonly cuts: HardwareCut[] = [];
  private readonly paths = new Map<string, SharedPath>();
  /** Seconds between a task's deadline and the end of its thread. */
  private readonly margin: number;
  private readonly accounts = new Accounts();
  /** Stages that have been warned of for a faulty plan. Once is enough. */
  private readonly faultyStages = new Set<string>();
  private pluginNames: string[];
  /** Seconds that are kept back for the last stage. */
  private reserve = 0;
  /** Set while the last stage runs. */
  private finishing?: { wasAborted: boolean };
  private hasThreadStarted = false;
  private started = 0;
  private fatal?: unknown;
  /** The last error that cost a task. */
  private crash?: unknown;

  constructor(data: RunData, settings: RunSettings) {
    this.data = data;
    this.settings = settings;
    this.threads = settings.threads;
    this.pool = new Pool(workerFile(import.meta.url, 'task'), { threads: settings.threads, data });
    this.pluginNames = data.plugins.map(labelOf);
    const { timeLimit } = settings;
    this.margin = Math.min(timeLimit / 10, 0.15 + timeLimit / 200 + data.instance.demands.length / 20_000, 5);
  }

  /** Seconds that tasks still have. */
  remaining(): number {
    return Math.max(0, this.settings.timeLimit - this.margin - this.reserve - this.elapsed());
  }

  keepBack(seconds: number): void {
    this.reserve = seconds;
  }

  /** Whether the run has its answer, or has been told to stop. */
  get isSettled(): boolean {
    if (this.fatal !== undefined) return true;
    const isAborted = this.settings.signal?.aborted === true;
    if (this.finishing) return isAborted && !this.finishing.wasAborted;
    const { gap, reasons } = this.standings;
    const isCloseEnough = gap !== undefined && gap <= Math.max(this.settings.gap, CLOSED_GAP);
    return isCloseEnough || reasons !== undefined || isAborted;
  }

  /** Runs a job on one thread of the pool. After a crash it gets one more try, from the best plan so far. */
  async stage(job: Job, { seconds = Infinity, threads = 1 } = {}): Promise<void> {
    const deadline = now() + 1000 * Math.min(seconds, this.remaining());
    const acceptsEqualCost = this.finishing !== undefined;
    for (let tries = 0; tries < 2 && !this.isSettled && now() < deadline; tries++) {
      try {
        return await this.perform({ job, threads, acceptsEqualCost }, deadline);
      } catch (error) {
        this.crash = error;
        this.warn(`a thread that ran ${job} failed, and the run goes on without it: ${messageOf(error)}`);
      }
    }
  }

  /** Runs a last stage on the best plan, even where the run has its answer. It may hand in plans of equal cost. */
  async finish(stage: StageName): Promise<void> {
    if (!this.standings.plan) return;
    const wasAborted = this.settings.signal?.aborted === true;
    this.finishing = { wasAborted };
    this.reserve = 0;
    await this.stage(stage, { seconds: wasAborted ? SECONDS_AFTER_ABORT : Infinity });
  }

  /** Puts a plan before the plugins, and returns their objections. An accepted plan joins the run. */
  async review(plan: Plan, repair: boolean): Promise<string[]> {
    this.objections = ['the plugins did not answer in time'];
    await this.perform({ review: plan, repair }, now() + 1000 * this.remaining());
    if (this.fatal) throw this.fatal;
    const { objections } = this;
    this.objections = [];
    return objections;
  }

  /** Takes in a plan that needs no review. */
  adopt(plan: Plan & { cost: number }): void {
    this.receive({ type: 'plan', plan });
  }

  warn(message: string): void {
    this.guarded(() => this.settings.onWarning?.(message));
  }

  /** Ends every thread. Throws what ended the run, or the crash that left it with nothing. */
  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.pool.close();
    this.guarded(() => this.settings.onAccounts?.(this.accounts.list()));
    if (this.fatal) throw this.fatal;
    if (this.crash && !this.standings.plan && !this.standings.reasons && this.remaining() > 0) throw this.crash;
  }

  private elapsed(): number {
    return (now() - this.settings.start) / 1000;
  }

  private async perform(work: Work, deadline: number): Promise<void> {
    const job = 'job' in work ? work.job : undefined;
    const variant = [...this.tasks].filter((other) => other.job === job).length;
    const task = new RunningTask(deadline + 1000 * this.margin, job);
    const { bound } = this.standings;
    task.post({ best: this.best(), bound, cuts: this.cuts, paths: [...this.paths.values()] });
    this.tasks.add(task);
    try {
      const seed = this.settings.seed + 7919 * (job ? this.started++ : 0);
      await task.run(this.pool, { work, seed, variant, deadline }, (message) => this.receive(message, task));
    } catch (error) {
      if (this.hasThreadStarted) throw error;
      this.fatal ??= new Error(`a thread cannot start: ${messageOf(error)}`, { cause: error });
    } finally {
      this.tasks.delete(task);
    }
  }

  private best(): Update['best'] {
    const { plan } = this.standings;
    return plan && { cost: plan.cost, plan: JSON.stringify(plan) };
  }

  private receive(message: Message, from?: RunningTask): void {
    const { standings } = this;
    const relay = (update: Update): void => this.relay(update, from);
    switch (message.type) {
      case 'started':
        this.hasThreadStarted = true;
        break;
      case 'stage':
        from?.chargeTo(this.accounts.of(message.stage));
        break;
      case 'plan':
        this.takePlan(message.plan, from);
        break;
      case 'bound':
        this.takeBound(message.bound, from);
        break;
      case 'faulty plan':
        this.warnOfFaultyPlan(message.faults, from?.account?.stage);
        break;
      case 'infeasible':
        standings.reasons = message.reasons;
        this.dropRefuted();
        break;
      case 'finding':
        standings.findings.set(message.name, message.value);
        break;
      case 'cuts':
        for (const cut of message.cuts) this.cuts.push(cut);
        relay({ cuts: message.cuts });
        break;
      case 'paths':
        relay({ paths: message.paths.filter((path) => this.keepPath(path)) });
        break;
      case 'rejected':
        if (message.by === 'plugin') this.objections = message.objections;
        break;
      case 'objections':
        this.objections = message.objections;
        break;
      case 'plugins':
        this.pluginNames = message.names;
        break;
      case 'fatal':
        // The plan is right as it stands, so a solver that only the last stage needs must not cost it.
        if (this.finishing && message.isInput) this.warn(`the plan's routes are not polished: ${message.message}`);
        else this.fatal ??= message.isInput ? new InputError(message.message) : new FalseBoundError(message.message);
        break;
    }
  }

  private relay(update: Update, from?: RunningTask): void {
    for (const task of this.tasks) if (task !== from) task.post(update);
  }

  private takePlan(plan: CostedPlan, from?: RunningTask): void {
    const { standings } = this;
    const account = from?.account ?? this.accounts.of('starting plan');
    const before = standings.plan?.cost ?? plan.cost;
    if (!standings.offerPlan(plan, account.stage)) {
      if (this.finishing) standings.offerEqualPlan(plan);
      return;
    }
    account.plans++;
    account.costGain += before - plan.cost;
    this.improved(account.stage);
    if (this.tasks.size > 1) this.relay({ best: this.best(), bound: standings.bound ?? 0 }, from);
  }

  private takeBound(bound: number, from?: RunningTask): void {
    const { standings } = this;
    const account = from?.account;
    const before = standings.bound ?? 0;
    if (!standings.offerBound(from ?? this, bound, account?.stage)) return;
    this.improved(account?.stage);
    if (account) account.boundGain += Math.max(0, (standings.bound ?? 0) - before);
    this.relay({ bound: standings.bound }, from);
  }

  private warnOfFaultyPlan(faults: string[], stage = 'a stage'): void {
    announceRejection(faults);
    if (this.faultyStages.has(stage)) return;
    this.faultyStages.add(stage);
    this.warn(`${stage} ${REJECTION_WARNING}, which is left out; this is a fault of plynet or a backend: ${faults[0]}`);
  }

  private keepPath(path: SharedPath): boolean {
    const key = `${path.layer} ${path.from} ${path.links}`;
    if (this.paths.has(key) || this.paths.size >= MOST_SHARED_PATHS) return false;
    this.paths.set(key, path);
    return true;
  }

  private improved(stage?: string): void {
    this.dropRefuted();
    const progress = this.standings.record(this.elapsed(), stage);
    this.guarded(() => this.settings.onProgress?.(progress));
  }

  private dropRefuted(): void {
    if (this.standings.dropRefuted())
      this.warn(
        'a verified plan refutes a bound, which is dropped; this is a fault of plynet, a backend or the cut of a plugin',
      );
  }

  /** An error in the caller's callback ends the run, and is thrown from it. */
  private guarded(callback: () => void): void {
    try {
      callback();
    } catch (error) {
      this.fatal ??= error;
    }
  }

  private tick(): void {
    for (const task of this.tasks) {
      const call = task.waitingFor();
      // A call that outlasts a short run has hung just as one that outlasts its own limit has.
      const limit = task.isOverdue && !this.isSettled ? this.settings.timeLimit / 2 : Infinity;
      if (call && call.seconds > Math.min(limit, this.data.pluginTimeout)) {
        const name = JSON.stringify(this.pluginNames[call.plugin]);
        this.fatal ??= new InputError(
          `plugin ${name} hangs: it gave no answer in ${call.seconds.toFixed(1)} s (see pluginTimeout)`,
        );
      }
      if (this.isSettled) task.stop(this.settings.signal?.aborted ? ABORT_GRACE_MS : 0);
      else task.killIfOverdue();
    }
  }
}
