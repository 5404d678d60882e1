import type { Range, Relaxation, Restriction } from './relaxation.ts';

/** The restrictions of a node, last first. Nodes share the links of their ancestors. */
export interface Chain extends Restriction {
  earlier?: Chain;
}

export function extended(earlier: Chain | undefined, restrictions: readonly Restriction[]): Chain | undefined {
  let chain = earlier;
  for (const { column, lower, upper } of restrictions) chain = { column, lower, upper, earlier: chain };
  return chain;
}

/** The column bounds of the node in hand. It tells the relaxation only of those that change. */
export class Domain {
  private readonly root: Range[];
  /** What differs from the root. */
  private ranges = new Map<number, Range>();
  private chain?: Chain;

  constructor(private readonly relaxation: Relaxation) {
    this.root = relaxation.columns.map(({ lower, upper }) => ({ lower, upper }));
  }

  rangeOf(column: number): Range {
    return this.ranges.get(column) ?? this.root[column];
  }

  /** Sets the bounds of a node. Where they contradict each other, it changes nothing and returns false. */
  enter(chain: Chain | undefined): boolean {
    const isBelow = this.leadsToPresent(chain);
    const changes = new Map<number, Range>();
    for (let link = chain; link && !(isBelow && link === this.chain); link = link.earlier) {
      const { column } = link;
      const before = changes.get(column) ?? (isBelow ? this.rangeOf(column) : this.root[column]);
      const range = { lower: Math.max(before.lower, link.lower), upper: Math.min(before.upper, link.upper) };
      if (range.lower > range.upper) return false;
      changes.set(column, range);
    }
    for (const column of isBelow ? [] : this.ranges.keys()) {
      if (changes.has(column)) continue;
      this.send(column, this.root[column]);
      this.ranges.delete(column);
    }
    for (const [column, range] of changes) {
      this.send(column, range);
      this.ranges.set(column, range);
    }
    this.chain = chain;
    return true;
  }

  holds(point: ArrayLike<number>): boolean {
    for (const [column, { lower, upper }] of this.ranges) {
      if (point[column] < lower || point[column] > upper) return false;
    }
    return true;
  }

  private leadsToPresent(chain: Chain | undefined): boolean {
    let link = chain;
    while (link && link !== this.chain) link = link.earlier;
    return link === this.chain;
  }

  private send(column: number, { lower, upper }: Range): void {
    const present = this.rangeOf(column);
    if (lower !== present.lower || upper !== present.upper) this.relaxation.setBounds(column, lower, upper);
  }
}
