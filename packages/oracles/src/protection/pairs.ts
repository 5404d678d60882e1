import { equalTo, type Term } from '@plynet/lp';
import type { PluginTools } from '@plynet/model';
import { FEASIBILITY, MARGIN } from '@plynet/tolerances';
import { type Candidate, solveAmounts } from './amounts.ts';
import { disjoint, type Flow, type Pair } from './flow.ts';

/**
 * Splits a flow into disjoint pairs of whole routes, where that can be done: a perfect b-matching of the routes.
 * A route that no failure threatens may pair with itself.
 */
export function pairsOf(flow: Flow, tools: PluginTools): Pair[] | undefined {
  const { routes } = flow;
  const candidates: Candidate[] = [];
  const uses = routes.map((): Term[] => []);
  const left = routes.map((route) => route.amount);
  const greedy: Pair[] = [];
  for (const [i, working] of routes.entries()) {
    for (let j = routes.length - 1; j >= i; j--) {
      if (!disjoint(working, routes[j])) continue;
      const candidate = { working, protection: routes[j] };
      const amount = i === j ? left[i] / 2 : Math.min(left[i], left[j]);
      if (amount > FEASIBILITY && (flow.network.flow !== 'integer' || Number.isInteger(amount))) {
        greedy.push({ ...candidate, amount });
        for (const route of [i, j]) left[route] -= amount;
      }
      for (const route of [i, j]) uses[route].push([candidates.length, 1]);
      candidates.push(candidate);
    }
  }
  if (left.every((amount) => amount <= MARGIN)) return greedy;
  return solveAmounts(
    flow,
    candidates,
    routes.map((route, i) => equalTo(uses[i], route.amount)),
    tools,
  );
}
