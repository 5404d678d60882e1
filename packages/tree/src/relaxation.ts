import type { Column, Row } from '@plynet/lp';
import type { Awaitable } from './steps.ts';

export interface Clock {
  /** In seconds. */
  remaining(): number;
  shouldStop(): boolean;
}

export type Range = Pick<Column, 'lower' | 'upper'>;

/** Bounds on a column, which hold beside those that it has already. */
export interface Restriction extends Range {
  column: number;
}

export interface Point {
  objective: number;
  values: Float64Array;
  /** Left out unless `objective` is a true bound, which these raise for each step that a column takes. */
  reducedCosts?: Float64Array;
}

export interface Solved {
  /** No point within the present bounds costs less: Infinity where there is none, -Infinity where nothing is known. */
  bound: number;
  point?: Point;
  /** Set where there is no point for lack of time, so that another try can find one. */
  isCutShort?: boolean;
}

/** What is solved at the nodes of a tree: an LP, or an LP with pricing. */
export interface Relaxation {
  /** With the bounds of the root. */
  readonly columns: readonly Column[];
  setBounds(column: number, lower: number, upper: number): void;
  /** It may end without a point once its bound is above `limit`. */
  solve(clock: Clock, limit: number): Awaitable<Solved>;
  /** Takes rows that hold at every node, and says whether any was new. */
  addCuts(rows: readonly Row[]): boolean;
  /** Brings back cuts that were set aside and that a point violates, and says whether there were any. */
  recallCuts?(values: Float64Array, isWhole: boolean): boolean;
  /** A bound with one column held to a narrower range than `present`. It leaves the relaxation as it was. */
  probe?(narrower: Restriction, present: Range, clock: Clock, limit: number): number;
  /** Returns the way back to the last solve, from which the children of its node start. */
  warmStart?(): (() => void) | undefined;
}
