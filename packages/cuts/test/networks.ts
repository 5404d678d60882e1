import highs from '@plynet/backend-highs';
import { addHardware } from '@plynet/formulation';
import { Problem } from '@plynet/lp';
import { compile, type Instance } from '@plynet/model';
import { addOrientation, type CutContext, type CutFamily, type CutSpace, Separators, tighten } from '../src/index.ts';

export const backend = await highs();
export const context: CutContext & { remaining(): number } = {
  skipCuts: [],
  threads: 1,
  shouldStop: () => false,
  remaining: () => 600,
};

/** A one-layer network. `links` and `demands` name their ends by letters, as in 'AB BC'. Each module costs 1. */
export function oneLayer(
  links: string,
  demands: string,
  { amount = 1, capacity = 100, protection = 'none' as Instance['demands'][number]['protection'] } = {},
): Instance {
  const ends = (text: string): [string, string] => [text[0], text[1]];
  return {
    format: 'plynet-instance/1',
    layers: [{ id: 'l', unit: 1 }],
    linkDesigns: [{ id: 'module', cost: 1, capacity }],
    nodes: [...new Set(links.replaceAll(' ', ''))].map((id) => ({ id, layers: ['l'] })),
    links: links.split(' ').map((id) => ({ id, ends: ends(id), layers: ['l'], designs: ['module'] })),
    demands: demands.split(' ').map((id) => ({ id, ends: ends(id), layer: 'l', amount, protection })),
  };
}

export function allPairs(letters: string): string {
  return [...letters].flatMap((a, i) => [...letters.slice(i + 1)].map((b) => a + b)).join(' ');
}

export function spaceOf(instance: Instance, isOriented = false): { problem: Problem; space: CutSpace } {
  const [network, problem] = [compile(instance), new Problem()];
  const hardware = addHardware(problem, network);
  const orientation = isOriented ? addOrientation(problem, network, hardware) : undefined;
  return { problem, space: { network, hardware, orientation } };
}

/** The bound of the hardware rows with all the cuts that some families find. */
export async function boundWith(
  families: CutFamily[],
  { problem, space }: ReturnType<typeof spaceOf>,
): Promise<number> {
  const cuts = new Separators(context, space, { families });
  const model = problem.load(backend);
  model.addRows(cuts.initial());
  const { bound } = await tighten(model, cuts, context, { patience: 200 });
  model.dispose();
  return bound;
}

/** The point with one module on each of the named links. */
export function pointWith({ problem, space }: ReturnType<typeof spaceOf>, links: string): Float64Array {
  const point = new Float64Array(problem.columns.length);
  for (const [e, { id }] of space.network.links.entries()) {
    if (links.split(' ').includes(id)) point[space.hardware.linkDesigns[e][0]] = point[space.hardware.linkUsed[e]] = 1;
  }
  return point;
}
