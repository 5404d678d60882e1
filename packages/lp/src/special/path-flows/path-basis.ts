import { EPSILON, MARGIN, NOISE } from '@plynet/tolerances';
import type { FlowProblem } from './flow-problem.ts';

/** A path of a commodity, or with `commodity` -1 the spare room (sign 1) or overload (sign -1) of one capacity. */
export interface Variable {
  commodity: number;
  arcs: number[];
  capacity: number;
  sign: number;
}

export const pathOf = (commodity: number, arcs: number[]): Variable => ({ commodity, arcs, capacity: -1, sign: 0 });
export const slackOf = (capacity: number, sign: number): Variable => ({ commodity: -1, arcs: [], capacity, sign });

/**
 * A simplex basis of the path LP, with generalised upper bounds. Each commodity has a key path, which takes what its other
 * paths do not. So only the capacities need rows, in which another path counts by its difference from the key path.
 */
export class PathBasis {
  readonly keyFlows: Float64Array;
  /** The other basic variables, one for each capacity. */
  readonly variables: Variable[] = [];
  readonly values: Float64Array;
  /** By capacity: what one more container of it would save. */
  readonly prices: Float64Array;
  /** Since the last restart. */
  pivots = Infinity;
  private readonly size: number;
  private readonly places: Int32Array;
  /** At i · size + r: the change of variable i for each unit of capacity r. */
  private readonly inverse: Float64Array;
  /** By variable, and by commodity for its key path: how fast it falls as the entering variable rises. */
  private readonly rates: Float64Array;
  private readonly keyRates: Float64Array;

  constructor(
    private readonly problem: FlowProblem,
    readonly keys: number[][],
  ) {
    this.size = problem.capacityCount;
    this.keyFlows = new Float64Array(keys.length);
    this.keyRates = new Float64Array(keys.length);
    this.values = new Float64Array(this.size);
    this.prices = new Float64Array(this.size);
    this.places = new Int32Array(this.size);
    this.rates = new Float64Array(this.size);
    this.inverse = new Float64Array(this.size ** 2);
  }

  /** Puts each commodity on the path that carried most of it, whatever that overloads. */
  restart(capacities: Float64Array): void {
    const { keys, keyFlows, variables, values, inverse, size } = this;
    const { commodities, shift } = this.problem;
    for (const [i, { commodity, arcs }] of variables.entries()) {
      if (commodity < 0 || values[i] <= keyFlows[commodity]) continue;
      keys[commodity] = arcs;
      keyFlows[commodity] = values[i];
    }
    values.set(capacities);
    for (let k = 0; k < commodities.length; k++) {
      keyFlows[k] = commodities[k].amount;
      for (const arc of keys[k]) values[arc >> shift] -= commodities[k].amount;
    }
    this.pivots = 0;
    inverse.fill(0);
    for (let r = 0; r < size; r++) {
      const sign = values[r] < 0 ? -1 : 1;
      variables[r] = slackOf(r, sign);
      values[r] *= sign;
      inverse[r * size + r] = sign;
    }
  }

  /** Works out the prices for an objective. */
  price(costOf: (variable: Variable) => number): void {
    const { prices, inverse, size } = this;
    prices.fill(0);
    for (const [i, variable] of this.variables.entries()) {
      const cost = costOf(variable);
      if (cost !== 0) for (let r = 0; r < size; r++) prices[r] -= cost * inverse[i * size + r];
    }
  }

  get overload(): number {
    let sum = 0;
    for (let i = 0; i < this.size; i++) if (this.variables[i].sign < 0) sum += this.values[i];
    return sum;
  }

  /**
   * Changes one capacity, and leaves the prices out of date. The basic variables take up what they can of the change,
   * and the rest becomes spare room or overload.
   */
  resize(capacity: number, change: number): void {
    const sign = Math.sign(change);
    const { slot, step } = this.raise(slackOf(capacity, -sign), Math.abs(change));
    if (slot < 0) return;
    for (let i = 0; i < this.size; i++) this.rates[i] *= -1;
    this.pivot(slot, slackOf(capacity, sign), Math.abs(change) - step, 0);
  }

  /** Brings a variable of negative reduced cost into the basis. */
  enter(entering: Variable, reducedCost: number): void {
    const { slot, step } = this.raise(entering, Infinity);
    if (slot >= 0) this.pivot(slot, entering, step, reducedCost);
  }

  /** Raises a variable by `most`, or until a basic one reaches zero. Returns the slot that this frees, or -1. */
  private raise(entering: Variable, most: number): { slot: number; step: number } {
    const { variables, values, rates, keyRates, keyFlows, size } = this;
    this.findRates(entering);
    const moved = entering.commodity < 0 ? [] : [entering.commodity];
    if (entering.commodity >= 0) keyRates[entering.commodity] = 1;
    let [step, steepest, slot, key] = [most, 0, -1, -1];
    const blocks = (value: number, rate: number): boolean => {
      const room = Math.max(0, value) / rate;
      if (rate <= MARGIN || room > step + NOISE || (room > step - NOISE && rate <= steepest)) return false;
      step = Math.min(room, most);
      steepest = rate;
      return true;
    };
    for (let i = 0; i < size; i++) {
      if (rates[i] === 0) continue;
      if (blocks(values[i], rates[i])) slot = i;
      const { commodity } = variables[i];
      if (commodity < 0) continue;
      if (!moved.includes(commodity)) moved.push(commodity);
      keyRates[commodity] -= rates[i];
    }
    for (const commodity of moved) if (blocks(keyFlows[commodity], keyRates[commodity])) key = commodity;
    if (step === Infinity) step = 0;
    for (let i = 0; i < size; i++) values[i] -= step * rates[i];
    for (const commodity of moved) {
      keyFlows[commodity] -= step * keyRates[commodity];
      keyRates[commodity] = 0;
    }
    if (key >= 0) {
      slot = variables.findIndex(({ commodity }) => commodity === key);
      if (slot >= 0) this.makeKey(slot, entering);
      else {
        // Only the entering path can have emptied a commodity's one path.
        this.keys[key] = entering.arcs;
        keyFlows[key] = step;
      }
    }
    return { slot, step };
  }

  private findRates({ commodity, arcs, capacity, sign }: Variable): void {
    const { rates, inverse, size } = this;
    const { shift } = this.problem;
    const key = commodity < 0 ? arcs : this.keys[commodity];
    for (let i = 0, row = 0; i < size; i++, row += size) {
      let rate = commodity < 0 ? sign * inverse[row + capacity] : 0;
      for (let a = 0; a < arcs.length; a++) rate += inverse[row + (arcs[a] >> shift)];
      for (let a = 0; a < key.length; a++) rate -= inverse[row + (key[a] >> shift)];
      rates[i] = Math.abs(rate) > NOISE ? rate : 0;
    }
  }

  /** Makes the path in a slot its commodity's key path, and leaves the slot to the emptied one. */
  private makeKey(slot: number, entering: Variable): void {
    const { variables, inverse, size } = this;
    const { commodity, arcs } = variables[slot];
    for (let r = 0; r < size; r++) inverse[slot * size + r] *= -1;
    for (let i = 0; i < size; i++) {
      if (i === slot || variables[i].commodity !== commodity) continue;
      for (let r = 0; r < size; r++) inverse[slot * size + r] -= inverse[i * size + r];
    }
    this.keys[commodity] = arcs;
    this.keyFlows[commodity] = this.values[slot];
    this.findRates(entering);
  }

  private pivot(slot: number, entering: Variable, value: number, reducedCost: number): void {
    const { inverse, rates, prices, places, size } = this;
    const own = slot * size;
    let count = 0;
    for (let r = 0; r < size; r++) {
      if (Math.abs(inverse[own + r]) < EPSILON) inverse[own + r] = 0;
      else {
        inverse[own + r] /= rates[slot];
        prices[r] -= reducedCost * inverse[own + r];
        places[count++] = r;
      }
    }
    for (let i = 0, row = 0; i < size; i++, row += size) {
      const rate = rates[i];
      if (rate !== 0 && i !== slot)
        for (let p = 0; p < count; p++) inverse[row + places[p]] -= rate * inverse[own + places[p]];
    }
    this.pivots++;
    this.variables[slot] = entering;
    this.values[slot] = value;
  }
}
