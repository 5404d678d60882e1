/** A binary heap that gives the item of the least key first. With whole numbers as items, it allocates nothing. */
export class Heap<T = number> {
  size = 0;
  private keys = new Float64Array(64);
  private readonly items: T[] = [];

  /** Infinity where the heap is empty. */
  get leastKey(): number {
    return this.size > 0 ? this.keys[0] : Infinity;
  }

  clear(): void {
    this.size = 0;
  }

  push(key: number, item: T): void {
    if (this.size === this.keys.length) {
      const larger = new Float64Array(2 * this.size);
      larger.set(this.keys);
      this.keys = larger;
    }
    const { keys, items } = this;
    let at = this.size++;
    if (at === items.length) items.push(item);
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (keys[parent] <= key) break;
      keys[at] = keys[parent];
      items[at] = items[parent];
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  /** The heap must not be empty. */
  pop(): T {
    const { keys, items } = this;
    const least = items[0];
    const size = --this.size;
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = key;
    items[at] = items[size];
    return least;
  }

  /** In no order. */
  toArray(): T[] {
    return this.items.slice(0, this.size);
  }
}
