import type { Carriers } from '../state/carriers.ts';
import type { Arc } from '../state/path.ts';

/** A price on being hit by each failure, which keeps a path apart from others. Infinity forbids. */
export class RiskPenalties {
  isEmpty = true;
  private readonly mask: Int32Array;
  private readonly barred: Int32Array;
  private readonly prices: Float64Array;

  constructor(private readonly carriers: Carriers) {
    this.mask = new Int32Array(carriers.words);
    this.barred = new Int32Array(carriers.words);
    this.prices = new Float64Array(32 * carriers.words);
  }

  clear(): void {
    if (this.isEmpty) return;
    for (let w = 0; w < this.mask.length; w++) this.mask[w] = this.barred[w] = 0;
    this.isEmpty = true;
  }

  add(s: number, price: number): void {
    const [w, bit] = [s >> 5, 1 << (s & 31)];
    if (price === Infinity) this.barred[w] |= bit;
    else {
      this.prices[s] = (this.mask[w] & bit ? this.prices[s] : 0) + price;
      this.mask[w] |= bit;
    }
    this.isEmpty = false;
  }

  /** Puts a price on each failure that hits these hops, save the exposed ones. */
  addAlong(hops: Arc[], exposed: Int32Array, price: number): void {
    if (price < Infinity) forEachRisk(this.carriers, hops, exposed, (s) => this.add(s, price));
    else for (let w = 0; w < exposed.length; w++) this.barred[w] |= this.carriers.riskWord(hops, w) & ~exposed[w];
    this.isEmpty = false;
  }

  priceOf(c: number): number {
    const { risks, words } = this.carriers;
    let price = 0;
    for (let w = 0; w < words; w++) {
      const risk = risks[c * words + w];
      if (risk & this.barred[w]) return Infinity;
      for (let bits = risk & this.mask[w]; bits !== 0; bits &= bits - 1) price += this.prices[32 * w + lowestBit(bits)];
    }
    return price;
  }
}

export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** Visits each failure that hits these hops and is not exposed. */
export function forEachRisk(carriers: Carriers, hops: Arc[], exposed: Int32Array, visit: (s: number) => void): void {
  for (let w = 0; w < exposed.length; w++) {
    for (let bits = carriers.riskWord(hops, w) & ~exposed[w]; bits !== 0; bits &= bits - 1) {
      visit(32 * w + lowestBit(bits));
    }
  }
}

export function areDisjoint(carriers: Carriers, a: Arc[], b: Arc[], exposed: Int32Array): boolean {
  for (let w = 0; w < exposed.length; w++) {
    if (carriers.riskWord(a, w) & carriers.riskWord(b, w) & ~exposed[w]) return false;
  }
  return true;
}
