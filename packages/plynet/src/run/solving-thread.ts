import type { MethodContext } from '@plynet/method';
import { Pool, workerFile } from '@plynet/pool';
import type { Modules } from '../modules.ts';

export interface SolvingData {
  backend: Modules['backend'];
  /** The URL of the method's worker module. */
  worker: string;
  data: unknown;
}

/** A method imports no solver, so the run starts the threads in which it needs one. */
export function solvingThreadOn(backend: Modules['backend']): MethodContext['solvingThread'] {
  return (worker, data) => {
    const given: SolvingData = { backend, worker: worker.href, data };
    return new Pool(workerFile(import.meta.url, 'solving'), { threads: 1, data: given });
  };
}
