import type { LpModel, Row } from '@plynet/lp';
import { type Clock, cutAtRoot, LpRelaxation, type Solved } from '@plynet/tree';
import type { Separators } from './separators.ts';

export interface TightenOptions {
  /** Called with each optimum of the LP. */
  onBound?: (bound: number) => void;
  /** The loop ends once `patience` rounds together raise the bound by less than this share of it. */
  progress?: number;
  patience?: number;
}

export interface Tightened extends Solved {
  /** The cuts that the model holds now, after the rows that it came with. */
  rows: Row[];
}

/** On a large LP, finding a cut again costs less than a solve for each few that are recalled. So none is kept aside. */
const POOL = { idleSolves: 4, mostEntries: 0 };

/** Solves a model's LP and adds the cuts that it violates, until none is found, the bound stalls or time is up. */
export async function tighten(
  model: LpModel,
  cuts: Separators,
  clock: Clock,
  { onBound, progress = 0.0001, patience = 10 }: TightenOptions = {},
): Promise<Tightened> {
  const relaxation = new LpRelaxation(model, [], { pool: POOL, isInterruptible: true });
  const solved = await cutAtRoot(relaxation, clock, {
    rounds: { stall: { patience, progress } },
    separate: ({ values }) => cuts.separate(values, () => clock.shouldStop()),
    onBound,
  });
  return { ...solved, rows: relaxation.pool.activeRows };
}
