import type { Reroute } from '@plynet/analysis';
import { formatShare } from '@plynet/analysis/numbers';
import type { PeakData } from '../report-data.ts';
import type { Child } from './dom.ts';
import { data, endsText, hops } from './plan.ts';
import { pickButton } from './selection.ts';
import { meter } from './widgets/figures.ts';
import { type Column, pickColumn, table } from './widgets/table.ts';

const peakOf = new Map(data.peaks.map((peak) => [peak.hop, peak]));

/** Where the traffic goes when just these fail; nothing without restoration, or where they are none of the failures. */
export function rerouteOf(links: number[], nodes: number[]): Reroute | undefined {
  return data.scenarios.find((other) => `${other.links}|${other.nodes}` === `${links}|${nodes}`)?.reroute;
}

function stateCell({ state, scenario }: PeakData): Child {
  return scenario === undefined ? state : pickButton({ kind: 'scenario', index: scenario }, state);
}

/** Rows for the facts of a hop. */
export function peakFacts(hop: number): [name: string, value: Child | number][] {
  const peak = peakOf.get(hop);
  if (!peak) return [];
  return [
    ['At worst', meter(peak.worst)],
    ['Worst with', stateCell(peak)],
    ['Metric', peak.metric],
  ];
}

export function utilisationTable(): Child {
  const hasMetrics = data.peaks.some(({ metric }) => metric !== undefined);
  const metric: Column<PeakData> = {
    title: 'Metric',
    value: (peak) => peak.metric ?? 0,
    cell: (peak) => String(peak.metric ?? ''),
  };
  return table<PeakData>({
    title: hasMetrics ? 'Utilisation by shortest paths, and metrics' : 'Utilisation, fullest first',
    rows: data.peaks,
    printAll: hasMetrics,
    columns: [
      pickColumn('Hop', ({ hop }) => ({ kind: 'hop', index: hop })),
      { title: 'Ends', value: ({ hop }) => endsText(hops[hop]) },
      ...(hasMetrics ? [metric] : []),
      { title: 'Capacity', value: ({ hop }) => hops[hop].capacity },
      { title: 'Normal', value: ({ normal }) => normal, cell: ({ normal }) => meter(normal) },
      { title: 'Worst', value: ({ worst }) => worst, cell: ({ worst }) => meter(worst) },
      { title: 'Worst with', value: ({ state }) => state, cell: stateCell },
    ],
  });
}

export function gainsTable({ gains }: Reroute): Child {
  return table<Reroute['gains'][number]>({
    title: 'Where the traffic goes',
    rows: gains,
    size: 6,
    sortBy: 'More',
    columns: [
      {
        title: 'Hop',
        value: ([hop]) => endsText(hops[hop]),
        cell: ([hop]) => pickButton({ kind: 'hop', index: hop }, endsText(hops[hop])),
      },
      { title: 'More', value: ([, more]) => more },
      { title: 'Fill', value: ([, , fill]) => fill, cell: ([, , fill]) => formatShare(fill) },
    ],
  });
}
