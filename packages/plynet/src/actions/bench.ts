import { join, parse } from 'node:path';
import { loadSuite, localExecutor, runSuite, Store } from '@plynet/bench';
import { runnerOf } from '../bench-runner.ts';
import type { ModuleFlags } from '../flags.ts';
import { interruption } from '../interruption.ts';
import { BACKENDS, METHODS, PLUGINS } from '../names.ts';

export interface BenchFlags extends ModuleFlags {
  data?: string;
  out?: string;
  instance?: string[];
  method?: string[];
  seed?: number[];
  timeLimit?: number;
  threads?: number;
  parallel?: number;
  queue?: string;
  fresh?: boolean;
  retry?: boolean;
  updateBest?: boolean;
}

/** As a shell reports a command that Ctrl-C ended. */
const INTERRUPTED = 130;

export async function benchAction(file: string, flags: BenchFlags): Promise<void> {
  const { data, out = `${parse(file).name}-results`, timeLimit, threads, queue = '', retry, updateBest } = flags;
  const runner = flags.queue === undefined ? await runnerOf(flags) : undefined;
  const suite = await loadSuite(file, {
    data,
    limits: { timeLimit, threads },
    seeds: flags.seed,
    instances: flags.instance,
    methods: flags.method,
    known: { methods: METHODS, backends: BACKENDS, plugins: PLUGINS },
    setup: runner?.setup,
  });
  const store = new Store(out, flags.fresh);
  const log = console.error;
  const execute = runner
    ? localExecutor(runner, flags.parallel)
    : (await import('@plynet/bench/queue')).queueExecutor(queue, store.studyId(), log);

  const { rows, overview } = await runSuite(suite, store, execute, { retry, updateBest, signal: interruption(), log });
  console.log(overview);
  log(`Summary written to ${join(out, 'summary.html')} and ${join(out, 'summary.md')}`);
  if (rows.length === suite.runs.length) return;
  log('Interrupted. Run the command again, without --fresh, to go on.');
  process.exitCode = INTERRUPTED;
}
