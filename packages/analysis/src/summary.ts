import { type Instance, type Plan, sum } from '@plynet/model';
import { type BillLine, billOfMaterials, KIND_NAMES, type Kind, type Spending, spendingOf } from './bill.ts';
import { groupBy } from './group.ts';
import { type Latency, latencyOf, latencyText } from './latency.ts';
import { formatShare, shareOf } from './numbers.ts';
import { type PlanView, viewOf } from './plan-view.ts';
import { paragraphs, textTable } from './text-table.ts';
import { capitalised, type Words, wordsOf } from './words.ts';

export interface LayerGrooming {
  layer: string;
  paths: number;
  containers: number;
  /** Load over capacity, of all the layer's grooming paths together. */
  fill: number;
}

export interface Summary {
  cost: Spending;
  byKind: (Spending & { kind: Kind })[];
  /** By the catalogue's own categories, in the order of their kinds. */
  byCategory: (Spending & { category: string })[];
  /** From the top layer down, and then what several layers share. */
  byLayer: (Spending & { layer: string })[];
  grooming: LayerGrooming[];
  /** Left out where no route has a length. */
  latency?: Latency;
  words: Words;
}

/** Where the money of a plan goes, and how well it fills its containers. The plan must hold. */
export function summarise(instance: Instance, plan: Plan): Summary {
  const view = viewOf(instance, plan);
  return summaryOf(view, billOfMaterials(view));
}

export function summaryOf(view: PlanView, bill: BillLine[]): Summary {
  const { layers, topDown } = view.network;
  const costs = <Key>(keys: Key[], keyOf: (line: BillLine) => Key): [Key, Spending][] => {
    const groups = groupBy(bill, keyOf);
    return keys.filter((key) => groups.has(key)).map((key) => [key, spendingOf(groups.get(key) ?? [])]);
  };
  const layerIds = [...new Set([...topDown.map((l) => layers[l].id), ...bill.map((line) => line.layer)])];
  const kinds = Object.keys(KIND_NAMES) as Kind[];
  const categories = new Set(
    kinds.flatMap((kind) => bill.filter((line) => line.kind === kind).map((line) => line.category)),
  );
  return {
    cost: spendingOf(bill),
    byKind: costs(kinds, (line) => line.kind).map(([kind, cost]) => ({ kind, ...cost })),
    byCategory: costs([...categories], (line) => line.category).map(([category, cost]) => ({ category, ...cost })),
    byLayer: costs(layerIds, (line) => line.layer).map(([layer, cost]) => ({ layer, ...cost })),
    grooming: groomingOf(view),
    latency: latencyOf(view),
    words: wordsOf(view.network.instance),
  };
}

function groomingOf({ network, solution, load, capacity }: PlanView): LayerGrooming[] {
  const paths = solution.groomingPaths;
  const byLayer = groupBy(paths.keys(), (q) => paths[q].layer);
  return network.topDown.flatMap((l) => {
    const members = byLayer.get(l);
    if (!members) return [];
    const total = (byHop: ArrayLike<number>): number => sum(members.map((q) => byHop[network.links.length + q]));
    return {
      layer: network.layers[l].id,
      paths: members.length,
      containers: sum(members.map((q) => paths[q].containers)),
      fill: shareOf(total(load), total(capacity)),
    };
  });
}

/** The summary as tables for a terminal, without a last line end. */
export function summaryText({ cost, byCategory, grooming, latency, words }: Summary): string {
  const apart = cost.sunk > 0;
  const row = (name: string, part: Spending): (string | number)[] => [
    name,
    ...(apart ? [part.sunk, part.new] : []),
    part.total,
    formatShare(shareOf(part.total, cost.total)),
  ];
  return paragraphs(
    textTable(
      ['Equipment', ...(apart ? ['Installed', 'New spending'] : []), words.moneyHeading('Cost'), 'Share'],
      [...byCategory.map((part) => row(part.category, part)), row('Total', cost)],
    ),
    textTable(
      ['Layer', 'Paths', capitalised(`${words.anyContainer}s`), 'Fill'],
      grooming.map(({ layer, paths, containers, fill }) => [layer, paths, containers, formatShare(fill)]),
    ),
    latency ? latencyText(latency) : '',
  );
}
