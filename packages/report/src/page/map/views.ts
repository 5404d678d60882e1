import { counted, formatNumber, formatShare } from '@plynet/analysis/numbers';
import { type Child, svg } from '../dom.ts';
import { data, endsText, fibres, fillOf, hops, isLocal, pathAt, pathHops, trafficOfDemand, words } from '../plan.ts';
import { pick, type Selection } from '../selection.ts';
import { curve, curveOf } from './curves.ts';

/** One way to draw the network. */
export interface View {
  name: string;
  caption: string;
  legend: [style: string, label: string][];
  draw(): Child;
}

interface Line {
  selection: Selection;
  path: string;
  style: string;
  /** Sets its width, against the heaviest line of the view. */
  weight: number;
  /** Lines with a higher one are drawn on top. */
  rank: number;
  title: string;
}

const BANDS = [0.25, 0.5, 0.75, Infinity];
const BAND_NAMES = ['to 25%', 'to 50%', 'to 75%', 'to 100%'];
const [MOST_DEMANDS, ROOM_FOR_LINES, CROWD] = [150, 60, 400];

function lines(items: Line[], widest: number): Child {
  const heaviest = items.reduce((most, { weight }) => Math.max(most, weight), 0) || 1;
  // The more lines, the thinner, so that a dense layer still shows its shape.
  const thinning = Math.max(0.5, Math.min(1, Math.sqrt(ROOM_FOR_LINES / items.length)));
  const widthOf = (weight: number): number => thinning * (1.2 + (widest - 1.2) * (weight / heaviest) ** 0.7);
  return items
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ selection, path, style, weight, title }) =>
      svg(
        'g',
        { class: items.length > CROWD ? 'edge crowded' : 'edge', click: () => pick(selection) },
        svg('title', {}, title),
        svg('path', { class: 'grip', d: path }),
        svg('path', { class: style, d: path, 'stroke-width': widthOf(weight) }),
      ),
    );
}

function hopLine(hop: number, ramp: 'load' | 'fill'): Line {
  const { id, load, capacity } = hops[hop];
  const state = `${formatNumber(load)} of ${formatNumber(capacity)} (${formatShare(fillOf(hop))})`;
  return {
    selection: { kind: 'hop', index: hop },
    path: curveOf(hop),
    style: capacity > 0 ? `${ramp}-${BANDS.findIndex((limit) => fillOf(hop) <= limit)}` : 'unused',
    weight: ramp === 'load' ? load : capacity,
    // What a planner looks for: full fibres, and empty containers.
    rank: ramp === 'load' ? fillOf(hop) : -fillOf(hop),
    title: `${id}: ${endsText(hops[hop])}, ${capacity > 0 ? state : 'not used'}`,
  };
}

function demandLine(k: number): Line {
  const demand = data.demands[k];
  return {
    selection: { kind: 'demand', index: k },
    path: curve(demand, data.directed && demand.from > demand.to ? -0.07 : 0.07),
    style: 'demand',
    weight: trafficOfDemand(k),
    rank: trafficOfDemand(k),
    title: `${demand.id}: ${endsText(demand, data.directed)}, ${formatNumber(demand.amount)}`,
  };
}

function backdrop(): Child {
  const inUse = fibres.filter((e) => hops[e].capacity > 0);
  return svg('path', { class: 'backdrop', d: inUse.map(curveOf).join('') });
}

function bandLegend(ramp: string): View['legend'] {
  return BAND_NAMES.map((name, band) => [`line ${ramp}-${band}`, name]);
}

/** A layer shows its grooming paths. The top layers have none, and show their demands. */
function layerView(layer: number): View {
  const name = data.layers[layer].id;
  const paths = pathHops.filter((hop) => pathAt(hop)?.layer === layer);
  if (paths.length > 0) {
    const drawn = paths.filter((hop) => !isLocal(hops[hop])).map((hop) => hopLine(hop, 'fill'));
    const caption = `${counted(paths.length, words.anyPath)}, by fill`;
    return { name, caption, legend: bandLegend('fill'), draw: () => [backdrop(), lines(drawn, 4)] };
  }
  const demands = [...data.demands.keys()].filter((k) => data.demands[k].layer === layer);
  const largest = demands
    .filter((k) => !isLocal(data.demands[k]))
    .sort((a, b) => trafficOfDemand(b) - trafficOfDemand(a))
    .slice(0, MOST_DEMANDS);
  const all = counted(demands.length, 'demand');
  return {
    name,
    caption: largest.length < demands.length ? `The ${largest.length} largest of ${all}` : all,
    legend: [['line demand', 'wider is larger']],
    draw: () => [backdrop(), lines(largest.map(demandLine), 6)],
  };
}

export function views(): View[] {
  const drawn = fibres.map((e) => hopLine(e, 'load'));
  const fibreView: View = {
    name: 'Fibres',
    caption: 'Fibres, by load',
    legend: [...bandLegend('load'), ['line unused', 'not used']],
    draw: () => lines(drawn, 6),
  };
  return [fibreView, ...data.topDown.toReversed().map(layerView)];
}
