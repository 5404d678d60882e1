import type { Network } from '@plynet/model';
import { groupBy } from '../group.ts';

/** What goes down together. A duct is one of the instance's failure groups. */
export interface Risk {
  kind: 'fibre' | 'duct' | 'site';
  id: string;
  links: number[];
  nodes: number[];
}

export function risksOf({ links, nodes, failures }: Network, sites: string[]): Risk[] {
  const fibres = [...links.keys()].filter((e) => sites[links[e].from] !== sites[links[e].to]);
  // A group of one link says no more than that link does.
  const ducts = failures.filter(
    (failure) => failure.kind === 'group' && (failure.links.length > 1 || failure.nodes.length > 0),
  );
  return [
    ...fibres.map((e): Risk => ({ kind: 'fibre', id: links[e].id, links: [e], nodes: [] })),
    ...ducts.map((duct): Risk => ({ ...duct, kind: 'duct' })),
    ...[...groupBy(nodes.keys(), (v) => sites[v])].map(
      ([id, own]): Risk => ({ kind: 'site', id, links: [], nodes: own }),
    ),
  ];
}
