import { byId, countOf, type Instance, isDiversified, type Plan, type Reroute, type Route, sum } from '@plynet/model';
import { groupBy } from '../group.ts';
import { tidy } from '../numbers.ts';

type Matrix = Pick<Plan, 'routes' | 'restoration'>;

/** A plan's routes in every state, cut down to an instance's traffic. Whether they then hold is for `verify` to say. */
export function trimmedRouting(instance: Instance, plan: Plan): Matrix & Pick<Plan, 'scenarios'> {
  const planned = byId(plan.scenarios);
  return {
    ...trimmedMatrix(instance, plan),
    scenarios: instance.scenarios?.map(({ id, amounts }) => ({
      id,
      ...trimmedMatrix(instance, planned.get(id) ?? plan, amounts),
    })),
  };
}

function trimmedMatrix(
  { demands }: Instance,
  { routes, restoration }: Matrix,
  amounts?: Record<string, number>,
): Matrix {
  const demandOf = byId(demands);
  const trim = (all: Route[] = []): Route[] =>
    [...groupBy(all, (route) => route.demand)].flatMap(([id, own]) => {
      const { amount: base = 0, protection = 'none' } = demandOf.get(id) ?? {};
      const amount = demandOf.has(id) ? countOf(amounts, id, base) : 0;
      return isDiversified({ protection }) ? levelled(own, 2 * amount) : trimmed(own, amount);
    });
  const trimEntry = (entry: Reroute): Reroute => ({
    ...entry,
    routes: trim(entry.routes),
    dropped: entry.dropped?.filter((id) => demandOf.has(id)),
  });
  return { routes: trim(routes), restoration: restoration?.map(trimEntry) };
}

/** The first routes, up to an amount. */
export function trimmed(routes: Route[], amount: number): Route[] {
  let left = amount;
  return routes.flatMap((route) => {
    const kept = Math.min(route.amount, left);
    left = tidy(left - kept);
    return withAmount(route, kept);
  });
}

/** Every route by the same share, so that no failure hits more of the whole than before, but for rounding. */
function levelled(routes: Route[], amount: number): Route[] {
  const share = Math.min(1, amount / sum(routes.map((route) => route.amount)));
  const areWhole = Number.isInteger(amount) && routes.every((route) => Number.isInteger(route.amount));
  const kept = routes.flatMap((route) => {
    const part = tidy(share * route.amount);
    return withAmount(route, areWhole ? Math.ceil(part) : part);
  });
  return trimmed(kept, amount);
}

function withAmount(route: Route, amount: number): Route[] {
  if (!(amount > 0)) return [];
  return [
    {
      ...route,
      amount,
      ...(route.channels && { channels: route.channels.slice(0, amount) }),
      ...(route.backupChannels && { backupChannels: route.backupChannels.slice(0, amount) }),
    },
  ];
}
