/** Nodes in parts that are numbered from 0. */
export interface Parts {
  partOf: Int32Array;
  size: number;
}

/** Disjoint sets of nodes. */
export class Components {
  private readonly parent: Int32Array;

  constructor(public count: number) {
    this.parent = Int32Array.from({ length: count }, (_, v) => v);
  }

  find(node: number): number {
    const { parent } = this;
    let v = node;
    while (parent[v] !== v) {
      parent[v] = parent[parent[v]];
      v = parent[v];
    }
    return v;
  }

  /** False where the two were together already. */
  merge(u: number, v: number): boolean {
    const [a, b] = [this.find(u), this.find(v)];
    if (a === b) return false;
    this.parent[a] = b;
    this.count--;
    return true;
  }

  parts(): Parts {
    const numbers = new Map<number, number>();
    const partOf = this.parent.map((_, v) => {
      const root = this.find(v);
      if (!numbers.has(root)) numbers.set(root, numbers.size);
      return numbers.get(root) as number;
    });
    return { partOf, size: numbers.size };
  }
}
