import type { Backends } from '@plynet/lp';
import type { Network, Plan, Solution, Walk } from '@plynet/model';

/** Instance in, plans and bounds out. A method runs in a worker thread, which is ended if it overruns. */
export interface Method {
  readonly name: string;
  /** Returns when the context says stop, or when the method has nothing more to try. */
  run(context: MethodContext): Promise<void>;
}

export interface Incumbent {
  cost: number;
  solution: Solution;
  /** The same in the same order, with ids and channels. The run always gives it. */
  plan?: Plan;
}

/** A plugin's cut: lower ≤ Σ coefficient · hardware[kind][place][item] ≤ upper. */
export interface HardwareCut {
  terms: { kind: 'nodeDesigns' | 'cards' | 'linkDesigns'; place: number; item: number; coefficient: number }[];
  lower: number;
  upper: number;
}

export type Verdict =
  /** A plugin may have repaired the plan, so `cost` may differ from that of the solution handed in. */
  | { accepted: true; cost: number }
  /** `by: 'verifier'` is the method's own fault. A plugin's rejection rules out this plan, and what its cuts do. */
  | { accepted: false; by: 'verifier' | 'plugin'; objections: string[]; cuts: HardwareCut[] };

/** Whether the plugins allow a path. `demand` is -1 for a grooming path. Answers are remembered. */
export type PathRule = (layer: number, demand: number, walk: Pick<Walk, 'nodes' | 'links' | 'km'>) => boolean;

/** A grooming path on links alone, as one method passes it to the others. */
export interface SharedPath {
  layer: number;
  from: number;
  to: number;
  links: number[];
}

type Clock = Pick<MethodContext, 'remaining' | 'shouldStop'>;

/** A further thread of a method, which has the run's backends and no plugins. Close it after use. */
export interface SolvingThread<Task, Result> {
  /** The task gets the clock's time. It learns of an earlier stop only while this thread waits. */
  run(task: Task, clock: Clock): Promise<Result>;
  close(): Promise<void>;
}

/** Called once in a `SolvingThread`. It returns the function that does a task. */
export type SolvingWorker<Data, Task, Result> = (
  data: Data,
  backends: Backends,
  solvingThread: MethodContext['solvingThread'],
) => (task: Task, clock: Clock) => Promise<Result>;

/** All that a method knows of its run. Every call but `submit` is synchronous, and works inside solver callbacks. */
export interface MethodContext {
  readonly network: Network;
  readonly backends: Backends;
  /** Differs between methods that run side by side. */
  readonly seed: number;
  /** How many others were running the same job when this one began. They need not all go about it alike. */
  readonly variant?: number;
  /** Threads that this method may keep busy, its own included. */
  readonly threads: number;
  /** Starts one thread, on a module whose default export is a `SolvingWorker`. Unset where a method runs outside a run. */
  readonly solvingThread?: <Task, Result>(worker: URL, data: unknown) => SolvingThread<Task, Result>;
  /** Where set, a search paces itself by iterations and not by the clock, so that it repeats exactly. */
  readonly iterations?: number;
  /** Whether any plugin can reject or repair a plan. */
  readonly hasOracles: boolean;
  readonly allowsPath?: PathRule;
  /** A plan known to be right. Where set, a method throws `FalseBoundError` once a cut or a fixing excludes it. */
  readonly witness?: Incumbent;
  /** Cut families to leave out, by name. */
  readonly skipCuts: readonly string[];

  /** Seconds until this method must have returned. */
  remaining(): number;
  /** True once time is up, the gap is closed or the run is aborted. Cheap enough for every iteration. */
  shouldStop(): boolean;

  /** Verifies a solution, asks the plugins, and passes it to the run if it is the best so far. Not cheap. */
  submit(solution: Solution): Promise<Verdict>;
  /** Set where a plugin has a search of its own. It improves the best plan in all the time that the task has left. */
  searchByPlugins?(): Promise<void>;
  /** The cost of the run's best plan, from any method; Infinity without one. Cheap. */
  bestCost(): number;
  /** The run's best plan. Treat it as read-only. */
  incumbent(): Incumbent | undefined;

  /** No plan, over all admissible paths, costs less. The run rounds it up where all costs are whole. */
  reportBound(bound: number): void;
  bestBound(): number;
  /** It is proven that no plan exists. */
  reportInfeasible(reasons: string[]): void;
  /** A figure about the run, for the summary and the plan's `findings`. */
  reportFinding(name: string, value: number): void;

  /** The cuts that plugins have given so far, to any method. The list only grows. */
  oracleCuts(): readonly HardwareCut[];
  sharePaths(paths: SharedPath[]): void;
  /** The paths that other methods have shared so far. The list only grows. */
  sharedPaths(): readonly SharedPath[];
}

/** A cut, a fixing or a bound excludes a plan that is known to be right. It ends the run. */
export class FalseBoundError extends Error {
  override readonly name = 'FalseBoundError';
}

/** The same context, for a phase that may take at most `seconds`. */
export function within(context: MethodContext, seconds: number): MethodContext {
  const end = performance.now() + seconds * 1000;
  return {
    ...context,
    remaining: () => Math.max(0, Math.min(context.remaining(), (end - performance.now()) / 1000)),
    shouldStop: () => context.shouldStop() || performance.now() >= end,
  };
}
