import { type CutSpace, Separators } from '@plynet/cuts';
import type { ColumnGeneration, Relaxation, SolveOptions } from '@plynet/formulation';
import { type Row, violation } from '@plynet/lp';
import { type MethodContext, within } from '@plynet/method';
import { MARGIN, NOISE } from '@plynet/tolerances';
import { type Clock, cutAtRoot } from '@plynet/tree';
import { PricedRelaxation } from './priced-relaxation.ts';

const MOST_CUTS = 20_000;
const STALL = { patience: 4, progress: 0.0002 };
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
  const separators = new Separators(context, space);
  let relaxation = first;
  const solve = async (clock: Clock, options: SolveOptions = {}): Promise<Relaxation> => {
    const next = await master.solve(clock, { ...options, onBound: context.reportBound });
    const better = next.bound >= relaxation.bound * (1 - NOISE) ? next : relaxation;
    relaxation = { ...next, lp: next.lp ?? relaxation.lp, bound: better.bound, certificate: better.certificate };
    return next;
  };
  const priced = new PricedRelaxation(master, (clock) => solve(clock, PRICING));
  const { cuts } = priced;
  try {
    priced.addCuts(separators.initial());
    const phase = within(context, CUT_SHARE * context.remaining());
    await cutAtRoot(priced, phase, {
      rounds: { stall: STALL },
      separate: ({ values }) => (cuts.length < MOST_CUTS ? separators.separate(values, phase.shouldStop) : []),
    });
  } finally {
    await separators.close();
  }
  if (relaxation.status === 'unfinished' && !context.shouldStop()) await solve(context);
  const point = relaxation.lp?.values;
  const isTight = (row: Row): boolean => point === undefined || violation(row, point) > -MARGIN;
  return { relaxation, cuts: cuts.length <= FEW_CUTS ? cuts : cuts.filter(isTight) };
}
