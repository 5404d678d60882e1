interface Ends {
  from: number;
  to: number;
}

/**
 * Groups items by the node that their flow starts from. Where `mayTurn`, either end will do, and the nodes with the
 * most items are taken first, so that few are needed.
 */
export function bySource(items: number[], endsOf: (item: number) => Ends, mayTurn: boolean): Map<number, number[]> {
  const touching = new Map<number, Set<number>>();
  for (const item of items) {
    const { from, to } = endsOf(item);
    for (const v of mayTurn ? [from, to] : [from]) touching.set(v, (touching.get(v) ?? new Set<number>()).add(item));
  }
  const groups = new Map<number, number[]>();
  while (touching.size > 0) {
    const [source, own] = [...touching].reduce((a, b) => (b[1].size > a[1].size ? b : a));
    touching.delete(source);
    if (own.size > 0) groups.set(source, [...own]);
    for (const item of own) for (const v of [endsOf(item).from, endsOf(item).to]) touching.get(v)?.delete(item);
  }
  return groups;
}
