import { atLeast, type Row, type Term } from '@plynet/lp';
import { sum } from '@plynet/model';
import type { CutSpace } from '../family.ts';

/** The line `atNone` − `slope` · count. */
export interface Line {
  atNone: number;
  slope: number;
}

/** The fewest ways that a cut with protected traffic has in use. */
export const FEWEST_WAYS = 2;

/** From `FEWEST_WAYS` up to all of them. */
export function countsOf(ways: readonly unknown[]): number[] {
  return Array.from({ length: ways.length - FEWEST_WAYS + 1 }, (_, i) => FEWEST_WAYS + i);
}

/** The falling edges of the lower convex hull of needs, by `countsOf`. Each lies on or below all of them. */
export function linesBelow(needs: readonly number[]): Line[] {
  const lines: Line[] = [];
  for (let from = 0; from < needs.length - 1; ) {
    const fall = (to: number): number => (needs[from] - needs[to]) / (to - from);
    let steepest = from + 1;
    for (let to = from + 2; to < needs.length; to++) if (fall(to) >= fall(steepest)) steepest = to;
    const slope = fall(steepest);
    if (slope <= 0) break;
    lines.push({ atNone: needs[from] + slope * (FEWEST_WAYS + from), slope });
    from = steepest;
  }
  return lines;
}

/** Σ terms ≥ a line at the number of ways in use. A way counts as its links in use or as 1, whichever is less. */
export function rowOnWays(
  { hardware }: CutSpace,
  terms: Term[],
  { atNone, slope }: Line,
  ways: number[][],
  point?: ArrayLike<number>,
): Row {
  const columns = ways.map((way) => way.map((e) => hardware.linkUsed[e]));
  const counted = columns.filter((way) => way.length === 1 || (point && sum(way.map((j) => point[j])) < 1));
  const used = counted.flat().map((column): Term => [column, slope]);
  return atLeast([...terms, ...used], atNone - slope * (ways.length - counted.length));
}
