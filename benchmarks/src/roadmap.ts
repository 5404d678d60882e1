// A roadmap against a chain of solves that keep hardware and waves, with the same time in all.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { formatGap, formatNumber, periodsOf, withWavesKept } from '@plynet/analysis';
import { type Instance, type Plan, readInstance, verifyRoadmap } from '@plynet/model';
import { solve } from '@plynet/plynet';
import { solveRoadmap } from '../../packages/plynet/src/roadmap/solve-roadmap.ts';

const { values } = parseArgs({
  options: {
    data: { type: 'string' },
    instances: { type: 'string', default: 'nobel-germany-ip-wdm,nobel-eu-coherent' },
    periods: { type: 'string', default: '4' },
    growth: { type: 'string', default: '1.35' },
    discount: { type: 'string', default: '0.1' },
    seconds: { type: 'string', default: '120' },
  },
});
if (values.data === undefined) throw new Error('--data must name the folder that holds the instances');
const [discount, timeLimit] = [Number(values.discount), Number(values.seconds)];

async function chainCost(instances: Instance[]): Promise<number> {
  const periods: Plan[] = [];
  for (const instance of instances) {
    const before = periods.at(-1);
    const next = before ? withWavesKept(instance, before) : instance;
    periods.push(await solve(next, { timeLimit: timeLimit / instances.length }));
  }
  if (periods.some(({ cost }) => cost === undefined)) return NaN;
  return verifyRoadmap(instances, { format: 'plynet-roadmap/1', discount, periods }).cost;
}

console.log('| Instance | Chained solves | Roadmap | Saving | Gap |');
console.log('| --- | ---: | ---: | ---: | ---: |');
for (const name of values.instances.split(',')) {
  const instance = readInstance(join(values.data, `${name}.json`));
  const instances = periodsOf(instance, Number(values.periods), Number(values.growth));
  const chain = await chainCost(instances);
  const { cost = NaN, gap = NaN } = await solveRoadmap(instances, { discount, timeLimit });
  const saving = `${(100 * (1 - cost / chain)).toFixed(2)}%`;
  console.log(`| ${[name, formatNumber(chain), formatNumber(cost), saving, formatGap(gap)].join(' | ')} |`);
}
