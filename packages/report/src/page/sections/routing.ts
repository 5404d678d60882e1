import { capitalised } from '@plynet/analysis/words';
import type { Child } from '../dom.ts';
import { data, endsText, fibres, fillOf, hops, isLocal, pathAt, pathHops, routesOf, words } from '../plan.ts';
import { totalOf } from '../total.ts';
import { meter } from '../widgets/figures.ts';
import { type Column, pickColumn, table } from '../widgets/table.ts';

function hopTable(title: string, noun: string, rows: number[], own: Column<number>[] = []): Child {
  return table<number>({
    title,
    rows,
    sortBy: 'Load',
    printAll: rows === fibres,
    columns: [
      pickColumn(noun, (index) => ({ kind: 'hop', index })),
      { title: 'Ends', value: (hop) => endsText(hops[hop]) },
      ...own,
      ...(rows.some((hop) => hops[hop].km > 0) ? [{ title: 'km', value: (hop: number) => hops[hop].km }] : []),
      { title: 'Capacity', value: (hop) => hops[hop].capacity },
      { title: 'Load', value: (hop) => hops[hop].load },
      { title: 'Fill', value: fillOf, cell: (hop) => (hops[hop].capacity > 0 ? meter(fillOf(hop)) : 'not used') },
    ],
  });
}

const LATENCY: Column<number>[] = [
  { title: 'Latency, ms', value: (k) => data.demands[k].ms },
  { title: 'Detour', value: (k) => data.demands[k].detour },
];

function demandTable(): Child {
  const { demands, layers } = data;
  const longest = (k: number, measure: (path: number[]) => number): number =>
    (routesOf.get(k) ?? []).reduce((most, route) => Math.max(most, measure(route.hops)), 0);
  return table<number>({
    title: 'Demands',
    rows: [...demands.keys()],
    sortBy: 'Amount',
    columns: [
      pickColumn('Demand', (index) => ({ kind: 'demand', index })),
      { title: 'Ends', value: (k) => endsText(demands[k], data.directed) },
      { title: 'Layer', value: (k) => layers[demands[k].layer].id },
      { title: 'Protection', value: (k) => demands[k].protection },
      { title: 'Amount', value: (k) => demands[k].amount },
      { title: 'Routes', value: (k) => routesOf.get(k)?.length ?? 0 },
      { title: 'Most hops', value: (k) => longest(k, (path) => path.length) },
      { title: 'Most km', value: (k) => longest(k, (path) => totalOf(path, (hop) => hops[hop].km)) },
      ...(demands.some(({ ms }) => ms > 0) ? LATENCY : []),
    ],
  });
}

export function routingSection(): Child {
  const local = [...data.links.keys()].filter((e) => isLocal(hops[e]) && hops[e].capacity > 0);
  return [
    demandTable(),
    hopTable(capitalised(`${words.anyPath}s`), 'Path', pathHops, [
      { title: 'Layer', value: (hop) => data.layers[pathAt(hop)?.layer ?? 0].id },
      { title: capitalised(`${words.anyContainer}s`), value: (hop) => pathAt(hop)?.containers ?? 0 },
    ]),
    hopTable('Fibres', 'Fibre', fibres),
    hopTable('Links within sites', 'Link', local),
  ];
}
