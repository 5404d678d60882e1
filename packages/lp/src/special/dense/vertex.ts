import { EPSILON, NOISE } from '@plynet/tolerances';
import type { Constraint } from './constraint.ts';

/** As many constraints as there are columns, each binding at its lower (1) or upper (-1) side. */
export interface Basis {
  binding: Constraint[];
  sides: Int8Array;
}

/** Entries below this are zero. */
const TINY = 10 * EPSILON;

/** A basis with the dense inverse of its matrix, the point where it binds, and the multipliers that add up to the costs. */
export class Vertex implements Basis {
  readonly size: number;
  binding: Constraint[];
  readonly sides: Int8Array;
  /** At j · size + k: how column j changes as binding constraint k rises by one and the others stay. */
  readonly inverse: Float64Array;
  readonly point: Float64Array;
  readonly duals: Float64Array;
  /** After `express`: a constraint as a sum of the binding ones, and the places where that is not zero. */
  readonly weights: Float64Array;
  readonly places: Int32Array;
  placeCount = 0;
  /** Since the inverse was last built. */
  pivots = 0;

  /** `bounds` has the constraint of each column. No cost is negative, so their lower sides are a dual feasible basis. */
  constructor(
    private readonly bounds: readonly Constraint[],
    private readonly costs: Float64Array,
  ) {
    this.size = bounds.length;
    this.binding = [...bounds];
    this.sides = new Int8Array(this.size);
    this.inverse = new Float64Array(this.size ** 2);
    this.point = new Float64Array(this.size);
    this.duals = new Float64Array(this.size);
    this.weights = new Float64Array(this.size);
    this.places = new Int32Array(this.size);
    this.load();
  }

  /** Builds the inverse anew: of the given basis, or of the lower bounds where there is none or it is singular. */
  load(basis?: Basis): void {
    const { size, inverse, weights, places } = this;
    const wanted = new Map(basis?.binding.map((constraint, k) => [constraint, basis.sides[k]]));
    inverse.fill(0);
    this.binding = [...this.bounds];
    this.duals.set(this.costs);
    const isKept = new Uint8Array(size);
    for (let j = 0; j < size; j++) {
      inverse[j * size + j] = 1;
      this.sides[j] = wanted.get(this.bounds[j]) ?? 1;
      isKept[j] = Number(wanted.delete(this.bounds[j]));
    }
    for (const [constraint, side] of wanted) {
      this.express(constraint);
      let [place, largest] = [-1, NOISE];
      for (let i = 0; i < this.placeCount; i++) {
        const k = places[i];
        if (isKept[k] || Math.abs(weights[k]) <= largest) continue;
        place = k;
        largest = Math.abs(weights[k]);
      }
      if (place < 0) {
        this.load();
        return;
      }
      this.exchange(place, constraint, side, 0);
      isKept[place] = 1;
    }
    this.pivots = 0;
  }

  basis(): Basis {
    return { binding: this.binding.slice(), sides: this.sides.slice() };
  }

  /**
   * After edits, lets each constraint bind on the side that the sign of its multiplier asks for. False where that side
   * is open or the row is gone, so that the basis is not dual feasible.
   */
  turnToDuals(tolerance: number): boolean {
    const { size, sides, duals, binding } = this;
    for (let k = 0; k < size; k++) {
      const isWrong = sides[k] * duals[k] < -tolerance;
      const isIndifferent = Math.abs(duals[k]) <= tolerance;
      if (isWrong || (isIndifferent && !Number.isFinite(this.levelOf(k)))) sides[k] *= -1;
      if (binding[k].index < 0 || !Number.isFinite(this.levelOf(k))) return false;
    }
    return true;
  }

  copy(other: Vertex): void {
    this.binding = other.binding.slice();
    this.sides.set(other.sides);
    this.inverse.set(other.inverse);
    this.point.set(other.point);
    this.duals.set(other.duals);
    this.pivots = other.pivots;
  }

  /** The value at which the constraint in place k binds. */
  levelOf(k: number): number {
    return this.sides[k] > 0 ? this.binding[k].lower : this.binding[k].upper;
  }

  /** Moves the point to where the basis binds, after bounds have changed. */
  settle(): void {
    const { size, inverse, point, binding } = this;
    for (let k = 0; k < size; k++) {
      const step = this.levelOf(k) - binding[k].activity(point);
      if (Math.abs(step) > TINY) for (let j = 0; j < size; j++) point[j] += step * inverse[j * size + k];
    }
  }

  express({ columns, values }: Constraint): void {
    const { size, inverse, weights, places } = this;
    weights.fill(0);
    for (let i = 0; i < columns.length; i++) {
      const j = columns[i];
      const value = values[i];
      // Most columns lie at a bound that is still in its first place, and have a unit row.
      if (this.binding[j] === this.bounds[j]) weights[j] += value;
      else for (let k = 0, at = j * size; k < size; k++, at++) weights[k] += value * inverse[at];
    }
    let count = 0;
    for (let k = 0; k < size; k++) if (Math.abs(weights[k]) > TINY) places[count++] = k;
    this.placeCount = count;
  }

  /** Puts the constraint that was last expressed in place r, and raises its activity by `step`. */
  exchange(r: number, constraint: Constraint, side: number, step: number): void {
    const { size, inverse, weights, places, placeCount, point, duals } = this;
    const pivot = weights[r];
    for (let j = 0, row = 0; j < size; j++, row += size) {
      if (inverse[row + r] === 0) continue;
      const factor = Math.abs(inverse[row + r]) > TINY ? inverse[row + r] / pivot : 0;
      if (factor !== 0) for (let i = 0; i < placeCount; i++) inverse[row + places[i]] -= factor * weights[places[i]];
      inverse[row + r] = factor;
      point[j] += step * factor;
    }
    const dual = duals[r] / pivot;
    for (let i = 0; i < placeCount; i++) duals[places[i]] -= dual * weights[places[i]];
    duals[r] = dual;
    this.binding[r] = constraint;
    this.sides[r] = side;
    this.pivots++;
  }
}
