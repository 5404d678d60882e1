import type { Instance, Plan } from '@plynet/model';

/** All that a suite decides about a run. It is data only: no field names a file or a module. */
export interface Settings {
  method: string;
  backend?: string;
  seed: number;
  timeLimit: number;
  gap?: number;
  threads?: number;
  iterations?: number;
  skipCuts?: string[];
  /** Built-in ones, besides those of the machine's configuration. */
  plugins?: string[];
  /** Seconds past the time limit after which the run's process is ended. */
  grace?: number;
}

export interface Task {
  instance: Instance;
  settings: Settings;
}

/** How this machine does a run. It never travels with a task. */
export interface Runner {
  /** A module that calls `serveRun`. */
  module: URL;
  /** Handed to that module as JSON: this machine's configuration. */
  setup?: unknown;
}

export interface Order extends Task {
  setup?: unknown;
}

export type Message = { peakBytes: number } & (
  | { kind: 'alive' }
  | { kind: 'warning'; text: string }
  | { kind: 'done'; plan: Plan; seconds: number }
  | { kind: 'error'; text: string }
);

/** What came of a task, before anything is verified. */
export interface Outcome {
  end: 'done' | 'crashed' | 'overrun';
  plan?: unknown;
  seconds?: number;
  peakBytes?: number;
  messages: string[];
}
