import { ShortestPaths } from '@plynet/graph';
import { type IndexedRoute, KM_PER_MS, linkGraph, type Network, sum } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { groupBy } from './group.ts';
import { counted, formatNumber, shareOf, tidy } from './numbers.ts';
import type { PlanView } from './plan-view.ts';
import { printable, textTable } from './text-table.ts';

/** How far a demand travels with nothing down. */
export interface DemandLength {
  /** The shortest way between its ends over all potential links. */
  shortestKm: number;
  /** Of its longest working route. */
  km: number;
  /** Of its working routes, weighted by their amounts. */
  meanKm: number;
  /** Of its longest backup, or of the longest other route where it is diversified; 0 without one. */
  standbyKm: number;
}

export interface Worst {
  demand: string;
  value: number;
}

/** Means are weighted by traffic. Latency is one way, and that of light in the fibres alone. */
export interface Latency {
  meanMs: number;
  worstMs: Worst;
  /** A detour is the km of a route over those of the shortest way. */
  meanDetour: number;
  worstDetour: Worst;
  worstStandbyMs?: Worst;
}

/** A route is absurd beyond this factor of its shortest way, plus these km. */
const ABSURD = { factor: 2, km: 600 };
const MOST_NAMED = 3;

/** By demand. */
export function lengthsOf({ network, solution, walk }: PlanView): DemandLength[] {
  const routesOf = groupBy(solution.routes, (route) => route.demand);
  const shortest = shortestWays(network);
  return network.demands.map(({ from, amount }, k) => {
    const kmOf = (hops: IndexedRoute['hops'] = []): number => tidy(walk(from, hops).km);
    const routes = (routesOf.get(k) ?? []).map((route) => ({ ...route, km: kmOf(route.hops) }));
    const length = { shortestKm: shortest[k], km: 0, meanKm: 0, standbyKm: 0 };
    // Of a diversified demand's routes, the shortest work.
    let left = amount;
    for (const route of routes.sort((a, b) => a.km - b.km)) {
      const working = left > NOISE * amount ? Math.min(left, route.amount) : 0;
      left -= working;
      if (working > 0) length.km = route.km;
      length.meanKm += route.km * shareOf(working, amount);
      length.standbyKm = Math.max(length.standbyKm, working > 0 ? kmOf(route.backup) : route.km);
    }
    return length;
  });
}

function shortestWays(network: Network): number[] {
  const { demands, links } = network;
  const paths = new ShortestPaths(linkGraph(network));
  const km = links.map((link) => link.km);
  const shortest: number[] = [];
  for (const [from, members] of groupBy(demands.keys(), (k) => demands[k].from)) {
    paths.grow(from, km);
    for (const k of members) shortest[k] = tidy(paths.distance[demands[k].to]);
  }
  return shortest;
}

/** 1 where the two ends lie at no distance. */
export function detourOf({ km, shortestKm }: Pick<DemandLength, 'km' | 'shortestKm'>): number {
  return km > 0 && shortestKm > 0 ? km / shortestKm : 1;
}

/** Nothing where no route has a length. */
export function latencyOf(view: PlanView): Latency | undefined {
  const { demands, layers } = view.network;
  const lengths = lengthsOf(view)
    .map((length, k) => ({ ...length, id: demands[k].id, traffic: demands[k].amount * layers[demands[k].layer].unit }))
    .filter(({ traffic }) => traffic > 0);
  if (lengths.every(({ km }) => km === 0)) return undefined;
  type Measure = (length: DemandLength) => number;
  const weighted = (measure: Measure): number => sum(lengths.map((length) => length.traffic * measure(length)));
  const worst = (measure: Measure): Worst => {
    const found = lengths.reduce((most, length) => (measure(length) > measure(most) ? length : most));
    return { demand: found.id, value: measure(found) };
  };
  const trafficKm = weighted(({ meanKm }) => meanKm);
  const standby = worst(({ standbyKm }) => standbyKm / KM_PER_MS);
  return {
    meanMs: trafficKm / weighted(() => 1) / KM_PER_MS,
    worstMs: worst(({ km }) => km / KM_PER_MS),
    meanDetour: detourOf({ km: trafficKm, shortestKm: weighted(({ shortestKm }) => shortestKm) }),
    worstDetour: worst(detourOf),
    ...(standby.value > 0 && { worstStandbyMs: standby }),
  };
}

export function latencyText({ meanMs, worstMs, meanDetour, worstDetour, worstStandbyMs }: Latency): string {
  const rows = [
    ['Latency, ms one way', meanMs, worstMs.value, worstMs.demand],
    ['Detour, × shortest way', meanDetour, worstDetour.value, worstDetour.demand],
    ...(worstStandbyMs ? [['Latency of backups, ms', '', worstStandbyMs.value, worstStandbyMs.demand]] : []),
  ];
  return textTable(['Routes', 'Mean', 'Worst', 'Worst demand'], rows, { left: [0, 3] });
}

/** Names the working routes that no engineer would accept. A demand with a `maxKm` of its own has said what it accepts. */
export function detourWarning(view: PlanView): string | undefined {
  const { demands } = view.network.instance;
  const absurd = lengthsOf(view)
    .map((length, k) => ({ ...length, ...demands[k] }))
    .filter(({ km, shortestKm, maxKm }) => maxKm === undefined && km > ABSURD.factor * shortestKm + ABSURD.km)
    .sort((a, b) => detourOf(b) - detourOf(a));
  if (absurd.length === 0) return undefined;
  const whole = (km: number): string => formatNumber(Math.round(km));
  const named = absurd
    .slice(0, MOST_NAMED)
    .map(({ id, km, shortestKm }) => `"${printable(id)}" runs ${whole(km)} km where ${whole(shortestKm)} would do`);
  const rest = absurd.length > MOST_NAMED ? ', …' : '';
  const who = counted(absurd.length, 'demand takes', 'demands take');
  return `${who} a very long way round: ${named.join(', ')}${rest}. To forbid that, give demands a maxKm, or import with --max-detour`;
}
