import { CutLoop, type CutSpace } from '@plynet/cuts';
import type { ColumnGeneration, Relaxation, SolveOptions } from '@plynet/formulation';
import { type Row, violation } from '@plynet/lp';
import { type MethodContext, within } from '@plynet/method';
import { MARGIN, NOISE } from '@plynet/tolerances';

const MOST_CUTS = 20_000;
/** The loop ends once this many rounds together have raised the relaxation by less than this share. */
const STALL = { rounds: 4, share: 0.0002 };
/** Between rounds of cuts, pricing need not finish. */
const PRICING = { gap: 0.002, rounds: 4 };
/** The share of the time for rounds of cuts. In the rest, pricing finishes. */
const CUT_SHARE = 0.7;
/** So few cuts cost a MIP nothing, even where they are slack. */
const FEW_CUTS = 200;

export interface Strengthened {
  /** The best bound, with its duals, and the last solution of the master. */
  relaxation: Relaxation;
  /** The cuts worth handing to a MIP. */
  cuts: Row[];
}

/** Raises a solved relaxation with the cut families, pricing after each round, and reports its bounds. */
export async function strengthen(
  context: MethodContext,
  master: ColumnGeneration,
  space: CutSpace,
  first: Relaxation,
): Promise<Strengthened> {
  const loop = new CutLoop(context, space);
  const cuts: Row[] = [];
  const add = (rows: Row[]): boolean => {
    for (const row of rows) cuts.push(row);
    master.addRows(rows);
    return rows.length > 0;
  };
  let relaxation = first;
  const solve = async (clock: MethodContext, options: SolveOptions = {}): Promise<boolean> => {
    const next = await master.solve(clock, { ...options, onBound: context.reportBound });
    const better = next.bound >= relaxation.bound * (1 - NOISE) ? next : relaxation;
    relaxation = { ...next, lp: next.lp ?? relaxation.lp, bound: better.bound, certificate: better.certificate };
    return next.lp !== undefined;
  };

  try {
    add(loop.initial());
    const values: number[] = [];
    const phase = within(context, CUT_SHARE * context.remaining());
    while (!phase.shouldStop()) {
      const isSolved = await solve(phase, PRICING);
      if (!isSolved || !relaxation.lp || cuts.length >= MOST_CUTS) break;
      const { objective, values: point } = relaxation.lp;
      values.push(objective);
      if (objective - (values.at(-1 - STALL.rounds) ?? -Infinity) <= STALL.share * objective) break;
      master.adoptPaths();
      const hasNewCuts = add(await loop.separate(point, phase.shouldStop));
      if (!hasNewCuts && !master.adoptOracleCuts()) break;
    }
  } finally {
    await loop.close();
  }
  if (relaxation.status === 'unfinished' && !context.shouldStop()) await solve(context);
  const point = relaxation.lp?.values;
  const isTight = (row: Row): boolean => point === undefined || violation(row, point) > -MARGIN;
  return { relaxation, cuts: cuts.length <= FEW_CUTS ? cuts : cuts.filter(isTight) };
}
