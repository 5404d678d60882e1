import type { Backend } from '@plynet/lp';
import type { MethodContext, SolvingThread, SolvingWorker } from '@plynet/method';

/** Stands in for a method's further threads. They run in this one, so they start at once and are sure to get work. */
export function solvingHere(backend: Backend): MethodContext['solvingThread'] {
  return <Task, Result>(worker: URL, data: unknown): SolvingThread<Task, Result> => {
    const work = import(worker.href).then((module: { default: SolvingWorker<unknown, Task, Result> }) =>
      module.default(structuredClone(data), { lp: backend, mip: backend }, solvingHere(backend)),
    );
    return {
      run: async (task, clock) => structuredClone(await (await work)(structuredClone(task), clock)),
      close: async () => void (await work),
    };
  };
}
