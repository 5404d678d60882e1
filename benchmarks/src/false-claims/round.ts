import type { Instance, Plan } from '@plynet/model';
import { exceeds } from '@plynet/tolerances';
import { type Methods, pluginsFor } from '@plynet/tools/methods';
import { Dice, runMethod } from '@plynet/tools/testing';
import { pausingClock } from './clock.ts';
import { type Claims, PROVING_METHODS, perform, type Trial } from './trial.ts';

export interface Result {
  trial: Trial;
  claims: Claims;
  /** What the clock said during the run. */
  readings: number[];
  /** The cheapest plan of any run on the instance. */
  best?: Plan;
  faults: string[];
}

const WITNESS = { iterations: 2000, seconds: 0.4 };
/** Time limits are spread evenly over the logarithm between two of these. */
const SECONDS = { inThread: [0.02, 1.2], onThreads: [0.8, 2] };
const MOST_PAUSES = 3;

/** Runs each proving method on one instance. The cheapest plan so far is the witness of the next, and in the end of all. */
export async function playRound(
  instance: Instance,
  seed: number,
  methods: Methods,
  threadShare: number,
): Promise<Result[]> {
  const dice = new Dice(seed + 0x5eed);
  const plugins = await pluginsFor(instance);
  const search = methods['local-search'];
  const { plan: poor } = await runMethod(search, instance, { ...WITNESS, iterations: 0, seed, plugins });
  let { plan: best }: { plan?: Plan } = await runMethod(search, instance, { ...WITNESS, seed, plugins, from: poor });

  const results: Omit<Result, 'faults'>[] = [];
  for (const method of dice.shuffle([...PROVING_METHODS])) {
    // The relaxation is no method of the library.
    const isOnThreads = dice.chance(threadShare) && method !== 'relaxation';
    const [least, most] = isOnThreads ? SECONDS.onThreads : SECONDS.inThread;
    const seconds = least * (most / least) ** dice.next();
    const pauses = Array.from({ length: dice.between(0, MOST_PAUSES) }, () => ({
      at: (seconds * dice.next()) / 2,
      seconds: (seconds * dice.next()) / MOST_PAUSES,
    }));
    const threads = isOnThreads ? dice.between(2, 4) : undefined;
    // A dearer plan to start from gives a cutoff that must not cut off the witness.
    const from = dice.pick([undefined, poor, poor, best]);
    const trial = { instance, method, seed, seconds, pauses, threads, from, witness: best };
    const readings: number[] = [];
    const claims = await perform(trial, methods, pausingClock(pauses, readings));
    if (costOf(claims.plan) < costOf(best)) best = claims.plan;
    results.push({ trial, claims, readings });
  }
  return results.map((result) => ({ ...result, best, faults: faultsOf(result.claims, best) }));
}

export function faultsOf({ bound, infeasible, faults }: Claims, best: Plan | undefined): string[] {
  if (best && infeasible) return [...faults, `said infeasible, and a plan costs ${best.cost}`];
  if (exceeds(bound, costOf(best))) return [...faults, `proved ${bound}, and a plan costs ${costOf(best)}`];
  return faults;
}

export function costOf(plan: Plan | undefined): number {
  return plan?.cost ?? Infinity;
}
