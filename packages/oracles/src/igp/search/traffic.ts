import {
  exposures,
  type IndexedRoute,
  isProtected,
  isRestored,
  loadsOf,
  type MatrixRouting,
  type Network,
  type Routing,
  routedStates,
  survivingAmount,
} from '@plynet/model';

/** The layer whose routers forward by metrics, and by demand whether they forward it. */
export interface Scope {
  layer: number;
  governs: boolean[];
}

/** What the routers must forward in one state. */
export interface TrafficState {
  failure?: number;
  utilisation: number;
  /** By destination that gets any: the containers that each node sends there. */
  sent: Map<number, Float64Array>;
  /** By hop and direction: the room that the other demands' routes take. */
  taken: Float64Array;
}

export function scopeOf({ demands }: Network, layer: number): Scope {
  const restored = demands.map((demand) => demand.layer === layer && isRestored(demand));
  const unprotected = demands.map((demand) => demand.layer === layer && !isProtected({ ...demand, amount: 1 }));
  return { layer, governs: restored.includes(true) ? restored : unprotected };
}

/** A routing without the routes that the metrics replace. */
export function withoutGoverned(routing: Routing, { governs }: Scope): Routing {
  const others = (routes: IndexedRoute[]): IndexedRoute[] => routes.filter(({ demand }) => !governs[demand]);
  const ofMatrix = ({ routes, restoration }: MatrixRouting): MatrixRouting => ({
    routes: others(routes),
    restoration: restoration?.map((entry) => ({
      ...entry,
      routes: others(entry.routes),
      dropped: entry.dropped.filter((demand) => !governs[demand]),
    })),
  });
  return { groomingPaths: routing.groomingPaths, ...ofMatrix(routing), scenarios: routing.scenarios?.map(ofMatrix) };
}

/** The states in which anything is sent. */
export function trafficStates(network: Network, routing: Routing, scope: Scope): TrafficState[] {
  const { demands, nodes, layers, scenarios, directions } = network;
  const governed = [...demands.keys()].filter((k) => scope.governs[k]);
  const exposed = governed.some((k) => isRestored(demands[k])) ? exposures(network) : [];
  const groomingPaths = routing.groomingPaths.map((path) => ({ ...path, containers: 0 }));
  const states: TrafficState[] = [];
  for (const { scenario, failure, routes } of routedStates(network, withoutGoverned(routing, scope))) {
    const sent = new Map<number, Float64Array>();
    const send = (from: number, to: number, amount: number): void => {
      const sources = sent.get(to) ?? new Float64Array(nodes.length);
      sources[from] += amount;
      sent.set(to, sources);
    };
    for (const k of governed) {
      const { from, to } = demands[k];
      let amount = scenario === undefined ? demands[k].amount : scenarios[scenario].amounts[k];
      if (failure !== undefined)
        amount = exposed[k]?.includes(failure) ? 0 : survivingAmount({ ...demands[k], amount });
      if (amount === 0) continue;
      send(from, to, amount);
      if (!directions.oneWayDemands) send(to, from, amount);
    }
    if (sent.size === 0) continue;
    const inFailure = failure !== undefined;
    const { forward, backward } = loadsOf(network, { groomingPaths, routes }, true, inFailure);
    const taken = Float64Array.from(
      { length: 2 * forward.length },
      (_, arc) => (arc & 1 ? backward : forward)[arc >> 1],
    );
    const utilisation = layers[scope.layer][inFailure ? 'utilisationInFailure' : 'utilisation'];
    states.push({ failure, utilisation, sent, taken });
  }
  return states;
}
