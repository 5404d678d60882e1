import { addOrientation, Separators, tighten, writeOrientation } from '@plynet/cuts';
import { flowColumns, MOST_COLUMNS, NodeArcModel, pointOf } from '@plynet/formulation/node-arc';
import { type Row, type Status, violation } from '@plynet/lp';
import { type Method, type MethodContext, within } from '@plynet/method';
import type { Link, Network } from '@plynet/model';
import { FEASIBILITY, MARGIN, NOISE } from '@plynet/tolerances';
import { climb, gapShares } from '@plynet/tree';
import { undominatedCount } from './dominance.ts';
import { raceToLastCutoff } from './last-cutoff.ts';
import { solveNodeArc } from './solve-node-arc.ts';

interface Pace {
  /** Rounds of cuts end after this share of the time, or when they raise the bound by less than `progress`. */
  rootShare: number;
  progress: number;
  skipCuts: string[];
  /** The shares of the gap that rising cutoffs close. */
  shares: number[];
}

/** A small model gains more from its tree than from cuts on flows, and takes larger steps towards the best plan. */
const SMALL_COLUMNS = 2500;
const PACE: Record<'small' | 'large', Pace> = {
  small: { rootShare: 0.06, progress: 0.01, skipCuts: ['flow-cutset'], shares: [0.75, 0.62] },
  large: { rootShare: 0.35, progress: 0.0005, skipCuts: [], shares: [0.2, 0.15, 0.15] },
};

/** The node-arc model with cuts at the root, then the backend's branch-and-bound below the best plan's cost. */
export const nodeArcBound: Method = {
  name: 'node-arc',
  async run(context) {
    const { network } = context;
    if (flowColumns(network) > MOST_COLUMNS) return;
    // Whole flows slow the tree down and seldom raise the bound, so they are asked for only once all else is proven.
    const isSolved = await bound(context, new NodeArcModel(network, { relaxed: true }));
    const hasWholeFlows = network.flow !== 'fractional' || network.layers.length > 1;
    const fits = flowColumns(network, { perDemand: network.flow === 'single-path' }) <= MOST_COLUMNS;
    if (isSolved && hasWholeFlows && fits && !context.shouldStop()) await bound(context, new NodeArcModel(network));
  },
};

/** Returns whether the tree was searched to its end. */
async function bound(context: MethodContext, model: NodeArcModel): Promise<boolean> {
  const { network, problem, hardware } = model;
  for (const [e, link] of context.hasOracles ? [] : network.links.entries()) {
    for (const [d, offer] of link.offers.entries()) {
      problem.columns[hardware.linkDesigns[e][d]].upper = undominatedCount(network, link, offer);
    }
  }
  const pace = PACE[problem.columns.length <= SMALL_COLUMNS ? 'small' : 'large'];
  const cuts = await rootCuts(context, model, pace);
  if (context.shouldStop()) return false;
  if (context.bestCost() === Infinity) return (await solveNodeArc(context, model, { cuts })) === 'optimal';
  const top = (): number => context.bestCost() * (1 - FEASIBILITY);
  return raceToLastCutoff(context, model, { cuts, cutoff: top() }, async (clock) => {
    let status: Status | undefined;
    const isEmptyBelow = async (cutoff: number, shouldStop: () => boolean): Promise<boolean> => {
      status = await solveNodeArc({ ...clock, shouldStop }, model, { cuts, cutoff, emphasis: 'bound' });
      return status === 'infeasible';
    };
    await climb(clock, { schedule: gapShares(pace.shares), bound: context.bestBound, top, isEmptyBelow });
    return status === 'optimal' || (status === 'infeasible' && !clock.shouldStop());
  });
}

/** The cuts that bind at the end of the root's rounds. Those on flows slow every node, and need a price to stay. */
async function rootCuts(
  context: MethodContext,
  model: NodeArcModel,
  { rootShare, progress, skipCuts }: Pace,
): Promise<Row[]> {
  const { network, problem, hardware, containers, commodities } = model;
  // Beside many flows, two more columns a link cost nothing.
  const isOriented = problem.columns.length > SMALL_COLUMNS || buysTopology(network);
  const orientation = isOriented ? addOrientation(problem, network, hardware) : undefined;
  const space = { network, hardware, containers, commodities, orientation };
  const known = context.witness?.solution;
  const witness = known && pointOf(model, known);
  if (known && witness && orientation) writeOrientation(network, orientation, known, witness);
  const separators = new Separators({ ...context, skipCuts: [...context.skipCuts, ...skipCuts] }, space, { witness });
  const lp = model.problem.load(context.backends.lp);
  try {
    const initial = separators.initial();
    lp.addRows(initial);
    const first = lp.rowCount;
    const clock = within(context, rootShare * context.remaining());
    const { rows } = await tighten(lp, separators, clock, { onBound: context.reportBound, progress, patience: 6 });
    // The rounds may have been cut short in the middle of a solve.
    const { status, values, duals } = lp.solveLp({ timeLimit: context.remaining(), shouldStop: context.shouldStop });
    if (status !== 'optimal') return [...initial, ...rows];
    const isOnCounts = (row: Row): boolean => Array.from(row.columns).every((j) => model.problem.columns[j].integer);
    const binds = (row: Row, i: number): boolean =>
      isOnCounts(row) ? violation(row, values) > -MARGIN : Math.abs(duals[first + i]) > NOISE;
    return [...initial, ...rows.filter(binds)];
  } finally {
    lp.dispose();
    await separators.close();
  }
}

/** Whether which links to use matters more than how much they carry, so that oriented connectivity pays. */
function buysTopology({ links }: Network): boolean {
  const isFixedCharge = ({ setupCost, maxDesigns, offers }: Link): boolean =>
    setupCost > 0 || (maxDesigns === 1 && offers.length === 1);
  return links.filter(isFixedCharge).length > links.length / 2;
}
