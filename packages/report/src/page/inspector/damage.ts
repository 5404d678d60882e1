import { formatNumber } from '@plynet/analysis/numbers';
import { type Child, h } from '../dom.ts';
import { type Damage, damageOf } from '../plan.ts';
import { gainsTable, rerouteOf } from '../states.ts';
import { totalOf } from '../total.ts';
import { pickColumn, table } from '../widgets/table.ts';

/** What the failure of some links and nodes does, in all and to each demand. */
export function damageView(title: string, links: number[], nodes: number[]): Child {
  const reroute = rerouteOf(links, nodes);
  const damage = reroute?.damage.map(([demand, hit, lost]) => ({ demand, hit, lost })) ?? damageOf(links, nodes);
  const rows = damage.sort((a, b) => b.lost - a.lost || b.hit - a.hit);
  const [hit, lost] = [totalOf(rows, (row) => row.hit), totalOf(rows, (row) => row.lost)];
  const figure = (name: string, value: number, style = ''): HTMLElement =>
    h('div', { class: value > 0 ? style : '' }, h('dt', {}, name), h('dd', {}, formatNumber(value)));
  return [
    h('h4', {}, title),
    h('dl', { class: 'damage' }, figure('Hit', hit), figure('Saved', hit - lost, 'good'), figure('Lost', lost, 'bad')),
    reroute && gainsTable(reroute),
    table<Damage>({
      title: 'Demands hit',
      rows,
      size: 6,
      columns: [
        pickColumn('Demand', (row) => ({ kind: 'demand', index: row.demand })),
        { title: 'Hit', value: (row) => row.hit },
        { title: 'Lost', value: (row) => row.lost },
      ],
    }),
  ];
}
