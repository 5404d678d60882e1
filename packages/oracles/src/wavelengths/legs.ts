import {
  everyRoute,
  type Hop,
  type IndexedRoute,
  mapEveryRoute,
  type Network,
  type Plan,
  type Route,
  type Routing,
  routeSize,
} from '@plynet/model';

/** A grooming path, a route or a backup. */
export interface Leg {
  layer: number;
  from: number;
  to: number;
  /** Containers, or the amount. */
  count: number;
  /** The routing's own array, so that a change here reroutes the leg. */
  hops: Hop[];
  /** The hop that a grooming path is to others. */
  hop?: Hop;
  route?: IndexedRoute;
  /** Not to be rerouted, as the instance's existing routing. */
  stays: boolean;
  /** The channels that the existing routing gives it, and the others that it has in the plan. All lie in the grid. */
  pinned: number[];
  channels: number[];
}

/** The capacity that a leg takes on a link, with the headroom of a route. */
export function loadOf(network: Network, { layer, count, route }: Leg, link: number): number {
  return count * (route ? routeSize(network, layer, link, false) : network.links[link].size[layer]);
}

/** The legs of a plan and its routing: the grooming paths, then each route of each state followed by its backup. */
export function legsOf(network: Network, plan: Plan, routing: Routing): Leg[] {
  const existing = network.instance.existing ?? {};
  const keptPaths = new Map(existing.groomingPaths?.map((path) => [path.id, path.channels ?? []]));
  const paths = routing.groomingPaths.map(
    ({ id, layer, from, to, containers, hops }, q): Leg => ({
      layer,
      from,
      to,
      count: containers,
      hops,
      hop: network.links.length + q,
      stays: id !== undefined,
      pinned: (id !== undefined && keptPaths.get(id)) || [],
      channels: plan.groomingPaths?.[q].channels ?? [],
    }),
  );
  const keyOf = ({ demand, hops, backup }: Route): string => JSON.stringify([demand, hops, backup]);
  const keptRoutes = new Map<string, number[][]>();
  for (const route of existing.routes ?? []) {
    const [working, backup] = keptRoutes.get(keyOf(route)) ?? [[], []];
    keptRoutes.set(keyOf(route), [working.concat(route.channels ?? []), backup.concat(route.backupChannels ?? [])]);
  }
  const indexed = everyRoute(routing);
  const routes = everyRoute(plan).flatMap((stated, r) => {
    const route = indexed[r];
    const { layer, from, to } = network.demands[route.demand];
    const kept = keptRoutes.size > 0 && r < routing.routes.length ? keptRoutes.get(keyOf(stated)) : undefined;
    return (route.backup ? [route.hops, route.backup] : [route.hops]).map(
      (hops, side): Leg => ({
        layer,
        from,
        to,
        count: route.amount,
        hops,
        route,
        stays: kept !== undefined,
        pinned: kept?.[side].splice(0, route.amount) ?? [],
        channels: (side === 0 ? stated.channels : stated.backupChannels) ?? [],
      }),
    );
  });
  return paths.concat(routes).map((leg) => withUsableChannels(network, leg));
}

function withUsableChannels({ layers }: Network, leg: Leg): Leg {
  const { channels: slots = 0, width } = layers[leg.layer];
  const isInGrid = (channel: number): boolean =>
    Number.isInteger(channel) && channel >= 1 && channel + width - 1 <= slots;
  const pinned = leg.pinned.filter(isInGrid);
  const channels = leg.channels.filter(isInGrid);
  for (const channel of pinned) if (channels.includes(channel)) channels.splice(channels.indexOf(channel), 1);
  return { ...leg, pinned, channels };
}

/** The plan with the hops and channels of its legs. */
export function withLegs(network: Network, plan: Plan, legs: Leg[]): Plan {
  const { groomingPaths = [] } = plan;
  const hops = [...network.links, ...groomingPaths];
  let next = 0;
  const take = (hopsKey: 'hops' | 'backup', channelsKey: 'channels' | 'backupChannels'): object => {
    const leg = legs[next++];
    const hasChannels = network.layers[leg.layer].channels !== undefined;
    return { [hopsKey]: leg.hops.map((hop) => hops[hop].id), ...(hasChannels && { [channelsKey]: leg.channels }) };
  };
  const paths = groomingPaths.map((path) => ({ ...path, ...take('hops', 'channels') }));
  return mapEveryRoute({ ...plan, groomingPaths: paths }, (route: Route) => ({
    ...route,
    ...take('hops', 'channels'),
    ...(route.backup && take('backup', 'backupChannels')),
  }));
}

/** The plan with its scenarios in the order of the instance, as in a routing, and with whole amounts where they are lit. */
export function tidied(network: Network, plan: Plan): Plan {
  const scenarios = network.scenarios.flatMap(({ id }) => plan.scenarios?.find((other) => other.id === id) ?? []);
  const whole = <State extends Pick<Plan, 'routes' | 'restoration'>>(state: State): State => ({
    ...state,
    routes: withWholeAmounts(network, state.routes ?? []),
    ...(state.restoration && { restoration: state.restoration.map(whole) }),
  });
  return { ...whole(plan), ...(plan.scenarios && { scenarios: scenarios.map(whole) }) };
}

/** A channel holds a whole container, so a fractional flow is rounded, the largest remainders up. */
function withWholeAmounts(network: Network, given: Route[]): Route[] {
  const lit = network.demands.filter(({ layer }) => network.layers[layer].channels !== undefined);
  const routes = given.map((route) => ({ ...route }));
  const routesOf = new Map(lit.map(({ id }): [string, Route[]] => [id, []]));
  for (const route of routes) routesOf.get(route.demand)?.push(route);
  for (const shares of routesOf.values()) {
    const roundedUp = Math.round(shares.reduce((total, { amount }) => total + (amount % 1), 0));
    shares.sort((a, b) => (b.amount % 1) - (a.amount % 1));
    for (const [i, share] of shares.entries()) share.amount = Math.floor(share.amount) + Number(i < roundedUp);
  }
  return routes.filter(({ amount }) => amount > 0);
}
