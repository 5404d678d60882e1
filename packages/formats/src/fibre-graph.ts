import { type Graph, graphOf } from '@plynet/graph';
import type { SiteNetwork } from './site-network.ts';

/** Sites as nodes and fibres as edges, both in their order. */
export interface FibreGraph {
  graph: Graph;
  /** By fibre. */
  km: number[];
  indexOf(site: string): number;
}

export function fibreGraph({ sites, fibres }: Pick<SiteNetwork, 'sites' | 'fibres'>): FibreGraph {
  const indices = new Map(sites.map((site, v) => [site.name, v]));
  const indexOf = (site: string): number => indices.get(site) ?? -1;
  const edges = fibres.map(({ ends }) => ({ from: indexOf(ends[0]), to: indexOf(ends[1]) }));
  return { graph: graphOf(sites.length, edges), km: fibres.map((fibre) => fibre.km ?? 0), indexOf };
}
