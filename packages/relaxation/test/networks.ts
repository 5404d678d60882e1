import type { Instance } from '@plynet/model';

/**
 * Routers on optical nodes. `fibres` and `demands` name their sites by letters. A wave costs 10, and a
 * fibre of 100 km costs 100.
 */
export function twoLayers(
  fibres: string,
  demands: string,
  amount: number,
  protection: Instance['demands'][number]['protection'] = 'none',
): Instance {
  const sites = [...new Set(fibres.replaceAll(' ', ''))];
  const link = (id: string, from: string, to: string, design: string): Instance['links'][number] => {
    return { id, ends: [from, to], layers: ['wave'], designs: [design] };
  };
  return {
    format: 'plynet-instance/1',
    layers: [
      { id: 'packet', unit: 1, into: ['wave'] },
      { id: 'wave', unit: 100 },
    ],
    linkDesigns: [
      { id: 'port', cost: 5, capacity: 100 },
      { id: 'fibre', cost: 100, capacity: 4000 },
    ],
    nodes: sites.flatMap((id) => [
      { id, layers: ['packet', 'wave'] },
      { id: `${id}'`, layers: ['wave'] },
    ]),
    links: [
      ...sites.map((id) => link(id, id, `${id}'`, 'port')),
      ...fibres.split(' ').map((id) => ({ ...link(id, `${id[0]}'`, `${id[1]}'`, 'fibre'), km: 100 })),
    ],
    demands: demands.split(' ').map((id) => ({ id, ends: [id[0], id[1]], layer: 'packet', amount, protection })),
  };
}
