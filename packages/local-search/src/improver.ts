import type { Routing, Solution } from '@plynet/model';

/** A plan that a search has had. */
export interface Candidate {
  readonly cost: number;
  solution(): Solution;
}

export interface StartOptions {
  /** Further tries at a commodity that finds no path. */
  attempts?: number;
  /** For a longer sketch than a first plan gets. */
  sketchSeconds?: number;
  /** To do without a sketch. */
  isGreedy?: boolean;
}

/** A plan under simulated annealing. There is one kind for a single routing, and one for several states. */
export interface Improver {
  /** The cheapest plan within all limits that was seen. */
  readonly best: Candidate | undefined;
  readonly hasBeenWithinLimits: boolean;
  readonly commodityCount: number;
  /** Of the plan at hand, and whether it keeps to every limit. */
  readonly cost: number;
  readonly isPlan: boolean;
  /** Whether it has started from a sketch. */
  readonly isSketched?: boolean;
  /** Starts from the routes given, or without any from a sketch, and routes the rest greedily. False where a demand finds no path. */
  start(routing: Routing, shouldStop: () => boolean, options?: StartOptions): boolean;
  /** Sets temperature and weights for a point of an anneal. */
  cool(progress: number): void;
  /** Tries one move. */
  step(): void;
  /** The plan at hand. It may exceed limits. */
  current(): Candidate;
  /** Makes the plan at hand the best if it is. Returns a recent plan within all limits, if there is one. */
  checkpoint(): Candidate | undefined;
  /** The best plan was rejected or made dearer by a repair, so dearer ones are of interest again. */
  forgetBest(): void;
}
