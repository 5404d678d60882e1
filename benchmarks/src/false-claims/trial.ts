import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { watchRejections } from '@plynet/method/host';
import type { Instance, Plan } from '@plynet/model';
import { type Methods, pluginsFor } from '@plynet/tools/methods';
import { onClock, ROOT, runMethod } from '@plynet/tools/testing';
import type { solve as solveType } from '../../../packages/plynet/src/index.ts';
import type { MethodName } from '../../../packages/plynet/src/names.ts';
import type { Pause } from './clock.ts';

export const PROVING_METHODS = ['auto', 'exact', 'benders', 'rounding', 'diving', 'plain-mip', 'relaxation'] as const;

/** One run of one method. */
export interface Trial {
  instance: Instance;
  method: (typeof PROVING_METHODS)[number];
  seed: number;
  seconds: number;
  pauses: Pause[];
  /** Where set, the built library runs the method on this many threads. Otherwise it runs in this one. */
  threads?: number;
  from?: Plan;
  witness?: Plan;
}

/** What a run has claimed. */
export interface Claims {
  plan?: Plan;
  bound: number;
  infeasible: boolean;
  /** What went wrong within the run: the witness was cut off, a plan was rejected, or it crashed. */
  faults: string[];
}

export async function perform(trial: Trial, methods: Methods, clock: () => number): Promise<Claims> {
  const faults: string[] = [];
  const stopWatching = watchRejections(([fault]) => faults.push(`the verifier rejected a plan: ${fault}`));
  try {
    const claims = await (trial.threads ? onThreads(trial, faults) : onClock(clock, () => inThread(trial, methods)));
    return { ...claims, faults };
  } catch (error) {
    faults.push(error instanceof Error ? (error.stack ?? error.message) : String(error));
    return { bound: 0, infeasible: false, faults };
  } finally {
    stopWatching();
  }
}

async function inThread(trial: Trial, methods: Methods): Promise<Omit<Claims, 'faults'>> {
  const { instance, method, seed, seconds, from, witness } = trial;
  const plugins = await pluginsFor(instance);
  const { plan, bound, infeasible } = await runMethod(methods[method], instance, {
    seed,
    seconds,
    from,
    witness,
    plugins,
  });
  return { plan, bound, infeasible };
}

async function onThreads(trial: Trial, faults: string[]): Promise<Omit<Claims, 'faults'>> {
  const { solve }: { solve: typeof solveType } = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);
  const { instance, method, seed, seconds, threads, from, witness } = trial;
  const plan = await solve(instance, {
    method: method as MethodName,
    timeLimit: seconds,
    seed,
    threads,
    from,
    checkBounds: witness,
    // A refuted bound and a thread that crashed are told of in these words.
    onWarning: (warning) => /refutes|failed/.test(warning) && faults.push(warning),
  });
  return {
    plan: plan.cost === undefined ? undefined : plan,
    bound: plan.lowerBound ?? 0,
    infeasible: plan.status === 'infeasible',
  };
}
