import { byId, type Instance, isDiversified, type Plan, type Route } from '@plynet/model';
import { groupBy } from '../group.ts';
import { counted, tidy } from '../numbers.ts';

type Demand = Instance['demands'][number];

/** Every grooming path of a plan, and as much of its routes as the next demands can use. */
export function keptRouting(instance: Instance, plan: Plan, demands: Demand[], notes: string[]): Instance['existing'] {
  const next = byId(demands);
  const routesOf = groupBy(plan.routes ?? [], (route) => route.demand);
  let freed = 0;
  const routes = instance.demands.flatMap((before) => {
    const [after, own] = [next.get(before.id), routesOf.get(before.id)];
    if (!own) return [];
    if (after && routesSuit(before, after)) return after.amount < before.amount ? trimmed(own, after.amount) : own;
    freed++;
    return [];
  });
  if (freed > 0) notes.push(`Routes are not kept for ${counted(freed, 'demand')} that changed or ended.`);
  return { groomingPaths: plan.groomingPaths ?? [], routes };
}

function routesSuit(before: Demand, after: Demand): boolean {
  const nature = ({ ends, layer, protection = 'none' }: Demand): string => JSON.stringify([ends, layer, protection]);
  const tighter = (limit: 'maxKm' | 'maxHops'): boolean => (after[limit] ?? Infinity) < (before[limit] ?? Infinity);
  // Cutting diversified routes down could leave more than the new amount in one failure.
  const unbalanced = isDiversified({ protection: after.protection ?? 'none' }) && after.amount < before.amount;
  return nature(before) === nature(after) && !tighter('maxKm') && !tighter('maxHops') && !unbalanced;
}

/** The first routes, up to an amount. */
function trimmed(routes: Route[], amount: number): Route[] {
  let left = amount;
  return routes.flatMap((route) => {
    const kept = Math.min(route.amount, left);
    left = tidy(left - kept);
    if (kept <= 0) return [];
    return {
      ...route,
      amount: kept,
      ...(route.channels && { channels: route.channels.slice(0, kept) }),
      ...(route.backupChannels && { backupChannels: route.backupChannels.slice(0, kept) }),
    };
  });
}
