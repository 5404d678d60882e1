import { sum } from '@plynet/model';
import { NOISE, roundDown } from '@plynet/tolerances';
import { type Aim, Assignment, type Move } from './assignment.ts';
import type { Master } from './master.ts';
import { Repair } from './repair.ts';

/** Steps of repair: for the rounded optimum, for one move after that, and for all such moves together. */
const STEPS_TO_ROUND = 30_000;
const STEPS_FOR_A_MOVE = 30;
const STEPS_TO_IMPROVE = 20_000;
/** While the traffic-km are above the ceiling, so many passes without a gain are made, each with longer repairs. */
const PATIENCE = 5;
/** An overload first costs this share of what the traffic that makes it costs, on top of the resource's price. */
const FIRST_WEIGHT = 0.15;

/**
 * Whole values that fit. They start from a point of the LP, rounded, or from the draft where the overloads of that
 * rounding cannot be repaired.
 */
export function wholeValues(
  master: Master,
  point: { values: Float64Array; duals: Float64Array },
  aim: Aim,
  shouldStop: () => boolean,
): Float64Array {
  const weights = firstWeights(master, point.duals);
  const draft = new Assignment(master, master.start(), aim);
  const near = new Assignment(master, rounded(master, point.values), aim);
  const isRepaired = new Repair(near, weights, shouldStop).run(STEPS_TO_ROUND);
  const assignment = isRepaired && near.score() < draft.score() ? near : draft;
  assignment.commit();
  const repair = new Repair(assignment, weights, shouldStop);
  const isOver = (): boolean => repair.steps > STEPS_TO_IMPROVE || shouldStop();
  let idle = 0;
  while (idle <= (assignment.isLong() ? PATIENCE : 0) && !isOver()) {
    const before = assignment.score();
    for (const move of promisingMoves(assignment)) {
      if (isOver()) break;
      tryMove(assignment, repair, move, (idle + 1) * STEPS_FOR_A_MOVE);
    }
    if (assignment.score() >= before * (1 - NOISE)) idle++;
  }
  return assignment.values;
}

/** Each commodity by largest remainders. */
function rounded({ members }: Master, point: Float64Array): Float64Array {
  const values = point.map((value) => roundDown(value));
  const remainder = (column: number): number => point[column] - values[column];
  for (const { options, amount, step } of members) {
    const columns = options.flatMap(({ column }) => column ?? []).sort((a, b) => remainder(b) - remainder(a));
    const missing = Math.round(amount / step - sum(columns.map((column) => values[column])));
    for (const column of columns.slice(0, missing)) values[column]++;
  }
  return values;
}

/** By row: what one unit of overload costs at first. */
function firstWeights({ columns, uppers }: Master, duals: Float64Array): Float64Array {
  const costs = new Float64Array(uppers.length);
  const taken = new Float64Array(uppers.length);
  for (const { rows, sizes, cost } of columns) {
    for (const [i, row] of rows.entries()) {
      costs[row] += cost;
      taken[row] += sizes[i];
    }
  }
  return costs.map((cost, row) => (taken[row] > 0 ? Math.abs(duals[row]) + (FIRST_WEIGHT * cost) / taken[row] : 0));
}

/** The moves of a whole route, and of one unit, that would be a gain if there were room. */
function* promisingMoves(assignment: Assignment): Generator<Move> {
  const { values, siblings } = assignment;
  for (const from of values.keys()) {
    for (const to of siblings[from]) {
      if (to === from) continue;
      const whole = { from, to, units: values[from] };
      if (whole.units > 0 && assignment.costOf(whole) < 0) yield whole;
      const one = { from, to, units: 1 };
      if (values[from] > 1 && assignment.costOf(one) < 0 && assignment.isLong()) yield one;
    }
  }
}

/** Makes a move and lets other traffic make way. Takes it all back unless the result fits and is better. */
function tryMove(assignment: Assignment, repair: Repair, move: Move, steps: number): void {
  const before = assignment.score();
  assignment.apply(move);
  if (repair.run(steps, move.to) && assignment.score() < before * (1 - NOISE)) assignment.commit();
  else assignment.undo();
}
