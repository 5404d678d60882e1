import { availableParallelism, totalmem } from 'node:os';
import { extname } from 'node:path';
import type { TransferListItem } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { Turns } from './turns.ts';

/** The worker module `<name>.worker` beside the calling module: TypeScript in a checkout, JavaScript once built. */
export function workerFile(caller: string, name: string): URL {
  return new URL(`./${name}.worker${extname(new URL(caller).pathname)}`, caller);
}

/** About what one thread of a run takes on a large network. */
const BYTES_FOR_A_THREAD = 600 * 2 ** 20;
/** Further searches find nothing new, and each better plan is sent to all of them. */
const MOST_DEFAULT_THREADS = 64;

/** One for each core, as far as half of the memory holds them. A container's limit counts as its memory. */
export function defaultThreads(
  cores = availableParallelism(),
  bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity),
): number {
  // Two are needed to search and prove side by side.
  const held = Math.max(2, Math.floor(bytes / 2 / BYTES_FOR_A_THREAD));
  return Math.min(cores, held, MOST_DEFAULT_THREADS);
}

export interface PoolOptions {
  threads: number;
  /** Cloned once for each thread, which reads it with `poolData`. Shared memory stays shared. */
  data?: unknown;
}

export interface TaskOptions {
  /** Ends the task's thread, and no other task. */
  signal?: AbortSignal;
  transfer?: TransferListItem[];
  /** How often the task is run again after it threw or its thread died. */
  retries?: number;
}

/** Threads that run the default export of one worker module. A pool can be made inside a worker too. */
export class Pool<Task, Result> {
  private readonly piscina: Piscina;
  private readonly filename: string;
  /** Tasks wait here and not in Piscina, which starts no thread for its queue when one is ended or dies. */
  private readonly turns: Turns;
  /** Why the pool takes no more tasks. */
  private ended?: Error;

  constructor(file: URL, { threads, data }: PoolOptions) {
    const fromSource = file.pathname.endsWith('.ts');
    this.filename = new URL(fromSource ? './source-loader.mjs' : './built-loader.cjs', import.meta.url).href;
    this.turns = new Turns(threads);
    // The module is named with each task. Named here, a failure to load it would belong to no task, and end none.
    this.piscina = new Piscina({
      workerData: { file: file.href, data },
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: Infinity,
      // A worker that waits in Atomics cannot serve the ports and pools of its own tasks.
      atomics: 'disabled',
      recordTiming: false,
      execArgv: [],
    });
    this.piscina.on('error', (error: Error) => this.onThreadError(error));
  }

  async run(task: Task, { signal, transfer, retries = 0 }: TaskOptions = {}): Promise<Result> {
    // With a free thread the task is sent before this call returns, so the caller may work on without yielding.
    if (!this.turns.takeIfFree()) await this.turns.wait(signal);
    try {
      if (this.ended) throw this.ended;
      return await this.piscina.run(task, { filename: this.filename, signal, transferList: transfer as never });
    } catch (error) {
      if (this.ended) throw this.ended;
      if (retries === 0 || signal?.aborted) throw error;
    } finally {
      this.turns.giveBack();
    }
    return this.run(task, { signal, retries: retries - 1 });
  }

  /** Runs the tasks side by side, each with one retry, and keeps their order. */
  map(tasks: readonly Task[], signal?: AbortSignal): Promise<Result[]> {
    return Promise.all(tasks.map((task) => this.run(task, { signal, retries: 1 })));
  }

  /** Ends every thread, busy or not. */
  close(): Promise<void> {
    this.ended ??= new Error('the pool is closed');
    return this.piscina.destroy();
  }

  /** A thread without a task has failed: an idle one, which the next task replaces, or one that could not start. */
  private onThreadError(error: Error): void {
    const areTasksStranded = this.turns.taken > 0 && this.piscina.threads.length === 0;
    if (!areTasksStranded) return;
    this.ended ??= error;
    void this.close();
  }
}

/** In a worker: the `data` of its pool. */
export function poolData<Data>(): Data {
  return Piscina.workerData.data;
}
