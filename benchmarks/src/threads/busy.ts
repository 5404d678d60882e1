import { readdirSync, readFileSync } from 'node:fs';
import { type Instance, sum } from '@plynet/model';
import type { Config } from '../../../packages/plynet/src/index.ts';
import { solve } from '../built.ts';

const TASKS = '/proc/self/task';
const SAMPLE_MILLISECONDS = 100;
/** The run's limit lies this many times further than the count goes, so that no stage has ended for lack of time. */
const LIMIT_FACTOR = 2;

/**
 * How many threads of a run are running or waiting for a core, on average over the second half of its time. That
 * does not depend on the number of cores. It needs Linux.
 */
export async function busyThreads(
  instance: Instance,
  config: Config,
  seconds: number,
): Promise<{ busy: number; megabytes: number }> {
  const nodeThreads = new Set(readdirSync(TASKS));
  const counts: number[] = [];
  let bytes = 0;
  const signal = AbortSignal.timeout(1000 * seconds);
  const timer = setInterval(() => {
    if (signal.aborted) return;
    counts.push(readdirSync(TASKS).filter((id) => !nodeThreads.has(id) && isRunnable(id)).length);
    bytes = Math.max(bytes, process.memoryUsage.rss());
  }, SAMPLE_MILLISECONDS);
  try {
    await solve(instance, { ...config, timeLimit: LIMIT_FACTOR * seconds, signal });
  } finally {
    clearInterval(timer);
  }
  const later = counts.slice(counts.length >> 1);
  return { busy: sum(later) / later.length, megabytes: bytes / 2 ** 20 };
}

function isRunnable(id: string): boolean {
  try {
    return readFileSync(`${TASKS}/${id}/stat`, 'utf8').includes(') R ');
  } catch {
    // The thread has just ended.
    return false;
  }
}
