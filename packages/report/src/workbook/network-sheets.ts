import {
  type FailureAnalysis,
  failureNames,
  groupBy,
  type PlanView,
  shareOf,
  sitesAlong,
  spectrumOf,
  tidy,
  type Words,
} from '@plynet/analysis';
import { centreOf } from '@plynet/analysis/frequencies';
import { type Hop, KM_PER_MS, sum } from '@plynet/model';
import type { Sheet, Value } from './sheet.ts';

/** Between the entries of a list in one cell. */
const SEPARATOR = '; ';

export function fibresSheet({ network, solution, sites, load, capacity }: PlanView): Sheet {
  return {
    name: 'Fibres',
    header: ['Fibre', 'From', 'To', 'km', 'Systems', 'Of which new', 'Capacity', 'Load', 'Fill'],
    rows: network.links.flatMap(({ id, from, to, km, offers }, e) => {
      if (sites[from] === sites[to]) return [];
      const systems = sum(solution.linkDesigns[e]);
      const fresh = tidy(systems - sum(offers.map(({ min }) => min)));
      const use = [tidy(capacity[e]), tidy(load[e]), { share: shareOf(load[e], capacity[e]) }];
      return [[id, sites[from], sites[to], km, systems, fresh, ...use]];
    }),
  };
}

/** The grooming paths that run on links alone, as `import --waves` reads them, and any others apart. */
export function pathSheets(view: PlanView, { trafficHeading }: Words): Sheet[] {
  const { network, solution, plan, sites, load, capacity, walk } = view;
  const { links, layers } = network;
  const { grids } = spectrumOf(view);
  const endName = endNames(view);
  const rowOf = (q: number, way: string[]): Value[] => {
    const [{ layer, from, to, containers, hops }, hop] = [solution.groomingPaths[q], links.length + q];
    const { id, channels = [] } = plan.groomingPaths?.[q] ?? {};
    const { grid, width } = layers[layer];
    const centres = channels.flatMap((channel) => centreOf(grids[grid as number], { channel, width }) ?? []).map(tidy);
    const use = [
      tidy(walk(from, hops).km),
      tidy(capacity[hop]),
      tidy(load[hop]),
      { share: shareOf(load[hop], capacity[hop]) },
    ];
    const ends = [endName(from, layer), endName(to, layer)];
    return [
      id,
      ...ends,
      layers[layer].id,
      containers,
      way.join(SEPARATOR),
      listCell(channels),
      listCell(centres),
      ...use,
    ];
  };
  const header = (first: string): string[] => [
    ...[first, 'From', 'To', 'Mode', 'Count', 'Via', 'Channel', 'Centre (THz)', 'km'],
    ...[trafficHeading('Capacity'), trafficHeading('Load'), 'Fill'],
  ];
  const isOnLinks = (q: number): boolean => solution.groomingPaths[q].hops.every((hop) => hop < links.length);
  const fibresOf = (q: number): string[] =>
    solution.groomingPaths[q].hops.flatMap((e) => (sites[links[e].from] === sites[links[e].to] ? [] : links[e].id));
  const all = [...solution.groomingPaths.keys()];
  const nested = all.filter((q) => !isOnLinks(q)).map((q) => rowOf(q, plan.groomingPaths?.[q].hops ?? []));
  return [
    { name: 'Waves', header: header('Wave'), rows: all.filter(isOnLinks).map((q) => rowOf(q, fibresOf(q))) },
    ...(nested.length > 0 ? [{ name: 'Containers', header: header('Path'), rows: nested }] : []),
  ];
}

function listCell(values: number[]): Value {
  return values.length === 1 ? values[0] : values.join(SEPARATOR);
}

/** Names the end of a wave by its site, or by its node where the site has others at which the wave could end. */
function endNames({ network, sites }: PlanView): (node: number, layer: number) => string {
  const { nodes, layers } = network;
  const atSite = groupBy(nodes.keys(), (v) => sites[v]);
  return (node, layer) => {
    const fills = (v: number): boolean =>
      nodes[v].supports[layer] && layers.some(({ carriers }, l) => carriers.includes(layer) && nodes[v].supports[l]);
    const able = atSite.get(sites[node])?.filter(fills) ?? [];
    return able.length === 1 && able[0] === node ? sites[node] : nodes[node].id;
  };
}

/** With nothing down. A route and its backup have a row each. */
export function routesSheet(view: PlanView, { trafficHeading }: Words): Sheet {
  const { network, solution, plan, sites, walk } = view;
  return {
    name: 'Routes',
    header: [
      'Service',
      'From',
      'To',
      'Protection',
      'Role',
      trafficHeading('Traffic'),
      'Sites',
      'Over',
      'km',
      'Latency (ms)',
    ],
    rows: solution.routes.flatMap(({ demand, amount, hops, backup }, r) => {
      const { id, from, to, layer, protection } = network.demands[demand];
      const row = (role: string, leg: Hop[], ids: string[] = []): Value[] => {
        const { nodes, km } = walk(from, leg);
        const way = [sitesAlong(view, nodes).join(SEPARATOR), ids.join(SEPARATOR), tidy(km), tidy(km / KM_PER_MS)];
        return [id, sites[from], sites[to], protection, role, tidy(amount * network.layers[layer].unit), ...way];
      };
      const named = plan.routes?.[r];
      return [row('working', hops, named?.hops), ...(backup ? [row('backup', backup, named?.backup)] : [])];
    }),
  };
}

export function failuresSheet({ single, double = [] }: FailureAnalysis, { trafficHeading }: Words): Sheet {
  return {
    name: 'Failures',
    header: ['Failure', ...['Hit', 'Saved', 'Lost'].map(trafficHeading), 'Services hit', 'Services with loss'],
    rows: [...single, ...double].map(({ failures, hit, saved, lost, demandsHit, demandsLost }) => {
      return [failureNames(failures, ' + '), hit, saved, lost, demandsHit, demandsLost];
    }),
  };
}
