import {
  type BillLine,
  detourOf,
  type FailureAnalysis,
  groupBy,
  lengthsOf,
  type PlanView,
  shelfOf,
  spectrumOf,
  tidy,
} from '@plynet/analysis';
import { KM_PER_MS, routedAmount } from '@plynet/model';
import { failureData } from './failure-data.ts';
import { geometryOf } from './geometry/geometry.ts';
import type { Point } from './geometry/sketch.ts';
import type { HopData, ReportData } from './report-data.ts';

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
