import { MARGIN, NOISE } from '@plynet/tolerances';
import { remainderOf, roundedWeight } from './mir.ts';
import type { SupplyEdge } from './supply-graph.ts';

/** What one commodity must send across a cut, and the columns and values of its flow that way on each edge. */
export interface Crossing {
  need: number;
  columns: number[];
  flows: Float64Array;
}

/** The commodities of a flow-cutset inequality, and by edge whether their flow counts or the capacity. */
export interface Choice {
  violation: number;
  chosen: Crossing[];
  byFlow: boolean[];
}

const SWEEPS = 3;

/** Chooses commodities for one cut and one divisor. Each edge counts with the smaller of flow and rounded capacity. */
export class CommodityChoice {
  private readonly flows: Float64Array;
  /** The variables that the point uses, edge after edge, with their weights divided by the divisor. */
  private readonly bought: { share: number; count: number; integer: boolean }[][];
  private need = 0;

  constructor(
    edges: readonly SupplyEdge[],
    private readonly crossings: readonly Crossing[],
    private readonly divisor: number,
    point: ArrayLike<number>,
  ) {
    this.flows = new Float64Array(edges.length);
    this.bought = edges.map(({ items }) =>
      items
        .filter(({ column }) => point[column] > NOISE)
        .map(({ column, weight, integer }) => ({ share: weight / divisor, count: point[column], integer })),
    );
  }

  /** Adds or drops one commodity at a time while the violation grows. */
  improve(isChosen: boolean[]): Choice {
    const { crossings } = this;
    this.need = 0;
    this.flows.fill(0);
    for (const [k, crossing] of crossings.entries()) if (isChosen[k]) this.add(crossing, 1);
    let violation = this.violation();
    for (let sweep = 0, before = NaN; sweep < SWEEPS && violation !== before; sweep++) {
      before = violation;
      for (let k = 0; k < crossings.length; k++) {
        const sign = isChosen[k] ? -1 : 1;
        this.add(crossings[k], sign);
        const tried = this.violation();
        if (tried > violation + MARGIN) {
          violation = tried;
          isChosen[k] = !isChosen[k];
        } else this.add(crossings[k], -sign);
      }
    }
    const byFlow = this.bought.map(() => false);
    this.violation(byFlow);
    return { violation, chosen: crossings.filter((_, k) => isChosen[k]), byFlow };
  }

  private add(crossing: Crossing, sign: number): void {
    const { flows } = this;
    this.need += sign * crossing.need;
    for (let i = 0; i < flows.length; i++) flows[i] += sign * crossing.flows[i];
  }

  private violation(byFlow?: boolean[]): number {
    const { flows, bought, divisor } = this;
    const remainder = remainderOf(this.need / divisor);
    if (remainder === 0) return -Infinity;
    const whole = Math.ceil(this.need / divisor);
    let violation = whole;
    for (let i = 0; i < flows.length; i++) {
      let capacity = 0;
      for (const { share, count, integer } of bought[i]) {
        capacity += count * (integer ? Math.min(whole, roundedWeight(share, remainder)) : share / remainder);
      }
      const flow = flows[i] / (divisor * remainder);
      if (byFlow) byFlow[i] = flow < capacity - NOISE;
      violation -= Math.min(flow, capacity);
    }
    return violation;
  }
}
