import { DisjointPairs, ShortestPaths } from '@plynet/graph';
import { type FailureKind, fibresFail } from './failures.ts';
import { type FibreGraph, fibreGraph } from './fibre-graph.ts';
import type { SiteDemand, SiteNetwork } from './site-network.ts';

/** The lengths, in km, of the ways that a network's demands can take over its fibres. */
export class Ways {
  /** By demand. */
  readonly shortest: Float64Array;
  readonly pairs: DisjointPairs;
  private readonly fibres: FibreGraph;

  constructor(network: SiteNetwork, failures?: FailureKind[]) {
    this.fibres = fibreGraph(network);
    this.shortest = shortestWaysOf(network.demands, this.fibres);
    this.pairs = new DisjointPairs(this.fibres.graph, this.fibres.km, risksOf(network, this.fibres, failures));
  }

  endsOf({ ends }: SiteDemand): [number, number] {
    return [this.fibres.indexOf(ends[0]), this.fibres.indexOf(ends[1])];
  }
}

/** By demand, in km, with one search from each site. */
function shortestWaysOf(demands: SiteDemand[], { graph, km, indexOf }: FibreGraph): Float64Array {
  const bySource = graph.out.map((): number[] => []);
  for (const [k, { ends }] of demands.entries()) bySource[indexOf(ends[0])].push(k);
  const paths = new ShortestPaths(graph);
  const shortest = new Float64Array(demands.length);
  for (const [source, members] of bySource.entries()) {
    if (members.length > 0) paths.grow(source, km);
    for (const k of members) shortest[k] = paths.distance[indexOf(demands[k].ends[1])];
  }
  return shortest;
}

/** Each failure as the fibres that it makes useless. */
function risksOf(network: SiteNetwork, { graph }: FibreGraph, kinds: FailureKind[] = ['links']): number[][] {
  const fibresAt = (site: number): number[] => Array.from(graph.out[site], (arc) => arc >> 1);
  const byDuct = new Map<string, number[]>();
  const add = (ducts: string[] | undefined, fibres: number[]): void => {
    for (const duct of ducts ?? []) if (!byDuct.get(duct)?.push(...fibres)) byDuct.set(duct, [...fibres]);
  };
  for (const [e, fibre] of network.fibres.entries()) add(fibre.ducts, [e]);
  for (const [v, site] of network.sites.entries()) add(site.ducts, fibresAt(v));

  const risks = [...byDuct.values()];
  if (fibresFail(kinds)) for (const e of network.fibres.keys()) risks.push([e]);
  if (kinds.includes('nodes')) for (const v of network.sites.keys()) risks.push(fibresAt(v));
  return risks;
}
