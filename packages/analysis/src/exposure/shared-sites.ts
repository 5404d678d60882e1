import { hasDedicatedProtection, routedAmount } from '@plynet/model';
import { exceeds } from '@plynet/tolerances';
import { groupBy } from '../group.ts';
import type { PlanView } from '../plan-view.ts';
import type { Exposure } from './exposure.ts';

export interface SharedSite {
  site: string;
  demands: string[];
}

/**
 * The transit sites that a plan leads both a demand and its protection through, although there is a way round. It is
 * right to, where the instance does not let sites fail. Most demands first.
 */
export function sharedSitesOf({ network, solution, sites, walk }: PlanView, { weakPoints }: Exposure): SharedSite[] {
  const unavoidable = new Map(
    weakPoints.filter(({ kind }) => kind === 'site').map(({ id, demands }) => [id, new Set(demands)]),
  );
  const found = [...groupBy(solution.routes, (route) => route.demand)].flatMap(([k, routes]) => {
    const demand = network.demands[k];
    if (!hasDedicatedProtection(demand)) return [];
    const passed = (hops: number[]): string[] => [...new Set(walk(demand.from, hops).nodes.map((v) => sites[v]))];
    const lost = new Map<string, number>();
    for (const { amount, hops, backup } of routes) {
      const alsoPassed = backup && new Set(passed(backup));
      for (const site of passed(hops))
        if (alsoPassed?.has(site) ?? true) lost.set(site, (lost.get(site) ?? 0) + amount);
    }
    const isAvoidable = (site: string): boolean =>
      site !== sites[demand.from] && site !== sites[demand.to] && !unavoidable.get(site)?.has(demand.id);
    return [...lost]
      .filter(([site, amount]) => isAvoidable(site) && exceeds(amount, routedAmount(demand) - demand.amount))
      .map(([site]) => ({ site, demand: demand.id }));
  });
  return [...groupBy(found, ({ site }) => site)]
    .map(([site, own]) => ({ site, demands: own.map(({ demand }) => demand) }))
    .sort((a, b) => b.demands.length - a.demands.length);
}
