import { sum } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { groupBy } from '../group.ts';
import { tidy } from '../numbers.ts';

/** A figure in plan A and in plan B. */
export interface Change {
  a: number;
  b: number;
  change: number;
}

export type Both<T> = readonly [a: T, b: T];

export function both<T, U>([a, b]: Both<T>, map: (value: T, side: number) => U): Both<U> {
  return [map(a, 0), map(b, 1)];
}

export function changeOf(values: Both<number>): Change {
  const [a, b] = both(values, tidy);
  const noise = NOISE * Math.max(Math.abs(a), Math.abs(b));
  return { a, b, change: Math.abs(b - a) <= noise ? 0 : Number((b - a).toPrecision(10)) };
}

/** The items of both plans that share a key. */
export interface Match<T> {
  /** One of them, for what they have in common. */
  item: T;
  sides: Both<T[]>;
  compare(valueIn: (item: T) => number): Change;
}

export function matches<T>(items: Both<T[]>, keyOf: (item: T) => unknown): Match<T>[] {
  const groups = both(items, (list) => groupBy(list, keyOf));
  return [...new Set([...groups[0].keys(), ...groups[1].keys()])].map((key) => {
    const sides = both(groups, (group) => group.get(key) ?? []);
    return {
      item: sides[0][0] ?? sides[1][0],
      sides,
      compare: (valueIn) => changeOf(both(sides, (list) => sum(list.map(valueIn)))),
    };
  });
}

export function largestFirst(x: Change, y: Change): number {
  return Math.abs(y.change) - Math.abs(x.change);
}
