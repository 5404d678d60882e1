// Start-up time of the built command, and memory over many solves through the built library. Build first.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, ring } from '@plynet/tools/testing';
import { solve } from './built.ts';

const { values } = parseArgs({
  options: { solves: { type: 'string', default: '1000' }, parallel: { type: 'string', default: '2' } },
});
const [solves, parallel] = [Number(values.solves), Number(values.parallel)];
const STEPS = 5;

const helpTimes = Array.from({ length: 21 }, () => {
  const start = performance.now();
  execFileSync(process.execPath, [join(ROOT, 'dist/cli.js'), '--help']);
  return performance.now() - start;
}).sort((a, b) => a - b);
console.log(`plynet --help: ${helpTimes[10].toFixed(0)} ms, the median of 21\n`);

const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(0);
console.log('| Solves | Resident MB | Heap MB | Threads left |\n| ---: | ---: | ---: | ---: |');
for (let step = 1, started = 0; step <= STEPS; step++) {
  const solveInTurn = async (): Promise<void> => {
    while (started < (solves * step) / STEPS) {
      const plan = await solve(ring(), { method: 'local-search', threads: 1, iterations: 10, seed: started++ });
      if (plan.cost === undefined) throw new Error('a solve found no plan');
    }
  };
  await Promise.all(Array.from({ length: parallel }, solveInTurn));
  const { rss, heapUsed } = process.memoryUsage();
  const { workers } = process.report.getReport() as { workers: unknown[] };
  console.log(`| ${started} | ${megabytes(rss)} | ${megabytes(heapUsed)} | ${workers.length} |`);
}
