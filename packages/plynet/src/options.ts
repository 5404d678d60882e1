import type { Plan } from '@plynet/model';
import { z } from 'zod';
import { METHODS, type MethodName } from './names.ts';
import type { Account } from './run/accounts.ts';

/** A built-in name, a path or a package, with the options for its default export. */
export type ModuleChoice = string | { module: string; options?: Record<string, unknown> };

export interface Config {
  format?: 'plynet-config/1';
  method?: MethodName;
  /** Seconds of wall-clock time; 60 unless given. */
  timeLimit?: number;
  /** Stops once the proven gap is at most this fraction. */
  gap?: number;
  threads?: number;
  seed?: number;
  /** Ends a search after this many moves. With one thread, a run of `local-search` then repeats exactly. */
  iterations?: number;
  backend?: ModuleChoice | { lp?: ModuleChoice; mip?: ModuleChoice };
  plugins?: ModuleChoice[];
  /** Seconds that one call of a plugin may take; 10 unless given. */
  pluginTimeout?: number;
  /** Cut families to leave out. */
  skipCuts?: string[];
}

/** The best of a run so far. A field is missing until there is a plan or a bound. */
export interface Progress {
  seconds: number;
  cost?: number;
  lowerBound?: number;
  gap?: number;
  /** The stage that made this step. */
  stage?: string;
}

export interface SolveOptions extends Config {
  /** A plan to start from. One of an earlier instance is repriced, and repaired where it no longer holds. */
  from?: Plan;
  /** A plan known to be right. The run fails as soon as a cut, a fixing or a bound excludes it. */
  checkBounds?: Plan;
  /** Ends the run, which then returns the best plan so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onWarning?: (message: string) => void;
}

/** The library's options, and those that only the commands have. */
export interface RunOptions extends SolveOptions {
  /** Told at the end what each stage has cost and gained. */
  onAccounts?: (accounts: Account[]) => void;
  /** Where no bound is wanted, `auto` gives all threads to the search. */
  skipsProof?: boolean;
}

const moduleChoice = z.union([
  z.string().min(1),
  z.strictObject({ module: z.string().min(1), options: z.record(z.string(), z.unknown()).optional() }),
]);

/** Timers overflow past 24 days. */
const seconds = z.number().positive().max(2_000_000);

export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal('plynet-config/1').optional(),
  method: z.enum(METHODS).optional(),
  timeLimit: seconds.optional(),
  gap: z.number().min(0).max(1).optional(),
  threads: z.int().min(1).max(256).optional(),
  seed: z.int().optional(),
  iterations: z.int().min(0).optional(),
  backend: z
    .union([...moduleChoice.options, z.strictObject({ lp: moduleChoice.optional(), mip: moduleChoice.optional() })])
    .optional(),
  plugins: z.array(moduleChoice).max(100).optional(),
  pluginTimeout: seconds.optional(),
  skipCuts: z.array(z.string()).optional(),
}) satisfies z.ZodType<Config>;

/** Gives a `plynet.config.mjs` its types. */
export function defineConfig(config: Config): Config {
  return config;
}
