import { scaled } from '@plynet/tolerances';
import { errorOf } from './objective-step.ts';

/** What a search may leave out, given that only solutions below some cost are wanted. */
export interface Cutoff {
  /** A node whose bound is above this is closed. */
  limit: number;
  /** A fixing must keep every solution up to this objective. */
  kept: number;
  /** No solution that a fixing leaves out costs less. */
  floor: number;
}

/** Solutions within the share `gap` of `cost` are not looked for. Objectives are multiples of `step`, unless it is 0. */
export function cutoffAt(cost: number, step: number, gap: number): Cutoff {
  if (cost === Infinity) return { limit: Infinity, kept: Infinity, floor: Infinity };
  const error = errorOf(cost);
  const limit = cost - scaled(gap, cost);
  // A step that drowns in a solver's error is of no use.
  if (step <= 4 * error) return { limit, kept: cost + error, floor: cost };
  const floor = Math.ceil((cost - error) / step) * step;
  const kept = floor - step + 2 * error;
  return { limit: Math.min(limit, kept), kept, floor };
}
