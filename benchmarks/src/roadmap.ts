// A roadmap against a chain of solves that keep hardware and waves, with the same time in all. Build first.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { formatGap, formatNumber, periodsOf, withWavesKept } from '@plynet/analysis';
import { type Instance, type Plan, readInstance, readPlan, readPlanOrRoadmap, verifyRoadmap } from '@plynet/model';
import { plynet } from '@plynet/tools/testing';

const { values } = parseArgs({
  options: {
    data: { type: 'string' },
    instances: { type: 'string', default: 'nobel-germany-ip-wdm,nobel-eu-coherent' },
    periods: { type: 'string', default: '4' },
    growth: { type: 'string', default: '1.35' },
    discount: { type: 'string', default: '0.1' },
    seconds: { type: 'string', default: '120' },
    threads: { type: 'string', default: '2' },
  },
});
if (values.data === undefined) throw new Error('--data must name the folder that holds the instances');
const [discount, timeLimit] = [Number(values.discount), Number(values.seconds)];
const folder = mkdtempSync(join(tmpdir(), 'plynet-roadmap-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** Runs the built command, as threads start far more slowly from source. Returns the file that it has written. */
async function run(command: string, instances: Instance[], seconds: number, ...flags: string[]): Promise<string> {
  const files = instances.map((_, t) => join(folder, `period-${t + 1}.json`));
  for (const [t, file] of files.entries()) writeFileSync(file, JSON.stringify(instances[t]));
  const out = join(folder, 'result.json');
  const limits = ['--time-limit', String(seconds), '--threads', values.threads];
  const { status, stderr } = await plynet(folder, command, ...files, ...limits, ...flags, '--out', out);
  if (status !== 0) throw new Error(stderr);
  return out;
}

async function chainCost(instances: Instance[]): Promise<number> {
  const periods: Plan[] = [];
  for (const instance of instances) {
    const before = periods.at(-1);
    const next = before ? withWavesKept(instance, before) : instance;
    periods.push(readPlan(await run('solve', [next], timeLimit / instances.length)));
  }
  return verifyRoadmap(instances, { format: 'plynet-roadmap/1', discount, periods }).cost;
}

console.log('| Instance | Chained solves | Roadmap | Saving | Gap |');
console.log('| --- | ---: | ---: | ---: | ---: |');
for (const name of values.instances.split(',')) {
  const instance = readInstance(join(values.data, `${name}.json`));
  const instances = periodsOf(instance, Number(values.periods), Number(values.growth));
  const chain = await chainCost(instances);
  const roadmap = await run('roadmap', instances, timeLimit, '--discount', values.discount);
  const { cost = NaN, gap = NaN } = readPlanOrRoadmap(roadmap);
  const saving = `${(100 * (1 - cost / chain)).toFixed(2)}%`;
  console.log(`| ${[name, formatNumber(chain), formatNumber(cost), saving, formatGap(gap)].join(' | ')} |`);
}
