import { FalseBoundError, type MethodContext, type SolvingThread } from '@plynet/method';
import { Pool, sharedArray, workerFile } from '@plynet/pool';
import type { Modules } from '../modules.ts';
import { now } from './protocol.ts';

export interface SolvingData {
  backend: Modules['backend'];
  /** The URL of the method's worker module. */
  worker: string;
  data: unknown;
}

export interface SolvingTask {
  task: unknown;
  /** On the clock of `now`. */
  deadline: number;
  /** Its one entry becomes 1 when the task must end. */
  stop: Int32Array;
}

/** An error loses its class between threads. */
export type Answer = { result: unknown } | { falseBound: string };

/** How often a thread that waits for another looks whether it has been told to stop. */
const WATCH_MILLISECONDS = 20;

/** A method imports no solver, so the run starts the threads in which it needs one. */
export function solvingThreadOn(backend: Modules['backend']): MethodContext['solvingThread'] {
  return <Task, Result>(worker: URL, data: unknown): SolvingThread<Task, Result> => {
    const given: SolvingData = { backend, worker: worker.href, data };
    const pool = new Pool<SolvingTask, Answer>(workerFile(import.meta.url, 'solving'), { threads: 1, data: given });
    return {
      async run(task, clock) {
        const stop = sharedArray(Int32Array, 1);
        const watch = setInterval(() => clock.shouldStop() && Atomics.store(stop, 0, 1), WATCH_MILLISECONDS);
        try {
          const answer = await pool.run({ task, deadline: now() + 1000 * clock.remaining(), stop }, { retries: 1 });
          if ('falseBound' in answer) throw new FalseBoundError(answer.falseBound);
          return answer.result as Result;
        } finally {
          clearInterval(watch);
        }
      },
      close: () => pool.close(),
    };
  };
}
