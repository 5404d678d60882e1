import { createHash } from 'node:crypto';
import { PathModel, PathSet, PlanModel } from '@plynet/formulation';
import { type IndexedRoute, InputError, type Network } from '@plynet/model';

/** The line that says that the model assigns channels. */
const SLOTS = '@slots';

const fingerprintOf = (data: unknown): string =>
  createHash('sha256').update(JSON.stringify(data)).digest('hex').slice(0, 16);

/** The comment lines that tie a model file to its instance and record the paths of its columns. */
export function legendOf({ model: { network, paths }, slots }: PlanModel): string[] {
  const { groomingPaths, routes, stateRoutes } = paths;
  const legs = ({ hops, backup }: Pick<IndexedRoute, 'hops' | 'backup'>): string =>
    backup ? `${hops} ${backup}` : `${hops}`;
  const lines = [
    ...groomingPaths
      .slice(network.existing.groomingPaths.length)
      .map(({ layer, from, hops }) => `@path ${layer} ${from} ${hops}`),
    ...routes.map((route) => `@route ${route.demand} ${legs(route)}`),
    ...stateRoutes.map((route) => `@state ${route.state} ${route.demand} ${legs(route)}`),
    ...(slots ? [SLOTS] : []),
  ];
  return [`@instance ${fingerprintOf(network.instance)} ${fingerprintOf(lines)}`, ...lines];
}

/** The model that a file was written for, with its columns in the same order. */
export function modelInLegend(network: Network, text: string, file: string): PlanModel {
  const [head, ...lines] = [...text.matchAll(/^[\\*] (@.*?)\s*$/gm)].map((match) => match[1]);
  const [tag, instance, contents] = head?.split(' ') ?? [];
  if (tag !== '@instance')
    throw new InputError(`${file}: is not a model that "plynet export" wrote, or its comments were removed`);
  if (instance !== fingerprintOf(network.instance))
    throw new InputError(`${file}: was exported from another instance, or from an earlier state of this one`);
  if (contents !== fingerprintOf(lines)) throw new InputError(`${file}: its list of paths was changed or cut short`);
  const paths = new PathSet(network);
  for (const line of lines.filter((other) => other !== SLOTS)) {
    const [kind, ...fields] = line.split(' ');
    const [[owner], second, third, fourth] = fields.map((field) => field.split(',').map(Number));
    if (kind === '@path') paths.addGroomingPath(owner, second[0], third);
    else if (kind === '@state') paths.addStateRoute({ state: owner, demand: second[0], hops: third, backup: fourth });
    else paths.addRoute(owner, second, third);
  }
  return new PlanModel(new PathModel(paths), { withSlots: lines.includes(SLOTS) });
}
