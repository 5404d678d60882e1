// What a second thread gives each stage, and how many of many threads a run keeps busy. Build first.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Instance, readInstance } from '@plynet/model';
import { busyThreads } from './threads/busy.ts';
import { raceOf } from './threads/race.ts';

const { values } = parseArgs({
  options: {
    data: { type: 'string' },
    seconds: { type: 'string', default: '14' },
    threads: { type: 'string', default: '16' },
    only: { type: 'string', default: '' },
  },
});
const { data, only } = values;
if (!data) throw new Error('Name the data folder with --data FOLDER');
const [seconds, threads] = [Number(values.seconds), Number(values.threads)];

/** "NAME at 90%" has that limit on utilisation, which keeps `benders` to its own tree on one layer. */
const instanceOf = (title: string): Instance => {
  const [name, percent] = title.split(' at ');
  const instance = readInstance(join(data, `${name}.json`));
  if (percent) instance.layers[0].utilisation = Number.parseFloat(percent) / 100;
  return instance;
};

const STAGES = [
  { stage: 'local-search', shared: 'Plans', instance: 'germany50-ip-wdm' },
  { stage: 'relaxation', shared: 'The two shares', instance: 'germany50-ip-wdm-1+1' },
  { stage: 'exact', shared: 'Pricing', instance: 'nobel-germany-ip-wdm-1+1' },
  { stage: 'benders', shared: "The tree's nodes", instance: 'polska-uum at 90%' },
  { stage: 'state checks', shared: 'States', instance: 'nobel-germany-backbone' },
];
const RUNS = [
  { method: 'auto', instance: 'germany50-uum' },
  { method: 'auto', instance: 'nobel-eu-ip-wdm-1+1' },
  { method: 'benders', instance: 'polska-uum at 90%' },
] as const;
/** On a small machine, many threads take this long to start and to reach their work. */
const SECONDS_FOR_A_COUNT = 2 * seconds;

console.log('| Stage | Threads share | Instance | One thread reaches | In | Two threads in | Speed-up |');
console.log('| --- | --- | --- | ---: | ---: | ---: | ---: |');
for (const { stage, shared, instance } of STAGES.filter(({ stage }) => stage.includes(only))) {
  const { goal, one, two } = await raceOf(stage, instanceOf(instance), seconds);
  const [time, speedUp] = two ? [`${two.toFixed(1)} s`, (one / two).toFixed(2)] : [`over ${seconds} s`, 'none'];
  console.log(`| \`${stage}\` | ${shared} | ${instance} | ${goal} | ${one.toFixed(1)} s | ${time} | ${speedUp} |`);
}

console.log(`\n| Method | Instance | Busy of ${threads} threads | Memory |\n| --- | --- | ---: | ---: |`);
for (const { method, instance } of RUNS.filter(({ method }) => method.includes(only))) {
  const { busy, megabytes } = await busyThreads(instanceOf(instance), { method, threads }, SECONDS_FOR_A_COUNT);
  console.log(`| \`${method}\` | ${instance} | ${busy.toFixed(1)} | ${megabytes.toFixed(0)} MB |`);
}
