// What each cut family adds to the LP bound of the node-arc model: alone, and when it is the last one added.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import highs from '@plynet/backend-highs';
import { addOrientation, type CutFamily, cutFamilies, Separators, tighten } from '@plynet/cuts';
import { NodeArcModel } from '@plynet/formulation/node-arc';
import { compile, type Network, readInstance } from '@plynet/model';

const { values } = parseArgs({
  options: {
    data: { type: 'string' },
    // A name that ends in ":1+1" or ":diversified" gives every demand that protection.
    instances: { type: 'string', default: 'polska-uum,pdh-uum,pdh-uum:1+1,polska-ip-wdm,polska-ip-wdm-1+1' },
    'time-limit': { type: 'string', default: '2' },
  },
});
const { data } = values;
if (!data) throw new Error('--data must name the folder that holds the instances');
const names = values.instances.split(',');
const networks = names.map((name) => {
  const [file, protection] = name.split(':') as [string, ('1+1' | 'diversified')?];
  const instance = readInstance(join(data, `${file}.json`));
  return compile({ ...instance, demands: instance.demands.map((demand) => ({ protection, ...demand })) });
});
const backend = await highs();

async function boundOf(network: Network, families: readonly CutFamily[]): Promise<number> {
  const end = performance.now() + 1000 * Number(values['time-limit']);
  const clock = {
    remaining: () => Math.max(0, end - performance.now()) / 1000,
    shouldStop: () => performance.now() > end,
  };
  const model = new NodeArcModel(network, { relaxed: true });
  const space = Object.assign(model, { orientation: addOrientation(model.problem, network, model.hardware) });
  const cuts = new Separators({ ...clock, skipCuts: [], threads: 1 }, space, { families });
  const lp = model.problem.load(backend);
  lp.addRows(cuts.initial());
  const { bound } = await tighten(lp, cuts, clock);
  lp.dispose();
  return bound;
}

async function boundsOf(families: readonly CutFamily[]): Promise<number[]> {
  const bounds: number[] = [];
  for (const network of networks) bounds.push(await boundOf(network, families));
  return bounds;
}

const line = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
const gain = (more: number, less: number): string => `${(100 * (more / less - 1)).toFixed(1).replace('-0.0', '0.0')}`;

const [none, all] = [await boundsOf([]), await boundsOf(cutFamilies)];
line(['Family', ...names]);
line(['---', ...names.map(() => '---:')]);
line(['Bound without cuts', ...none.map((bound) => bound.toFixed(0))]);
line(['Bound with all', ...all.map((bound) => bound.toFixed(0))]);
for (const family of cutFamilies) {
  const [alone, without] = [await boundsOf([family]), await boundsOf(cutFamilies.filter((other) => other !== family))];
  line([`\`${family.name}\``, ...names.map((_, i) => `${gain(alone[i], none[i])} / ${gain(all[i], without[i])}`)]);
}
