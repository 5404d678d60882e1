import type { Instance } from '../schema.ts';
import { quote } from './faults.ts';

type Layer = Instance['layers'][number];

/** What is valid in an instance, but unlikely to be meant. */
export function warningsOf({ layers, links }: Instance): string[] {
  const withChannels = layers.filter(({ channels }) => channels !== undefined);
  const areApart = (a: Layer, b: Layer): boolean => a !== b && (a.grid === undefined || a.grid !== b.grid);
  const apartOn = (link: Instance['links'][number]): Layer[] => {
    const carried = withChannels.filter(({ id }) => link.layers.includes(id));
    return carried.filter((layer) => carried.some((other) => areApart(layer, other)));
  };
  // Distinct named grids, such as a C and an L band, are apart on purpose.
  const isDoubtful = (apart: Layer[]): boolean => apart.some(({ grid }) => grid === undefined);
  const doubtful = links.filter((link) => isDoubtful(apartOn(link)));
  if (doubtful.length === 0) return [];
  const names = [...new Set(doubtful.flatMap(apartOn))].map(({ id }) => quote(id));
  const others = doubtful.length > 1 ? ` and ${doubtful.length - 1} more` : '';
  return [
    `layers ${names.slice(0, -1).join(', ')} and ${names.at(-1)} have channels on link ${quote(doubtful[0].id)}${others}, ` +
      'but share no spectrum: each may use the same channel of a fibre. ' +
      'Give them one "grid" if they share it, or a "grid" each if they do not',
  ];
}
