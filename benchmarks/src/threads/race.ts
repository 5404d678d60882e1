import highs from '@plynet/backend-highs';
import type { Method } from '@plynet/method';
import { runAlone } from '@plynet/method/host';
import { compile, type Instance } from '@plynet/model';
import { loadMethods } from '@plynet/tools/methods';
import { runMethod } from '@plynet/tools/testing';
import { solvingThreadOn } from '../../../packages/plynet/src/run/solving-thread.ts';
import { solve } from '../built.ts';
import { ROUNDS, stateChecks } from './state-checks.ts';

/** Told each better result of a run, higher being better. True ends the run. */
type Watch = (score: number) => boolean;
type Runner = (threads: number, seconds: number, watch: Watch) => Promise<void>;

const WARM_UP_SECONDS = 2;
const HIGHS = { module: 'highs', options: {} };
const methods = await loadMethods();

/** The cost, bound or count of rounds that one thread reaches in some seconds, and when one and two threads get there. */
export async function raceOf(
  stage: string,
  instance: Instance,
  seconds: number,
): Promise<{ goal: number; one: number; two?: number }> {
  const run =
    stage === 'local-search'
      ? searchOn(instance)
      : await proofOn(stage === 'state checks' ? stateChecks : methods[stage], instance);
  await run(1, WARM_UP_SECONDS, () => false);
  const timed = async (threads: number, goal: number): Promise<{ score: number; seconds: number }> => {
    const start = performance.now();
    let last = { score: -Infinity, seconds: 0 };
    await run(threads, seconds, (score) => {
      if (last.score < goal && score > last.score) last = { score, seconds: (performance.now() - start) / 1000 };
      return last.score >= goal;
    });
    return last;
  };
  const one = await timed(1, Infinity);
  if (one.score === -Infinity) throw new Error(`${stage} has no result on ${instance.name} in ${seconds} s`);
  const two = await timed(2, one.score);
  return { goal: Math.abs(one.score), one: one.seconds, two: two.score >= one.score ? two.seconds : undefined };
}

function searchOn(instance: Instance): Runner {
  return async (threads, timeLimit, watch) => {
    const stop = new AbortController();
    const onProgress = ({ cost = Infinity }): unknown => watch(-cost) && stop.abort();
    await solve(instance, { method: 'local-search', threads, timeLimit, onProgress, signal: stop.signal });
  };
}

/** The stage by itself, from the same plan each time. */
async function proofOn(method: Method, instance: Instance): Promise<Runner> {
  const { plan: from } = await runMethod(methods['local-search'], instance, { seconds: WARM_UP_SECONDS });
  const backend = await highs();
  return async (threads, seconds, watch) => {
    const end = performance.now() + 1000 * seconds;
    let isDone = false;
    await runAlone(method, compile(instance), {
      backends: { lp: backend, mip: backend },
      solvingThread: solvingThreadOn({ lp: HIGHS, mip: HIGHS }),
      seed: 1,
      threads,
      from,
      remaining: () => Math.max(0, end - performance.now()) / 1000,
      shouldStop: () => isDone || performance.now() >= end,
      onReport(report) {
        if (report.type === 'bound') isDone ||= watch(report.bound);
        if (report.type === 'finding' && report.name === ROUNDS) isDone ||= watch(report.value);
      },
    });
  };
}
