import { formatNumber } from '@plynet/analysis/numbers';
import { capitalised } from '@plynet/analysis/words';
import { type Child, h } from '../dom.ts';
import {
  data,
  endsText,
  fillOf,
  hops,
  isLocal,
  pathAt,
  pathsOn,
  type Rider,
  ridersOn,
  routesOf,
  words,
} from '../plan.ts';
import { costOfLines } from '../sections/materials.ts';
import { pick, routesShown, type Selection } from '../selection.ts';
import { peakFacts } from '../states.ts';
import { totalOf } from '../total.ts';
import { facts, meter } from '../widgets/figures.ts';
import { shelfView } from '../widgets/shelf.ts';
import { channelList, spectrumOn } from '../widgets/spectrum.ts';
import { pickColumn, table } from '../widgets/table.ts';
import { damageView } from './damage.ts';
import { channelText, trail } from './trail.ts';

export interface Details {
  /** What kind of thing it is. */
  kicker: string;
  body: Child;
}

const kmText = (km: number): string | false => km > 0 && `${formatNumber(km)} km`;

/** In the instance's unit of traffic where the layer counts in it, and otherwise in signals of the layer. */
function amountText(amount: number, layer: number): string {
  const { id, unit } = data.layers[layer];
  return unit === 1 && data.vocabulary.trafficUnit ? words.traffic(amount) : `${formatNumber(amount)} × ${id}`;
}

function routeChooser(selection: Selection): Child {
  const [routes, shown] = [routesOf.get(selection.index) ?? [], routesShown(selection)];
  if (routes.length < 2) return false;
  const choice = (label: string, isShown: boolean, route?: number): HTMLElement => {
    const click = (): void => pick({ ...selection, route });
    return h('button', { type: 'button', class: 'button', 'aria-pressed': String(isShown), click }, label);
  };
  const each = routes.map((route, r) =>
    choice(formatNumber(route.amount), shown.length === 1 && shown[0] === route, r),
  );
  const all = !routes[0].backup && choice('all', shown.length > 1);
  return h('div', { class: 'choices' }, `Split over ${routes.length} routes:`, all, each);
}

function demandDetails(selection: Selection): Details {
  const k = selection.index;
  const demand = data.demands[k];
  const legs = routesShown(selection).map((route) => {
    const leg = (style: string, name: string, path: number[], channels?: number[]): Child => {
      const km = kmText(totalOf(path, (hop) => hops[hop].km));
      const notes = [`carries ${formatNumber(route.amount)}`, km, channelText(demand.layer, channels)]
        .filter(Boolean)
        .join(' · ');
      const title = h('h4', {}, `${name} `, h('small', {}, notes));
      return h('div', { class: `leg ${style}` }, title, trail(demand.from, path));
    };
    return [
      leg('working', 'Route', route.hops, route.channels),
      route.backup && leg('backup', 'Backup', route.backup, route.backupChannels),
    ];
  });
  const about = facts(
    ['Ends', endsText(demand, data.directed)],
    ['Amount', amountText(demand.amount, demand.layer)],
    ['Protection', demand.protection],
    ['Exposed to', data.exposed.find((entry) => entry.demand === k)?.failures],
  );
  return { kicker: 'Demand', body: [about, routeChooser(selection), legs] };
}

function riders(hop: number): Child {
  const rows = ridersOn(hop);
  return [
    table<number>({
      title: capitalised(`${words.anyPath}s on it`),
      rows: pathsOn(hop),
      size: 6,
      columns: [
        pickColumn('Path', (index) => ({ kind: 'hop', index })),
        { title: 'Ends', value: (other) => endsText(hops[other]) },
        { title: 'Load', value: (other) => hops[other].load },
      ],
    }),
    table<Rider>({
      title: 'Demands on it',
      rows,
      size: 6,
      sortBy: 'Working',
      columns: [
        pickColumn('Demand', (row) => ({ kind: 'demand', index: row.demand })),
        { title: 'Working', value: (row) => row.working },
        ...(rows.some((row) => row.backup > 0) ? [{ title: 'Backup', value: (row: Rider) => row.backup }] : []),
      ],
    }),
  ];
}

function hopDetails({ index: hop }: Selection): Details {
  const { id, km, load, capacity } = hops[hop];
  const path = pathAt(hop);
  const lines = data.bill.filter((line) => !path && line.kind === 'linkDesigns' && line.element === id);
  const designs = lines.map((line) => `${formatNumber(line.installed + line.added)} × ${line.item}`).join(', ');
  const about = facts(
    ['Ends', endsText(hops[hop])],
    ['Length', kmText(km)],
    path
      ? [
          capitalised(`${words.container(data.layers[path.layer].id)}s`),
          `${path.containers} × ${data.layers[path.layer].id}`,
        ]
      : ['Equipped', designs || 'no'],
    ['Channels', path && channelList(path.layer, path.channels)],
    ['Load', `${formatNumber(load)} of ${formatNumber(capacity)}`],
    ['Fill', capacity > 0 && meter(fillOf(hop))],
    ...peakFacts(hop),
  );
  if (path) {
    const route = h('div', { class: 'leg working' }, h('h4', {}, 'Runs on'), trail(path.from, path.hops));
    return { kicker: capitalised(words.anyPath), body: [about, route, riders(hop)] };
  }
  return {
    kicker: isLocal(hops[hop]) ? 'Link within a site' : 'Fibre',
    body: [about, spectrumOn(hop), damageView('If it is cut', [hop], []), riders(hop)],
  };
}

function siteDetails({ index: s }: Selection): Details {
  const { id, shelves } = data.sites[s];
  const cost = costOfLines(data.bill.filter((line) => line.site === id && line.farSite === undefined));
  const ending = data.demands.filter(({ from, to }) => data.nodes[from].site === s || data.nodes[to].site === s);
  const about = facts(['Equipment cost', cost], ['Demands that end here', ending.length]);
  return { kicker: 'Site', body: [about, shelves.map(shelfView)] };
}

function scenarioDetails({ index }: Selection): Details {
  const { links, nodes } = data.scenarios[index];
  const about = facts(
    ['Links', links.map((e) => `${hops[e].id} (${endsText(hops[e])})`).join(', ')],
    ['Nodes', nodes.map((v) => data.nodes[v].id).join(', ')],
  );
  return { kicker: 'Failure', body: [about, damageView('Traffic', links, nodes)] };
}

export function detailsOf(selection: Selection): Details {
  return { demand: demandDetails, hop: hopDetails, site: siteDetails, scenario: scenarioDetails }[selection.kind](
    selection,
  );
}
