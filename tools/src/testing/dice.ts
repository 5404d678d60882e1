import { Random } from '@plynet/model';

/** The draws that random instances are made of. */
export class Dice extends Random {
  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** A whole number, both ends included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  sometimes<T extends object>(probability: number, fields: T): Partial<T> {
    return this.chance(probability) ? fields : {};
  }
}

export function siteNames(count: number): string[] {
  return [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].slice(0, count);
}

/** Pairs of positions on a ring that are not neighbours: up to one for every two sites. */
export function chordsOf(dice: Dice, sites: number): [number, number][] {
  const count = sites > 3 ? dice.between(0, sites >> 1) : 0;
  return Array.from({ length: count }, () => {
    const from = dice.below(sites);
    return [from, (from + dice.between(2, sites - 2)) % sites];
  });
}
