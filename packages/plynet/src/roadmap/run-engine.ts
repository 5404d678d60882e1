import { atPricesOf, repriced } from '@plynet/analysis';
import { isSmall } from '@plynet/exact';
import { compile, type Instance, messageOf, type Plan, verify } from '@plynet/model';
import { Pool, workerFile } from '@plynet/pool';
import type { Engine, SolveRequest } from '@plynet/roadmap';
import type { JointResult, JointTask } from '@plynet/roadmap/joint';
import { hasPlugins, locateModules } from '../modules.ts';
import type { Config, SolveOptions } from '../options.ts';
import { review } from '../review.ts';
import { now } from '../run/protocol.ts';
import { solveChecked } from '../solve.ts';

export type EngineOptions = Config & Pick<SolveOptions, 'signal' | 'onWarning'>;

/** How long a solver may overrun before its thread is ended. */
const GRACE_MS = 1000;
/** A search that ends soon after its first plan. */
const FIRST_PLAN = { method: 'local-search', iterations: 300 } as const;

/** Gives the planner of roadmaps ordinary runs, and a thread for the models that span all periods. */
export class RunEngine implements Engine {
  private readonly pool: Pool<{ task: JointTask; deadline: number }, JointResult>;
  /** Plans that the plugins have seen. */
  private readonly accepted = new WeakSet<Plan>();
  private readonly warnings = new Set<string>();
  private runs = 0;

  /** `deadline` is on the clock of `now`. */
  constructor(
    private readonly options: EngineOptions,
    private readonly deadline: number,
  ) {
    const { backend } = locateModules(options, process.cwd());
    this.pool = new Pool(workerFile(import.meta.url, 'joint'), { threads: 1, data: backend });
  }

  remaining(): number {
    return this.options.signal?.aborted ? 0 : Math.max(0, this.deadline - now()) / 1000;
  }

  async solve(
    instance: Instance,
    { seconds, from, isDerived, needsNoBound, takesFirstPlan }: SolveRequest,
  ): Promise<Plan> {
    const { seed = 1, plugins, method: chosen = 'auto' } = this.options;
    const timeLimit = Math.min(seconds, this.remaining());
    if (timeLimit === 0) return from ?? { format: 'plynet-plan/1', status: 'unknown' };
    // On a small instance, a proof ends the run early.
    const skipsProof = needsNoBound && !isSmall(compile(instance));
    // To stage a plan, the search needs a fraction of the time that the MIP neighbourhoods of `auto` take.
    const method = chosen === 'auto' && skipsProof && isDerived ? 'local-search' : chosen;
    const own = { timeLimit, from, method, skipsProof, seed: seed + this.runs++, plugins: isDerived ? [] : plugins };
    const onWarning = (message: string): void => this.warn(message);
    const plan = await solveChecked(
      instance,
      { ...this.options, ...own, ...(takesFirstPlan && FIRST_PLAN), onWarning },
      now(),
    );
    if (!isDerived) this.accepted.add(plan);
    return plan;
  }

  async review(instance: Instance, candidate: Plan): Promise<Plan | undefined> {
    const holding = repriced(instance, candidate);
    if (holding && (this.accepted.has(candidate) || !hasPlugins(instance, this.options))) return this.accept(holding);
    const plan = atPricesOf(instance, candidate);
    if (this.remaining() === 0 || verify(instance, plan, { ignoreChannels: true }).faults.length > 0) return undefined;
    const reviewed = (await review(instance, plan, this.options, true, this.remaining())).plan;
    return reviewed && this.accept(atPricesOf(instance, reviewed));
  }

  async solveJointly(task: JointTask): Promise<JointResult> {
    const seconds = Math.min(task.seconds, this.remaining());
    const overdue = new AbortController();
    const end = (): void => overdue.abort();
    const timer = setTimeout(end, Math.min(1000 * seconds + GRACE_MS, 1000 * this.remaining()));
    this.options.signal?.addEventListener('abort', end);
    try {
      return await this.pool.run({ task, deadline: now() + 1000 * seconds }, { signal: overdue.signal });
    } catch (error) {
      if (!overdue.signal.aborted) this.warn(`a model of all periods failed, and the run goes on: ${messageOf(error)}`);
      return {};
    } finally {
      clearTimeout(timer);
      this.options.signal?.removeEventListener('abort', end);
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private accept(plan: Plan): Plan {
    this.accepted.add(plan);
    return plan;
  }

  /** Each period's run has the same things to say of the network. */
  private warn(message: string): void {
    if (!this.warnings.has(message)) this.options.onWarning?.(message);
    this.warnings.add(message);
  }
}
