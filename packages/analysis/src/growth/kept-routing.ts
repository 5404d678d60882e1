import { byId, type Instance, isDiversified, type Route } from '@plynet/model';
import { groupBy } from '../group.ts';
import { counted } from '../numbers.ts';
import { trimmed } from './trimmed-routing.ts';

type Demand = Instance['demands'][number];

/** As much of some routes of an instance as the next demands can use. */
export function keptRoutes(
  instance: Instance,
  given: Route[] | undefined,
  demands: Demand[],
  notes: string[],
): Route[] {
  const next = byId(demands);
  const routesOf = groupBy(given ?? [], (route) => route.demand);
  let freed = 0;
  const routes = instance.demands.flatMap((before) => {
    const [after, own] = [next.get(before.id), routesOf.get(before.id)];
    if (!own) return [];
    if (after && routesSuit(before, after)) return after.amount < before.amount ? trimmed(own, after.amount) : own;
    freed++;
    return [];
  });
  if (freed > 0) notes.push(`Routes are not kept for ${counted(freed, 'demand')} that changed or ended.`);
  return routes;
}

function routesSuit(before: Demand, after: Demand): boolean {
  const nature = ({ ends, layer, protection = 'none' }: Demand): string => JSON.stringify([ends, layer, protection]);
  const tighter = (limit: 'maxKm' | 'maxHops'): boolean => (after[limit] ?? Infinity) < (before[limit] ?? Infinity);
  // Cutting diversified routes down could leave more than the new amount in one failure.
  const unbalanced = isDiversified({ protection: after.protection ?? 'none' }) && after.amount < before.amount;
  return nature(before) === nature(after) && !tighter('maxKm') && !tighter('maxHops') && !unbalanced;
}
