import type { Row } from '@plynet/lp';
import type { Split } from './branching.ts';
import type { Rounds } from './cut-loop.ts';
import type { PseudoCosts } from './pseudo-costs.ts';
import type { Point, Range, Restriction } from './relaxation.ts';
import type { Awaitable } from './steps.ts';

/** The point of a node, as a method sees it. */
export interface Visit extends Point {
  /** Whether all columns that the tree branches on are whole. */
  isWhole: boolean;
  isRoot: boolean;
  rangeOf(column: number): Range;
}

/**
 * What a method knows of a node that its point does not show: how to split it, a bound with which it ends, or that
 * only the tree from which it is borrowed can go on with it.
 */
export type Ruling = { split: Split } | { bound: number } | { isForOwner: true };

/** What makes a tree the search of one method. What it prices is in its `Relaxation`. */
export interface TreeMethod {
  /** Only solutions that cost less are wanted. */
  cutoff(): number;
  /** Rows that hold for every solution and that the point violates. `round` counts from 0 at each node. */
  separate?(visit: Visit, round: number): Awaitable<Row[]>;
  /**
   * Takes solutions from the last point of a node, whole or not. Without a ruling, a fractional point is branched on,
   * and a whole one ends its node, whose bound stands.
   */
  accept?(visit: Visit): Awaitable<Ruling | undefined>;
  onBound?(bound: number): void;
}

/** A part of a problem, in which no solution costs less than `bound`. */
export interface Subtree {
  bound: number;
  restrictions: Restriction[];
}

/** A solution that is known to be right. The search fails as soon as a bound or a fixing excludes it. */
export interface Witness {
  point: ArrayLike<number>;
  cost: number;
  fail(cause: string): never;
}

export interface TreeOptions {
  /** What is searched: everything, unless given. */
  roots?: Subtree[];
  /** The columns to branch on: all whole ones, unless given. */
  wholeColumns?: readonly number[];
  /** What the objective of every solution is a multiple of, if anything. */
  step?: number;
  /** Solutions within this share of the cutoff are not looked for. */
  gap?: number;
  rootRounds?: Rounds;
  nodeRounds?: Rounds;
  /** See `OpenNodes`. 0 is best-first, and Infinity ends no plunge early. */
  plunge?: number;
  /** See `BranchingOptions`. With 0, nothing is probed. */
  reliability?: number;
  /** Trees on the same relaxation may share these. */
  pseudoCosts?: PseudoCosts;
  /**
   * Set where no solution is wanted. A node then waits with its whole point until it is the best one, and nothing
   * is searched that lies above a bound that stands.
   */
  isForBound?: boolean;
  /** Beyond this many open nodes, the worse half is given up, and its bound stands. */
  mostOpen?: number;
  witness?: Witness;
}
