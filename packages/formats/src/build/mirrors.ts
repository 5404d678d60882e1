import { pairKey } from '../names.ts';

/**
 * Pairs items from A to B with items from B to A that have the same trait. Each trait is tried in turn on those
 * still single. The result holds each pair both ways.
 */
export function mirrorsOf<T extends { ends: [string, string] }>(
  items: T[],
  ...traits: ((item: T) => string)[]
): Map<T, T> {
  const mirrors = new Map<T, T>();
  for (const trait of traits) {
    const waiting = new Map<string, { items: T[]; next: number }>();
    for (const item of items) {
      if (mirrors.has(item)) continue;
      const [own, opposite] = [item.ends, item.ends.toReversed()].map((ends) => pairKey([pairKey(ends), trait(item)]));
      const queue = waiting.get(opposite);
      if (queue && queue.next < queue.items.length) {
        const mirror = queue.items[queue.next++];
        mirrors.set(item, mirror).set(mirror, item);
      } else if (!waiting.get(own)?.items.push(item)) waiting.set(own, { items: [item], next: 0 });
    }
  }
  return mirrors;
}

/** As `mirrorsOf`, but pairs the items between two ends in the order of a measure. Those left over fit worst. */
export function nearestMirrors<T extends { ends: [string, string] }>(
  items: T[],
  measure: (item: T) => number,
): Map<T, T> {
  const byEnds = new Map<string, T[]>();
  for (const item of items.toSorted((a, b) => measure(a) - measure(b))) {
    if (!byEnds.get(pairKey(item.ends))?.push(item)) byEnds.set(pairKey(item.ends), [item]);
  }
  const mirrors = new Map<T, T>();
  for (const few of byEnds.values()) {
    const many = byEnds.get(pairKey(few[0].ends.toReversed())) ?? [];
    if (many.length < few.length) continue;
    let skipped = 0;
    for (const [i, item] of few.entries()) {
      const gap = (j: number): number => Math.abs(measure(many[j]) - measure(item));
      while (skipped < many.length - few.length && gap(i + skipped + 1) <= gap(i + skipped)) skipped++;
      mirrors.set(item, many[i + skipped]).set(many[i + skipped], item);
    }
  }
  return mirrors;
}

/** Each pair as one item, in the position of its first. */
export function mergeMirrors<T>(items: T[], mirrors: Map<T, T>, merge: (first: T, second: T) => T): T[] {
  const merged = new Set<T>();
  return items.flatMap((item) => {
    const mirror = mirrors.get(item);
    if (mirror === undefined) return [item];
    merged.add(mirror);
    return merged.has(item) ? [] : [merge(item, mirror)];
  });
}
