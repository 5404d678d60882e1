import type { Row } from '@plynet/lp';
import type { Clock, Point, Relaxation, Solved } from './relaxation.ts';
import { type Awaitable, runAsync, type Steps, wait } from './steps.ts';

/** When rounds of cuts on a fractional point end. */
export interface Rounds {
  most?: number;
  /** They end once `patience` of them together raise the objective by less than the share `progress` of it. */
  stall?: { patience: number; progress: number };
}

export interface CutLoopHooks {
  rounds: Rounds;
  /** Rows that hold for every solution and that the point violates. `round` counts from 0. */
  separate(point: Point, round: number): Awaitable<Row[]>;
  /** Called after each solve. False ends the loop. */
  onSolved?(solved: Solved, round: number): boolean | undefined;
  /** A point for which this holds is cut for as long as there are cuts, whatever `rounds` says. */
  isWhole?(point: Point): boolean;
  /** Nothing above this objective is wanted. */
  limit?(): number;
}

/** Against a whole point that cuts of no depth keep from moving. */
const MOST_ROUNDS = 2000;

/** Solves and cuts in turn, until no cut is left, the rounds end or time is up. Returns the last solve. */
export function* cutLoop(relaxation: Relaxation, clock: Clock, hooks: CutLoopHooks): Steps<Solved> {
  const objectives: number[] = [];
  for (let round = 0; ; round++) {
    const solved = yield* wait(relaxation.solve(clock, hooks.limit?.() ?? Infinity));
    const { point } = solved;
    if (hooks.onSolved?.(solved, round) === false || !point) return solved;
    objectives.push(point.objective);
    const isWhole = hooks.isWhole?.(point) ?? false;
    if (isWhole ? round >= MOST_ROUNDS : haveEnded(hooks.rounds, objectives)) return solved;
    if (relaxation.recallCuts?.(point.values, isWhole)) continue;
    const isCut = relaxation.addCuts(yield* wait(hooks.separate(point, round)));
    // A separation that the clock ended may have missed cuts.
    if ((isCut || isWhole) && clock.shouldStop()) return { ...solved, isCutShort: true };
    if (!isCut) return solved;
  }
}

/** Cutting planes with no branching. Returns the best bound, with the last point that was reached. */
export async function cutAtRoot(
  relaxation: Relaxation,
  clock: Clock,
  { onBound, ...hooks }: Pick<CutLoopHooks, 'rounds' | 'separate'> & { onBound?(bound: number): void },
): Promise<Solved> {
  const best: Solved = { bound: -Infinity };
  const onSolved = ({ bound, point }: Solved): undefined => {
    best.bound = Math.max(best.bound, bound);
    best.point = bound === Infinity ? undefined : (point ?? best.point);
    if (Number.isFinite(bound)) onBound?.(bound);
  };
  await runAsync(cutLoop(relaxation, clock, { ...hooks, onSolved }));
  return best;
}

function haveEnded({ most = Infinity, stall }: Rounds, objectives: number[]): boolean {
  if (objectives.length > most) return true;
  if (!stall || objectives.length <= stall.patience) return false;
  const last = objectives[objectives.length - 1];
  const earlier = objectives[objectives.length - 1 - stall.patience];
  return last - earlier <= stall.progress * Math.abs(last);
}
