import { countOf } from '../counts.ts';
import type { Route } from '../schema.ts';
import { type Audit, named } from './audit.ts';
import type { Trace, Tracer } from './tracer.ts';

/** A grooming path, a route or a backup that could be followed. */
export interface Carried {
  place: string;
  trace: Trace;
  /** Containers or amount. */
  count: number;
  isRoute: boolean;
  demand?: string;
  channels?: number[];
}

export interface TracedRoute {
  route: Route;
  /** The route and its backup; empty where one of them cannot be followed. */
  legs: Trace[];
}

export interface TracedRouting {
  paths: Carried[];
  routesOf: Map<string, TracedRoute[]>;
}

/** By hop: its load along its ends, and against them. */
export type Loads = Map<string, [number, number]>;

/** Checks each grooming path by itself. */
export function traceGroomingPaths(audit: Audit, tracer: Tracer): Carried[] {
  const paths: Carried[] = [];
  for (const path of audit.groomingPaths.values()) {
    const place = named('grooming path', path.id);
    if (audit.links.has(path.id)) audit.fail('ids', place, 'has the id of a link');
    if (!Number.isInteger(path.containers) || path.containers < 1) {
      audit.fail('capacity', place, `has ${path.containers} containers, which is not a whole number above 0`);
    }
    const trace = tracer.groomingPath(path);
    if (trace) paths.push({ place, trace, count: path.containers, isRoute: false, channels: path.channels });
  }
  return paths;
}

/** Checks each route by itself. A reroute need not keep its demand's own limits. */
export function traceRoutes(audit: Audit, tracer: Tracer, routes: Route[] = [], areReroutes = false): TracedRouting {
  const paths: Carried[] = [];
  const routesOf = new Map<string, TracedRoute[]>();
  const isWhole = (audit.instance.flow ?? 'integer') === 'integer';
  for (const route of routes) {
    const demand = audit.demands.get(route.demand);
    const name = named('demand', route.demand);
    if (!demand) {
      audit.fail('ids', name, 'is not in the instance');
      continue;
    }
    const siblings = routesOf.get(demand.id) ?? [];
    routesOf.set(demand.id, siblings);
    const place = `route ${siblings.length + 1} of ${name}`;
    if (!(route.amount > 0) || (isWhole && !Number.isInteger(route.amount))) {
      audit.fail(
        'demand',
        place,
        `has amount ${route.amount}, which is not a ${isWhole ? 'whole ' : ''}number above 0`,
      );
    }
    if ((demand.protection === '1+1') !== (route.backup !== undefined)) {
      audit.fail('survivability', place, route.backup ? 'has a backup without 1+1 protection' : 'has no backup');
    }
    const follow = (place: string, hops: string[], channels?: number[]): Trace | undefined => {
      const trace = tracer.route(
        place,
        areReroutes ? { ...demand, maxKm: undefined, maxHops: undefined } : demand,
        hops,
      );
      if (trace) paths.push({ place, trace, count: route.amount, isRoute: true, channels, demand: demand.id });
      return trace;
    };
    const legs = [follow(place, route.hops, route.channels)];
    if (route.backup) legs.push(follow(`the backup of ${place}`, route.backup, route.backupChannels));
    siblings.push({ route, legs: legs.every((leg) => leg !== undefined) ? legs : [] });
  }
  return { paths, routesOf };
}

/** The load of a route is divided by its layer's utilisation in the state. */
export function loadsByHop(audit: Audit, paths: Carried[], state: 'normal' | 'in failure'): Loads {
  const loads: Loads = new Map();
  for (const { trace, count, isRoute } of paths) {
    const { unit = 0, utilisation = 1, utilisationInFailure = utilisation } = audit.layers.get(trace.layer) ?? {};
    const share = isRoute ? { normal: utilisation, 'in failure': utilisationInFailure }[state] : 1;
    const oneWay = isRoute && audit.instance.direction === 'bidirected';
    for (const [i, hop] of trace.hops.entries()) {
      const link = audit.links.get(hop);
      const along = (link ?? audit.groomingPaths.get(hop))?.ends[0] === trace.own[i];
      const size = (count * countOf(link?.footprint, trace.layer, unit)) / share;
      const load = loads.get(hop) ?? [0, 0];
      if (along || !oneWay) load[0] += size;
      if (!along || !oneWay) load[1] += size;
      loads.set(hop, load);
    }
  }
  return loads;
}
