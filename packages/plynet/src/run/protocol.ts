import type { MessagePort } from 'node:worker_threads';
import type { HardwareCut, SharedPath } from '@plynet/method';
import type { Report } from '@plynet/method/host';
import type { Instance, Plan } from '@plynet/model';
import type { Modules } from '../modules.ts';
import type { HalfName } from './auto.ts';
import type { StageName } from './stages.ts';

/** What every thread of a run knows from its start. */
export interface RunData extends Modules {
  instance: Instance;
  pluginTimeout: number;
  iterations?: number;
  skipCuts: string[];
  witness?: Plan;
}

/** One stage, or one half of `auto`. */
export type Job = StageName | HalfName;

/** A job to run, or a plan to put before the plugins. */
export type Work = { job: Job; threads: number; acceptsEqualCost?: boolean } | { review: Plan; repair: boolean };

export interface Task {
  work: Work;
  seed: number;
  variant: number;
  /** On the clock of `now`. */
  deadline: number;
  port: MessagePort;
  /** Shared memory, indexed by `Flag`. It reaches a thread that is busy in a solver, which a message does not. */
  flags: Int32Array;
}

export const Flag = {
  stop: 0,
  /** How many updates the run has posted. */
  updates: 1,
  /** One more than the index of the plugin that is being called, or 0. */
  plugin: 2,
  /** How many calls of plugins have begun. */
  calls: 3,
} as const;

/** From the run to a task. The plan is JSON text, which costs a task nothing until it wants the plan. */
export interface Update {
  best?: { cost: number; plan: string };
  bound?: number;
  cuts?: HardwareCut[];
  paths?: SharedPath[];
}

/** From a task to the run. */
export type Message =
  | Report
  | { type: 'started' }
  /** What the task finds from here on is this stage's. */
  | { type: 'stage'; stage: StageName }
  | { type: 'faulty plan'; faults: string[] }
  | { type: 'plugins'; names: string[] }
  | { type: 'objections'; objections: string[] }
  | { type: 'fatal'; isInput: boolean; message: string };

/** Milliseconds, the same in every thread. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}
