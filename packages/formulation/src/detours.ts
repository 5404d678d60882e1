import { Heap } from '@plynet/graph';
import type { HardwareCut, MethodContext } from '@plynet/method';
import { costOf, type Solution } from '@plynet/model';
import { MARGIN } from '@plynet/tolerances';
import type { PathModel } from './path-model.ts';
import { pointOf } from './path-point.ts';

/** Upper bounds by column. */
export type Limits = ReadonlyMap<number, number>;

export interface Rejection {
  solution: Solution;
  objections: string[];
  cuts: HardwareCut[];
}

interface Detour {
  limits: Limits;
  /** The lower, the sooner it is tried. */
  rank: number;
  /** The cost of the plan that it avoids. */
  cost: number;
}

/** What each way of avoiding a plan adds to a detour's rank. */
const RANK = { cut: 0.05, namedLink: 0.1, link: 1, hardware: 2.5, path: 3.5 };
/** Bounds the memory of the search. */
const MOST_DETOURS = 100_000;

/**
 * Looks for plans after a plugin has rejected one, by solving again without one thing that the rejected plan has: a
 * link, a piece of hardware or a path. `attempt` solves within limits and returns what was rejected there, if anything.
 * The limits cut off plans that the plugin may accept, so they serve no bound. Once the run has a plan, the search ends
 * after `patience` attempts without a better one.
 */
export async function searchDetours(
  context: MethodContext,
  model: PathModel,
  first: Rejection,
  patience: number,
  attempt: (limits: Limits) => Promise<Rejection | undefined>,
): Promise<void> {
  const open = new Heap<Detour>();
  const firstCost = costOf(model.network, first.solution);
  const add = (detour: Detour): void => {
    // The cost only breaks ties: it adds less than any step in rank.
    const relativeCost = detour.cost / (1 + firstCost + detour.cost);
    open.push(detour.rank + RANK.cut * relativeCost, detour);
  };
  const seen = new Set<string>();
  let cutCount = 0;
  const branch = (parent: Omit<Detour, 'cost'>, rejection: Rejection): void => {
    const cost = costOf(model.network, rejection.solution);
    if (context.oracleCuts().length > cutCount) add({ ...parent, rank: parent.rank + RANK.cut, cost });
    cutCount = context.oracleCuts().length;
    for (const { rank, changes } of waysAround(model, rejection)) {
      const limits = new Map([...parent.limits, ...changes]);
      const key = [...limits].sort(([a], [b]) => a - b).join();
      if (seen.has(key) || seen.size > MOST_DETOURS) continue;
      seen.add(key);
      add({ limits, rank: parent.rank + rank, cost });
    }
  };
  branch({ limits: new Map(), rank: 0 }, first);
  let idle = 0;
  while (open.size > 0 && !context.shouldStop()) {
    const detour = open.pop();
    const best = context.bestCost();
    if (best < Infinity && idle++ >= patience) return;
    if (detour.cost >= best) continue;
    const rejection = await attempt(detour.limits);
    if (context.bestCost() < best) idle = 0;
    if (rejection) branch(detour, rejection);
  }
}

function waysAround(
  model: PathModel,
  { solution, objections }: Rejection,
): { rank: number; changes: [number, number][] }[] {
  const point = pointOf(model, solution);
  const { hardware, network, problem } = model;
  const isAbove = (column: number): boolean => column >= 0 && point[column] > problem.columns[column].lower + MARGIN;
  const closures = hardware.linkDesigns.flatMap((columns, e) => {
    if (!columns.some(isAbove)) return [];
    const isNamed = objections.some((objection) => objection.includes(network.links[e].id));
    const changes = columns.map((column): [number, number] => [column, problem.columns[column].lower]);
    return { rank: isNamed ? RANK.namedLink : RANK.link, changes };
  });
  const lower = (columns: number[], rank: number, to: (column: number) => number): typeof closures =>
    columns.filter(isAbove).map((column) => ({
      rank,
      changes: [[column, Math.max(problem.columns[column].lower, to(column))]],
    }));
  const pieces = [hardware.linkDesigns, hardware.nodeDesigns, hardware.cards].flat(2);
  return [
    ...closures,
    ...lower(pieces, RANK.hardware, (column) => Math.ceil(point[column]) - 1),
    ...lower([...model.pathColumns, ...model.routeColumns], RANK.path, () => 0),
  ];
}
