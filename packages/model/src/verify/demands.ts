import { countOf, sum } from '../counts.ts';
import { type Audit, differs, exceeds, figure, named, Tally } from './audit.ts';
import type { Outage, Outages } from './outages.ts';
import type { TracedRouting } from './routing.ts';

/** Formulas (8), (11) and (12), 1+1, and single-path flow. `amounts` are a scenario's. */
export function checkDemands(
  audit: Audit,
  { routesOf }: TracedRouting,
  outages: Outages,
  amounts?: Record<string, number>,
): void {
  for (const { id, ends, amount: baseAmount, protection = 'none' } of audit.instance.demands) {
    const amount = countOf(amounts, id, baseAmount);
    const routes = routesOf.get(id) ?? [];
    const wanted = protection === 'diversified' ? 2 * amount : amount;
    const routed = sum(routes.map(({ route }) => route.amount));
    if (differs(routed, wanted))
      audit.fail('demand', named('demand', id), `its routes add up to ${figure(routed)}, not ${wanted}`);
    const isSplit = routes.some(({ route }) => differs(route.amount, amount) && differs(route.amount, wanted));
    if (isSplit && audit.instance.flow === 'single-path')
      audit.fail('demand', named('demand', id), 'is split under single-path flow');
    if (protection === 'none' || protection === 'restoration') continue;
    const lost = new Tally<Outage>();
    for (const { route, legs } of routes) {
      const [first = [], second] = legs.map((leg) => outages.hitting(leg));
      for (const outage of first) if (!second || second.has(outage)) lost.add(outage, route.amount);
    }
    for (const [outage, value] of lost) {
      if (!exceeds(value, wanted - amount) || !outages.leavesWay(outage, ends)) continue;
      const harm =
        protection === '1+1' ? 'a route and its backup' : `${figure(value)} of its flow, over its amount ${amount}`;
      audit.fail(
        'survivability',
        named('demand', id),
        `does not survive the failure of ${outage.name}, which hits ${harm}`,
      );
    }
  }
}
