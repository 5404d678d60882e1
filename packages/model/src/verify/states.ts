import { countOf } from '../counts.ts';
import type { Plan, Reroute } from '../schema.ts';
import { type Audit, exceeds, figure, named, Tally } from './audit.ts';
import { checkCapacity, checkSwitching } from './capacity.ts';
import { checkChannels } from './channels.ts';
import { checkDemands } from './demands.ts';
import type { Equipment } from './hardware.ts';
import type { Outage, Outages } from './outages.ts';
import { type Carried, type Loads, loadsByHop, traceRoutes } from './routing.ts';
import type { Tracer } from './tracer.ts';

/** What is built once, and must carry each state. */
export interface Built {
  audit: Audit;
  tracer: Tracer;
  outages: Outages;
  groomingPaths: Carried[];
  equipment: Equipment;
  ignoreChannels: boolean;
}

/** One traffic matrix with nothing down, from which its failure states differ. */
interface Normal {
  paths: Carried[];
  /** At the utilisation of a failure. */
  loads: Loads;
  /** By restored demand: its routes, and what must arrive in a failure that it must survive. */
  restored: Map<string, { routes: Carried[]; due: number }>;
  hitBy: Map<Outage, Set<Carried>>;
}

export function checkScenarios(built: Built, plan: Plan): void {
  const { audit } = built;
  const scenarios = new Map((audit.instance.scenarios ?? []).map(({ id, amounts }) => [id, amounts]));
  const planned = audit.unique('scenario', plan.scenarios, scenarios);
  for (const [id, amounts] of scenarios) {
    const matrix = planned.get(id);
    if (matrix) audit.inState(named('scenario', id), () => checkMatrix(built, matrix, amounts));
    else audit.fail('demand', named('scenario', id), 'has no routing');
  }
}

/** Checks one traffic matrix with nothing down, and in each failure. Returns all that is carried with nothing down. */
export function checkMatrix(
  built: Built,
  matrix: Pick<Plan, 'routes' | 'restoration'>,
  amounts?: Record<string, number>,
): Carried[] {
  const { audit, outages, equipment } = built;
  const routing = traceRoutes(audit, built.tracer, matrix.routes);
  checkDemands(audit, routing, outages, amounts);
  const paths = [...built.groomingPaths, ...routing.paths];
  checkCapacity(audit, loadsByHop(audit, paths, 'normal'), equipment);
  checkSwitching(audit, paths, equipment);
  if (!built.ignoreChannels) checkChannels(audit, paths, equipment);

  const entries = entriesByOutage(built, matrix.restoration);
  if (!audit.instance.demands.some(({ protection }) => protection === 'restoration')) return paths;
  const normal = normalOf(built, paths, amounts);
  for (const outage of outages.all.values()) {
    audit.inState(`${outage.name} down`, () => checkFailure(built, normal, outage, entries.get(outage) ?? {}));
  }
  return paths;
}

function entriesByOutage({ audit, outages }: Built, restoration: Reroute[] = []): Map<Outage, Reroute> {
  const entries = new Map<Outage, Reroute>();
  for (const [i, entry] of restoration.entries()) {
    const names = (['link', 'node', 'group'] as const).flatMap((kind) => {
      const id = entry[kind];
      return id === undefined ? [] : named(kind, id);
    });
    const [place, outage] = [`restoration[${i}]`, outages.all.get(names[0])];
    if (names.length !== 1) audit.fail('ids', place, 'must name one link, node or group');
    else if (!outage) audit.fail('ids', place, `${names[0]} is not among the instance's failures`);
    else if (entries.has(outage)) audit.fail('ids', place, `${outage.name} is listed twice`);
    else entries.set(outage, entry);
  }
  return entries;
}

function normalOf({ audit, outages }: Built, paths: Carried[], amounts?: Record<string, number>): Normal {
  const normal: Normal = {
    paths,
    loads: loadsByHop(audit, paths, 'in failure'),
    restored: new Map(),
    hitBy: new Map(),
  };
  for (const { id, amount, protection, restore = 1 } of audit.instance.demands) {
    if (protection === 'restoration')
      normal.restored.set(id, { routes: [], due: restore * countOf(amounts, id, amount) });
  }
  for (const path of paths) {
    const restored = path.demand === undefined ? undefined : normal.restored.get(path.demand);
    if (!restored) continue;
    restored.routes.push(path);
    for (const outage of outages.hitting(path.trace)) {
      normal.hitBy.set(outage, (normal.hitBy.get(outage) ?? new Set()).add(path));
    }
  }
  return normal;
}

/** The normal state holds by itself, so only what differs from it is looked at. */
function checkFailure(built: Built, normal: Normal, outage: Outage, entry: Reroute): void {
  const { audit, outages, equipment } = built;
  const reroutes = traceRoutes(audit, built.tracer, entry.routes, true);
  const gone = new Set(normal.hitBy.get(outage));
  const moved = new Set([...reroutes.routesOf.keys(), ...(entry.dropped ?? [])]);
  for (const id of moved) {
    const restored = normal.restored.get(id);
    if (!restored) audit.fail('restoration', named('demand', id), 'is moved or dropped, but is not under restoration');
    for (const route of restored?.routes ?? []) gone.add(route);
    if (audit.instance.flow === 'single-path' && (reroutes.routesOf.get(id)?.length ?? 0) > 1) {
      audit.fail('demand', named('demand', id), 'is split under single-path flow');
    }
  }

  const arriving = new Tally();
  for (const { place, trace, count, demand = '' } of reroutes.paths) {
    if (outages.hitting(trace).has(outage)) audit.fail('restoration', place, 'runs over what is down');
    else arriving.add(demand, count);
  }
  for (const id of new Set([...moved, ...[...gone].map(({ demand = '' }) => demand)])) {
    const { routes = [], due = 0 } = normal.restored.get(id) ?? {};
    for (const route of routes) if (!gone.has(route)) arriving.add(id, route.count);
    if (!exceeds(due, arriving.of(id)) || !outages.leavesWay(outage, audit.demands.get(id)?.ends ?? [])) continue;
    audit.fail('restoration', named('demand', id), `${figure(arriving.of(id))} arrives, and ${figure(due)} must`);
  }

  const freed = loadsByHop(audit, [...gone], 'in failure');
  const loads = loadsByHop(audit, reroutes.paths, 'in failure');
  for (const [hop, load] of loads) {
    for (const side of [0, 1]) load[side] += (normal.loads.get(hop)?.[side] ?? 0) - (freed.get(hop)?.[side] ?? 0);
  }
  checkCapacity(audit, loads, equipment);
  const hasChannels = reroutes.paths.some(({ trace }) => audit.layers.get(trace.layer)?.channels !== undefined);
  if (equipment.switching.size === 0 && !hasChannels) return;
  const paths = [...normal.paths.filter((path) => !gone.has(path)), ...reroutes.paths];
  checkSwitching(audit, paths, equipment);
  if (hasChannels && !built.ignoreChannels) checkChannels(audit, paths, equipment);
}
