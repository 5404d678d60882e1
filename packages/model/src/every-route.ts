/** The routes of a plan, or of a solution, in all their states. */
interface Routed<Route> {
  routes?: Route[];
  restoration?: Routed<Route>[];
  scenarios?: Routed<Route>[];
}

/** The routes of the base traffic, of each failure and of each scenario. */
export function everyRoute<Route>({ routes = [], restoration = [], scenarios = [] }: Routed<Route>): Route[] {
  return routes.concat(...[...restoration, ...scenarios].map(everyRoute));
}

/** A copy with every route of every state changed, as when hops get new numbers. */
export function mapEveryRoute<Route, Owner extends Routed<Route>>(
  owner: Owner & Routed<Route>,
  change: (route: Route) => Route,
): Owner {
  const { routes, restoration, scenarios } = owner;
  return {
    ...owner,
    ...(routes && { routes: routes.map(change) }),
    ...(restoration && { restoration: restoration.map((entry) => mapEveryRoute(entry, change)) }),
    ...(scenarios && { scenarios: scenarios.map((entry) => mapEveryRoute(entry, change)) }),
  };
}
