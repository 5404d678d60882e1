import { once } from 'node:events';
import { forkRun } from '@plynet/bench';
import { startWorker } from '@plynet/bench/queue';
import { runnerOf } from '../bench-runner.ts';
import type { ModuleFlags } from '../flags.ts';
import { interruption } from '../interruption.ts';

export interface WorkerFlags extends ModuleFlags {
  queue: string;
  parallel?: number;
  stalledAfter?: number;
}

export async function workerAction(flags: WorkerFlags): Promise<void> {
  const runner = await runnerOf(flags);
  const worker = await startWorker(flags.queue, (task, signal) => forkRun(runner, task, signal), {
    parallel: flags.parallel,
    stalledSeconds: flags.stalledAfter,
    log: console.error,
  });
  const refusal = await Promise.race([worker.refused, once(interruption(), 'abort').then(() => undefined)]);
  if (refusal) throw refusal;
  await worker.close();
}
