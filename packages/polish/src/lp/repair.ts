import { Random } from '@plynet/model';
import type { Assignment, Move } from './assignment.ts';

const STEPS_BETWEEN_CLOCKS = 256;

/**
 * Ends overloads by the breakout method: traffic leaves an overloaded resource where that lowers its cost
 * and the weighted overloads together, and where no move does, the resource's weight grows.
 */
export class Repair {
  /** The steps of all repairs so far. */
  steps = 0;
  private readonly assignment: Assignment;
  private readonly firstWeights: Float64Array;
  private readonly shouldStop: () => boolean;
  private readonly random = new Random(1);

  /** `weights`, by row, is what one unit of overload costs at first. */
  constructor(assignment: Assignment, weights: Float64Array, shouldStop: () => boolean) {
    this.assignment = assignment;
    this.shouldStop = shouldStop;
    this.firstWeights = weights;
  }

  /** Says whether nothing is overloaded in the end. The column `fixed` gives up no traffic. */
  run(mostSteps: number, fixed = -1): boolean {
    const { assignment } = this;
    const weights = this.firstWeights.slice();
    for (let step = 0; step < mostSteps && assignment.overloaded.size > 0; step++) {
      this.steps++;
      if (this.steps % STEPS_BETWEEN_CLOCKS === 0 && this.shouldStop()) break;
      const row = this.random.pick([...assignment.overloaded]);
      const move = this.bestMove(row, weights, fixed);
      if (move) assignment.apply(move);
      else weights[row] += this.firstWeights[row];
    }
    return assignment.overloaded.size === 0;
  }

  private bestMove(row: number, weights: Float64Array, fixed: number): Move | undefined {
    const { assignment } = this;
    let best: Move | undefined;
    let least = 0;
    for (const from of assignment.users[row]) {
      const all = assignment.values[from];
      if (all === 0 || from === fixed) continue;
      const needed = assignment.unitsToRelieve(from, row);
      for (const to of assignment.siblings[from]) {
        if (to === from) continue;
        for (const units of needed < all ? [needed, all] : [all]) {
          const move = { from, to, units };
          const change = assignment.costOf(move) + assignment.penaltyOf(move, weights);
          if (change >= least) continue;
          least = change;
          best = move;
        }
      }
    }
    return best;
  }
}
