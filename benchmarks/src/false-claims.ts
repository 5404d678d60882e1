// Checks the claims of every proving method against known plans, on random instances. Build first.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { OPTIMAL_GAP } from '@plynet/model';
import { loadMethods } from '@plynet/tools/methods';
import { replayedClock } from './false-claims/clock.ts';
import { drawInstance } from './false-claims/instances.ts';
import { costOf, faultsOf, playRound, type Result } from './false-claims/round.ts';
import { PROVING_METHODS, perform } from './false-claims/trial.ts';

const { values } = parseArgs({
  options: {
    runs: { type: 'string', default: '2000' },
    'first-seed': { type: 'string', default: '1' },
    'thread-share': { type: 'string', default: '0.04' },
    out: { type: 'string', default: join(tmpdir(), 'plynet-false-claims') },
    replay: { type: 'string' },
  },
});
const COMMAND = 'npx tsx benchmarks/src/false-claims.ts';

/** What is counted of each method's runs. A check is sharp only where a claim comes close to a plan. */
const COLUMNS: Record<string, (result: Result) => boolean> = {
  Runs: () => true,
  'On threads': ({ trial }) => trial.threads !== undefined,
  'With a bound': ({ claims }) => claims.bound > 0,
  'Proved the optimum': ({ claims, best }) => claims.bound >= costOf(best) * (1 - OPTIMAL_GAP),
  'Proved infeasible': ({ claims }) => claims.infeasible,
  Faulty: ({ faults }) => faults.length > 0,
};

const methods = await loadMethods();
const isClean = values.replay ? await replay(values.replay) : await check();
process.exitCode = isClean ? 0 : 1;

async function check(): Promise<boolean> {
  const runs = numberOf('runs');
  const threadShare = numberOf('thread-share');
  const tests = Object.values(COLUMNS);
  const counts = Object.fromEntries(PROVING_METHODS.map((method) => [method, tests.map(() => 0)]));
  let done = 0;
  let faulty = 0;
  let seed = numberOf('first-seed');
  for (; done < runs; seed++) {
    for (const result of await playRound(await drawInstance(seed, methods), seed, methods, threadShare)) {
      done++;
      for (const [c, holds] of tests.entries()) if (holds(result)) counts[result.trial.method][c]++;
      if (result.faults.length === 0) continue;
      faulty++;
      report(result);
    }
    if (seed % 10 === 0) console.error(`seed ${seed}: ${done} runs, ${faulty} faulty`);
  }
  console.log(`| Method | ${Object.keys(COLUMNS).join(' | ')} |\n| --- |${' ---: |'.repeat(tests.length)}`);
  for (const [method, row] of Object.entries(counts)) console.log(`| \`${method}\` | ${row.join(' | ')} |`);
  const { user, system } = process.cpuUsage();
  const minutes = ((user + system) / 60e6).toFixed(1);
  console.log(`\n${faulty} of ${done} runs were faulty, in ${minutes} CPU minutes. The next seed is ${seed}.`);
  return faulty === 0;
}

function numberOf(flag: 'runs' | 'first-seed' | 'thread-share'): number {
  const value = Number(values[flag]);
  if (!(value >= 0)) throw new Error(`--${flag} must be a number of at least 0`);
  return value;
}

function report(result: Result): void {
  const { method, seed, instance } = result.trial;
  const folder = join(values.out, `${seed}-${method}`);
  mkdirSync(folder, { recursive: true });
  const files = { 'run.json': result, 'instance.json': instance, 'best.plan.json': result.best };
  for (const [name, data] of Object.entries(files)) if (data) writeFileSync(join(folder, name), JSON.stringify(data));
  console.log(`Seed ${seed}, ${method}: ${result.faults[0]}\n  Replay it with: ${COMMAND} --replay ${folder}`);
}

/** A run in this thread repeats step by step, on the readings of its clock. One on threads is only tried again. */
async function replay(folder: string): Promise<boolean> {
  const { trial, readings, best }: Result = JSON.parse(readFileSync(join(folder, 'run.json'), 'utf8'));
  const claims = await perform(trial, methods, replayedClock(readings));
  const faults = faultsOf(claims, best);
  console.log(faults.length > 0 ? faults.join('\n') : `No fault: cost ${costOf(claims.plan)}, bound ${claims.bound}`);
  return faults.length === 0;
}
