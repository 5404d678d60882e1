import {
  type BillLine,
  detourOf,
  type FailureAnalysis,
  type FailureName,
  failureNames,
  groupBy,
  lengthsOf,
  type PlanView,
  shelfOf,
  spectrumOf,
  tidy,
} from '@plynet/analysis';
import { type Failure, indexById, KM_PER_MS, routedAmount } from '@plynet/model';
import { geometryOf } from './geometry/geometry.ts';
import type { Point } from './geometry/sketch.ts';
import type { HopData, ReportData } from './report-data.ts';

export const DOUBLES_SHOWN = 500;

/** Gathers what the page's script needs. */
export function collect(view: PlanView, bill: BillLine[], failures: FailureAnalysis): ReportData {
  const { network, solution, plan } = view;
  const { currency, trafficUnit, layers } = network.instance;
  const sites = [...groupBy(network.nodes.keys(), (v) => view.sites[v])];
  const siteOf: number[] = [];
  for (const [s, [, nodes]] of sites.entries()) for (const v of nodes) siteOf[v] = s;
  const coordinatesOf = (v: number): Point | undefined => {
    const { lon, lat } = network.instance.nodes[v];
    return lon === undefined || lat === undefined ? undefined : [lon, lat];
  };
  const hopData = (hop: number, id: string, { from, to }: { from: number; to: number }): HopData => {
    const km = tidy(view.walk(from, [hop]).km);
    return { id, from, to, km, load: tidy(view.load[hop]), capacity: tidy(view.capacity[hop]) };
  };
  const lengths = lengthsOf(view);
  return {
    geometry: geometryOf({
      coordinates: sites.map(([, nodes]) => nodes.map(coordinatesOf).find(Boolean)),
      edges: network.links
        .map(({ from, to, km }) => ({ from: siteOf[from], to: siteOf[to], km }))
        .filter(({ from, to }) => from !== to),
      courses: network.instance.links.map(({ course }) => course),
    }),
    vocabulary: { currency, trafficUnit, layers },
    directed: network.directions.oneWayDemands,
    layers: network.layers.map(({ id, unit, grid, width }) => ({ id, unit, grid, width })),
    topDown: network.topDown,
    sites: sites.map(([id, nodes]) => ({
      id,
      shelves: nodes.map((v) => shelfOf(view, v)).filter(({ chassis, cards }) => chassis.length + cards.length > 0),
    })),
    nodes: network.nodes.map(({ id }, v) => ({ id, site: siteOf[v] })),
    links: network.links.map((link, e) => hopData(e, link.id, link)),
    paths: (plan.groomingPaths ?? []).map(({ id, channels }, q) => {
      const path = solution.groomingPaths[q];
      return { ...path, ...hopData(network.links.length + q, id, path), channels };
    }),
    demands: network.demands.map(({ maxKm: _km, maxHops: _hops, ...demand }, k) => ({
      ...demand,
      routed: routedAmount(demand),
      ms: tidy(lengths[k].km / KM_PER_MS),
      detour: tidy(detourOf(lengths[k])),
    })),
    routes: (plan.routes ?? []).map(({ channels, backupChannels }, r) => ({
      ...solution.routes[r],
      channels,
      backupChannels,
    })),
    bill,
    spectrum: spectrumOf(view),
    ...failureData(view, failures),
  };
}

function failureData(
  { network }: PlanView,
  { single, double = [], singlePoints, exposed }: FailureAnalysis,
): Pick<ReportData, 'scenarios' | 'singleCount' | 'singlePoints' | 'exposed'> {
  const keyOf = (name: FailureName): string => failureNames([name], '');
  const failureOf = new Map(network.failures.map((failure) => [keyOf(failure), failure]));
  const scenarioOf = new Map(single.map(({ failures }, i) => [keyOf(failures[0]), i]));
  const demandOf = indexById(network.demands);
  return {
    scenarios: [...single, ...double.slice(0, DOUBLES_SHOWN)].map(({ failures, ...outcome }) => {
      const parts = failures.map((name) => failureOf.get(keyOf(name)) as Failure);
      const [links, nodes] = [parts.flatMap((part) => part.links), parts.flatMap((part) => part.nodes)];
      return { ...outcome, name: failureNames(failures, ' + '), links, nodes };
    }),
    singleCount: single.length,
    singlePoints: singlePoints.map((point) => ({
      scenario: scenarioOf.get(keyOf(point)) as number,
      cutOff: point.cutOff,
    })),
    exposed: exposed.map(({ demand, failures }) => ({
      demand: demandOf.get(demand) as number,
      failures: failureNames(failures, ', '),
    })),
  };
}
