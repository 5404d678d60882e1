import { exposures, type Failure, isProtected, matricesOf, type Network, sum } from '@plynet/model';
import { groupBy } from '../group.ts';
import { tidy } from '../numbers.ts';
import { sitesOf } from '../plan-view.ts';
import { type Cure, cureOf } from './cure.ts';
import { type Risk, risksOf } from './risks.ts';

/** One thing whose loss leaves protected demands no way at all, so that no plan can save them. */
export interface WeakPoint extends Pick<Risk, 'kind' | 'id'> {
  demands: string[];
  /** Of those demands, in the base unit. */
  traffic: number;
  cure?: Cure;
}

export interface Exposure {
  /** Most traffic first. */
  weakPoints: WeakPoint[];
  /** How many protected demands one of the instance's failures cuts at their own end. */
  atOwnEnds: number;
}

/** The fibres, ducts and transit sites that can cut a protected demand, whether or not the instance lets them fail. */
export function exposureOf(whole: Network): Exposure {
  const matrices = matricesOf(whole);
  const demands = whole.demands.filter((_, k) => matrices.some((matrix) => isProtected(matrix.demands[k])));
  if (demands.length === 0) return { weakPoints: [], atOwnEnds: 0 };
  const network = { ...whole, demands };
  const sites = sitesOf(network);
  const isAtOwnEnd = (k: number, failure: Pick<Failure, 'links' | 'nodes'>): boolean =>
    [demands[k].from, demands[k].to].some((end) => liesAt(network, sites, sites[end], failure));
  const risks = risksOf(network, sites);
  const cuts = exposures({
    ...network,
    failures: risks.map(({ links, nodes }) => ({ id: '', kind: 'group', links, nodes })),
  }).flatMap((own, k) => own.filter((s) => !isAtOwnEnd(k, risks[s])).map((s) => ({ s, k })));
  const weakPoints = [...groupBy(cuts, ({ s }) => s)].map(([s, own]): WeakPoint => {
    const cut = own.map(({ k }) => demands[k]);
    return {
      kind: risks[s].kind,
      id: risks[s].id,
      demands: cut.map(({ id }) => id),
      traffic: tidy(sum(cut.map(({ amount, layer }) => amount * network.layers[layer].unit))),
      cure: cureOf(network, sites, risks[s], cut),
    };
  });
  return {
    weakPoints: weakPoints.sort((a, b) => b.traffic - a.traffic),
    atOwnEnds: exposures(network).filter((own, k) => own.some((s) => isAtOwnEnd(k, network.failures[s]))).length,
  };
}

/** Whether a failure takes down a node of a site, or nothing but links inside it. */
export function liesAt(
  { links }: Network,
  sites: string[],
  site: string,
  failure: Pick<Failure, 'links' | 'nodes'>,
): boolean {
  const isInside = (e: number): boolean => sites[links[e].from] === site && sites[links[e].to] === site;
  return failure.nodes.some((v) => sites[v] === site) || (failure.nodes.length === 0 && failure.links.every(isInside));
}
