import { formatNumber } from '@plynet/analysis/numbers';
import type { ReportData } from '../../report-data.ts';
import { type Child, h } from '../dom.ts';
import { data, endsText, hops, isLocal, siteName } from '../plan.ts';
import { utilisationTable } from '../states.ts';
import { pickColumn, table } from '../widgets/table.ts';

const { scenarios, singleCount } = data;

function placeOf(index: number): string {
  const { links, nodes } = scenarios[index];
  const ofLinks = links.map((e) => (isLocal(hops[e]) ? siteName(hops[e].from) : endsText(hops[e])));
  const places = [...new Set([...ofLinks, ...nodes.map(siteName)])];
  return places.slice(0, 2).join(', ') + (places.length > 2 ? ', …' : '');
}

function scenarioTable(title: string, rows: number[]): Child {
  const lost = (i: number): number => scenarios[i].lost;
  return table<number>({
    title,
    rows,
    columns: [
      pickColumn('Failure', (index) => ({ kind: 'scenario', index })),
      { title: 'Where', value: placeOf },
      { title: 'Hit', value: (i) => scenarios[i].hit },
      { title: 'Saved', value: (i) => scenarios[i].saved },
      {
        title: 'Lost',
        value: lost,
        cell: (i) => h('span', { class: lost(i) > 0 ? 'bad' : '' }, formatNumber(lost(i))),
      },
      { title: 'Demands hit', value: (i) => scenarios[i].demandsHit },
      { title: 'Demands with loss', value: (i) => scenarios[i].demandsLost },
    ],
  });
}

export function failuresSection(): Child {
  const all = [...scenarios.keys()];
  return [
    utilisationTable(),
    scenarioTable('Single failures, worst first', all.slice(0, singleCount)),
    scenarioTable('Double failures, worst first', all.slice(singleCount)),
    h(
      'div',
      { class: 'cards' },
      table<ReportData['singlePoints'][number]>({
        title: 'Single points of failure',
        rows: data.singlePoints,
        columns: [
          pickColumn('Failure', (point) => ({ kind: 'scenario', index: point.scenario })),
          { title: 'Where', value: (point) => placeOf(point.scenario) },
          { title: 'Lost', value: (point) => scenarios[point.scenario].lost },
          { title: 'No plan could save', value: (point) => point.cutOff },
        ],
      }),
      table<ReportData['exposed'][number]>({
        title: 'Exposed demands',
        rows: data.exposed,
        columns: [
          pickColumn('Demand', (entry) => ({ kind: 'demand', index: entry.demand })),
          { title: 'Has no way left after', value: (entry) => entry.failures },
        ],
      }),
    ),
  ];
}
