import { didYouMean, InputError, type Instance } from '@plynet/model';

/** The layer of the routers. Of several that carry no other, it is the first that has demands, unless one is named. */
export function topLayer({ layers, demands }: Instance, named?: string): number {
  const ids = layers.map(({ id }) => id);
  if (named !== undefined && !ids.includes(named)) {
    throw new InputError(`plugin igp: layer: unknown layer ${JSON.stringify(named)}${didYouMean(named, ids)}`);
  }
  const tops = ids.filter((id) => !layers.some(({ into }) => into?.includes(id)));
  return ids.indexOf(named ?? tops.find((id) => demands.some(({ layer }) => layer === id)) ?? tops[0]);
}
