// The speed-up of checking and separating all failure states on a pool, against one thread.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { failureStates, Separators } from '@plynet/cuts';
import { addHardware } from '@plynet/formulation';
import { Problem } from '@plynet/lp';
import { compile, readInstance } from '@plynet/model';

const { values } = parseArgs({
  options: {
    data: { type: 'string' },
    instance: { type: 'string', default: 'germany50-ip-wdm-1+1' },
    threads: { type: 'string', default: '1,2' },
    rounds: { type: 'string', default: '20' },
  },
});
if (!values.data) throw new Error('Name the data folder with --data FOLDER');
const network = compile(readInstance(join(values.data, `${values.instance}.json`)));
const problem = new Problem();
const hardware = addHardware(problem, network);

// Every link is in use, with too little capacity, so that each state needs the search for a metric inequality.
const point = new Float64Array(problem.columns.length);
for (const column of hardware.linkUsed) point[column] = 1;
for (const column of hardware.linkDesigns.flat()) point[column] = 0.25;

const rounds = Number(values.rounds);
console.log(
  '| Threads | Failure states | Cuts a round | Seconds a round | Speed-up |\n| ---: | ---: | ---: | ---: | ---: |',
);
let first: number | undefined;
for (const threads of values.threads.split(',').map(Number)) {
  const context = { threads, skipCuts: [], shouldStop: (): boolean => false };
  const cuts = new Separators(context, { network, hardware }, { families: [failureStates] });
  // Two rounds start the threads and warm them up.
  await cuts.separate(point);
  const found = (await cuts.separate(point)).length;
  const start = performance.now();
  for (let round = 0; round < rounds; round++) await cuts.separate(point);
  const seconds = (performance.now() - start) / 1000 / rounds;
  await cuts.close();
  first ??= seconds;
  const cells = [threads, network.failures.length, found, seconds.toFixed(3), (first / seconds).toFixed(2)];
  console.log(`| ${cells.join(' | ')} |`);
}
