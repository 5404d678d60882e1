import { data, expand, fibres, hops, isLocal, linksDown, pathAt, pathsOn, words } from '../plan.ts';
import { routesShown, type Selection } from '../selection.ts';
import { rerouteOf } from '../states.ts';
import { sitesOf } from './curves.ts';

/** What stands out on the map for a selection. */
export interface Highlight {
  /** Drawn in this order. */
  strokes: { style: string; label: string; hops: number[] }[];
  /** The sites that it is about, and those that it only passes. */
  ends: number[];
  passed: number[];
}

type Stroke = Highlight['strokes'][number];

/** The fibres under some hops, and the grooming paths between. */
function strokesUnder(top: number[], style: string, label: string): Stroke[] {
  const all = [...new Set(top.flatMap(expand))];
  return [
    { style, label, hops: all.filter((hop) => !pathAt(hop)) },
    { style: `${style} groomed`, label: `its ${words.anyPath}s`, hops: all.filter(pathAt) },
  ];
}

function partsOf(selection: Selection): [strokes: Stroke[], ends: number[]] {
  const { kind, index } = selection;
  if (kind === 'site') {
    const own = fibres.filter((e) => hops[e].capacity > 0 && sitesOf(hops[e]).includes(index));
    return [[{ style: 'working', label: 'its fibres', hops: own }], [index]];
  }
  if (kind === 'demand') {
    const routes = routesShown(selection);
    const [working, backup] = [routes.flatMap((route) => route.hops), routes.flatMap((route) => route.backup ?? [])];
    const strokes = [...strokesUnder(working, 'working', 'route'), ...strokesUnder(backup, 'backup', 'backup')];
    return [strokes, sitesOf(data.demands[index])];
  }
  if (kind === 'hop' && pathAt(index)) return [strokesUnder([index], 'working', 'fibres'), sitesOf(hops[index])];
  const { links, nodes } = kind === 'hop' ? { links: [index], nodes: [] } : data.scenarios[index];
  const down = linksDown(links, nodes);
  const gaining = rerouteOf(links, nodes)?.gains.map(([hop]) => hop) ?? [];
  const fibresGaining = [...new Set(gaining.flatMap(expand))].filter((hop) => !pathAt(hop));
  const strokes = [
    { style: 'backup', label: 'fibres with rerouted traffic', hops: fibresGaining },
    { style: 'backup groomed', label: `${words.anyPath}s that take it`, hops: gaining.filter(pathAt) },
    {
      style: 'working groomed',
      label: `${words.anyPath}s on it`,
      hops: [...new Set(down.flatMap(pathsOn))],
    },
    { style: 'cut', label: kind === 'hop' ? 'picked' : 'failed', hops: down },
  ];
  return [strokes, [...links.flatMap((e) => sitesOf(hops[e])), ...nodes.map((v) => data.nodes[v].site)]];
}

export function highlightOf(selection: Selection): Highlight {
  const [all, ends] = partsOf(selection);
  const strokes = all
    .map((stroke) => ({ ...stroke, hops: stroke.hops.filter((hop) => !isLocal(hops[hop])) }))
    .filter((stroke) => stroke.hops.length > 0);
  return { strokes, ends, passed: strokes.flatMap((stroke) => stroke.hops.flatMap((hop) => sitesOf(hops[hop]))) };
}
