import { DisjointPairs, ShortestPaths } from '@plynet/graph';
import { InputError } from '@plynet/model';
import { roundUp } from '@plynet/tolerances';
import { type FailureKind, fibresFail } from './failures.ts';
import { type FibreGraph, fibreGraph } from './fibre-graph.ts';
import { labelOf } from './names.ts';
import type { Notes } from './notes.ts';
import type { Protection, SiteDemand, SiteNetwork } from './site-network.ts';

/** 2 ms of light in fibre. */
const DEFAULT_ALLOWANCE_KM = 400;

/** What the routes of an import must meet. Flags win over a stack's defaults. */
export interface RouteRules {
  /** For demands that state none. */
  protection?: Protection;
  /** What fails, besides ducts. Each link unless given. */
  failures?: FailureKind[];
  /** Limits each demand to this factor of its shortest way, plus the allowance. */
  maxDetour?: number | 'none';
  /** In km. */
  detourAllowance?: number;
}

/**
 * The demands, each with a `maxKm` that allows no more than the detour. A protected one is left its shortest disjoint
 * pair, and a stricter limit of a demand's own stays.
 */
export function limitDetours(network: SiteNetwork, rules: RouteRules, notes: Notes): SiteDemand[] {
  const { maxDetour: factor = 'none', detourAllowance: allowance = DEFAULT_ALLOWANCE_KM } = rules;
  if (factor === 'none' || network.demands.length === 0) return network.demands;
  if (!(factor >= 1 && allowance >= 0)) {
    throw new InputError(`a detour needs a factor of at least 1 and an allowance, not ${factor} and ${allowance} km`);
  }
  const unmeasured = network.fibres.find((fibre) => fibre.km === undefined);
  if (unmeasured) {
    throw new InputError(`a limit on detours needs the fibres' lengths, and ${labelOf(unmeasured)} has none`);
  }
  notes.add(
    'assumed',
    `no route is longer than ${factor} times its shortest way plus ${allowance} km; --max-detour none lifts the limit`,
  );

  const fibres = fibreGraph(network);
  const shortestWays = shortestWaysOf(network.demands, fibres);
  const pairs = new DisjointPairs(fibres.graph, fibres.km, risksOf(network, fibres, rules.failures));
  return network.demands.map((demand, k) => {
    const [from, to] = demand.ends.map(fibres.indexOf);
    const ownLimit = demand.maxKm ?? Infinity;
    const limit = roundUp(factor * shortestWays[k] + allowance);
    if (limit >= ownLimit) return demand;
    if ((demand.protection ?? rules.protection ?? 'none') === 'none') return { ...demand, maxKm: limit };

    const pair = pairs.shortest(from, to, limit);
    if (!pair) {
      notes.add(
        'warning',
        'protected demands have no limit on detours, as no two disjoint ways were found',
        labelOf(demand),
      );
      return demand;
    }
    const maxKm = Math.min(ownLimit, Math.max(limit, roundUp(pair.longer)));
    if (maxKm > limit) {
      const example = `${labelOf(demand)} ${maxKm} km`;
      notes.add('assumed', 'a longer limit where a protected demand needs it for two disjoint ways', example);
    }
    return { ...demand, maxKm };
  });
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
