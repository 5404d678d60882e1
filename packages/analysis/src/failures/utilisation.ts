import { failuresHitting, type Hop, type IndexedRoute, loadsOf, routedStates } from '@plynet/model';
import { forwardedTraffic } from '@plynet/oracles/igp';
import { exceeds, NOISE } from '@plynet/tolerances';
import { shareOf, tidy } from '../numbers.ts';
import type { PlanView } from '../plan-view.ts';
import type { StateName } from './state-name.ts';

/** Shares of a hop's capacity, in its busier direction. */
export interface Utilisation {
  id: string;
  kind: 'link' | 'groomingPath';
  sites: [string, string];
  capacity: number;
  /** Whether routes run on it, and not grooming paths alone. */
  carriesRoutes: boolean;
  normal: number;
  worst: number;
  /** The first state in which it is worst. */
  state: StateName;
  /** Where the plan has metrics for it. */
  metric?: number;
}

/** Works out the load of each hop in a state. Where the plan has metrics, it is that of forwarding by them. */
export class StateLoads {
  readonly forwarded: ReturnType<typeof forwardedTraffic>;
  readonly ids: string[];
  private readonly risks: Set<number>[];

  constructor(private readonly view: PlanView) {
    const { network, solution, plan, walk } = view;
    this.forwarded = forwardedTraffic(network.instance, plan);
    this.ids = [...network.links, ...(plan.groomingPaths ?? [])].map(({ id }) => id);
    this.risks = [...network.links, ...solution.groomingPaths].map(({ from }, hop) =>
      failuresHitting(network, walk(from, [hop])),
    );
  }

  /** By hop, in the base unit and the busier direction; 0 where it is down. Metrics count for one failure at most. */
  of(routes: IndexedRoute[], failures: number[], scenario?: number): Float64Array {
    const { network, solution } = this.view;
    const forwarded = failures.length <= 1 ? this.forwarded : undefined;
    const stated = forwarded
      ? routes.filter(({ demand }) => !forwarded.demands.has(network.demands[demand].id))
      : routes;
    const { forward, backward } = loadsOf(network, { groomingPaths: solution.groomingPaths, routes: stated });
    const sent = forwarded?.volumesIn(network.scenarios[scenario ?? -1]?.id, network.failures[failures[0]]);
    return forward.map((load, hop) => {
      const [along, against] = sent?.get(this.ids[hop]) ?? [0, 0];
      return failures.some((s) => this.risks[hop].has(s)) ? 0 : Math.max(load + along, backward[hop] + against);
    });
  }
}

/** By hop, for those with capacity. */
export function utilisationOf(view: PlanView): Map<Hop, Utilisation> {
  const { network, solution, capacity, sites } = view;
  const loads = new StateLoads(view);
  const hops = new Map<Hop, Utilisation>();
  for (const [hop, { from, to }] of [...network.links, ...solution.groomingPaths].entries()) {
    if (capacity[hop] === 0) continue;
    const id = loads.ids[hop];
    const metric = loads.forwarded?.metrics.get(id);
    hops.set(hop, {
      id,
      kind: hop < network.links.length ? 'link' : 'groomingPath',
      sites: [sites[from], sites[to]],
      capacity: tidy(capacity[hop]),
      carriesRoutes: metric !== undefined,
      normal: 0,
      worst: 0,
      state: {},
      ...(metric !== undefined && { metric }),
    });
  }
  for (const { scenario, failure, routes } of routedStates(network, solution)) {
    const load = loads.of(routes, failure === undefined ? [] : [failure], scenario);
    const ridden = new Set(routes.flatMap(({ hops: working, backup = [] }) => [...working, ...backup]));
    const state: StateName = {
      ...(scenario !== undefined && { scenario: network.scenarios[scenario].id }),
      ...(failure !== undefined && {
        failure: { id: network.failures[failure].id, kind: network.failures[failure].kind },
      }),
    };
    for (const [hop, entry] of hops) {
      const share = tidy(shareOf(load[hop], capacity[hop]));
      entry.carriesRoutes ||= ridden.has(hop);
      if (scenario === undefined && failure === undefined) entry.normal = share;
      if (exceeds(share, entry.worst, NOISE)) Object.assign(entry, { worst: share, state });
    }
  }
  return hops;
}
