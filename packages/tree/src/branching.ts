import { FEASIBILITY, scaled } from '@plynet/tolerances';
import { DOWN, type PseudoCosts, type Side, UP } from './pseudo-costs.ts';
import type { Point, Restriction } from './relaxation.ts';

/** column ≤ `at` in one child, and ≥ `at` + 1 in the other. */
export interface Split {
  column: number;
  at: number;
}

export interface Branch extends Split {
  /** By side: a bound on that child, or -Infinity. */
  bounds: [number, number];
}

export interface BranchingOptions {
  pseudoCosts: PseudoCosts;
  /** A column is probed until both its sides have been seen this often. */
  reliability: number;
  /** A bound on one child. */
  probe?(restriction: Restriction): number;
}

/** The choice is made once this many columns in a row are no better than the best. */
const LOOKAHEAD = 6;
/** Capacity that is added leads to a plan sooner than capacity that is taken away, so up may cost this much more. */
const UP_BIAS = 2;

export function restrictionOf({ column, at }: Split, side: Side): Restriction {
  return side === DOWN ? { column, lower: -Infinity, upper: at } : { column, lower: at + 1, upper: Infinity };
}

/**
 * Reliability branching: the fractional column whose two children promise the largest product of gains. Gains are
 * estimated from the past, and probed while that past is short. No gain counts beyond `limit`, which closes a child.
 */
export function chooseBranch(
  candidates: readonly number[],
  { objective, values }: Point,
  limit: number,
  { pseudoCosts, reliability, probe }: BranchingOptions,
): Branch {
  const room = limit - objective;
  const least = scaled(FEASIBILITY, objective);
  const worth = (gain: number): number => Math.max(least, Math.min(gain, room));
  const expected = (column: number, side: Side): number => worth(pseudoCosts.estimate(column, values[column], side));
  const ranked = candidates
    .map((column) => ({ column, score: expected(column, DOWN) * expected(column, UP) }))
    .sort((a, b) => b.score - a.score);
  let best: { branch: Branch; score: number } | undefined;
  let misses = 0;
  for (let { column, score } of ranked) {
    const branch: Branch = { column, at: Math.floor(values[column]), bounds: [-Infinity, -Infinity] };
    if (probe && ranked.length > 1 && pseudoCosts.timesSeen(column) < reliability) {
      for (const side of [DOWN, UP] as const) {
        const bound = probe(restrictionOf(branch, side));
        branch.bounds[side] = bound;
        pseudoCosts.record(column, values[column], side, Math.min(bound - objective, room));
        if (bound > limit || bound === Infinity) return branch;
      }
      score = worth(branch.bounds[DOWN] - objective) * worth(branch.bounds[UP] - objective);
    }
    if (!best || score > best.score) {
      best = { branch, score };
      misses = 0;
    } else if (++misses >= LOOKAHEAD) break;
  }
  if (!best) throw new Error('there is no column to branch on');
  return best.branch;
}

/** Both sides, the one to plunge into first. */
export function sidesInOrder({ column, at }: Split, value: number, pseudoCosts: PseudoCosts): Side[] {
  if (value <= at) return [DOWN, UP];
  const isUpFirst = pseudoCosts.estimate(column, value, UP) <= UP_BIAS * pseudoCosts.estimate(column, value, DOWN);
  return isUpFirst ? [UP, DOWN] : [DOWN, UP];
}
