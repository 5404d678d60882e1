import { Heap } from '@plynet/graph';
import type { Chain } from './domain.ts';
import type { Side } from './pseudo-costs.ts';

export interface TreeNode {
  /** No solution in it costs less. */
  bound: number;
  restrictions?: Chain;
  isRoot: boolean;
  /** A borrower has handed it back untouched, so it is not lent again. */
  isForOwner?: boolean;
  /** The branch that made it, with its parent's value in that column and objective. Unset once it has been solved. */
  origin?: { column: number; value: number; side: Side; objective: number };
  warmStart?: () => void;
}

/** Best-first node selection with plunging: a child is taken at once while it is not much worse than the best node. */
export class OpenNodes {
  private heap = new Heap<TreeNode>();
  private child?: TreeNode;

  /** A plunge goes on while its bound lies within the share `plunge` of the gap. */
  constructor(private readonly plunge: number) {}

  get size(): number {
    return this.heap.size + (this.child ? 1 : 0);
  }

  /** Infinity where there is no node. */
  get leastBound(): number {
    return Math.min(this.heap.leastKey, this.child?.bound ?? Infinity);
  }

  /** Whether the next node is a child of the last one. */
  get isPlunging(): boolean {
    return this.child !== undefined;
  }

  add(node: TreeNode): void {
    this.heap.push(node.bound, node);
  }

  /** Takes the children of the last node, the one to plunge into first. */
  addChildren([first, ...others]: TreeNode[], limit: number): void {
    const least = this.heap.leastKey;
    for (const node of others) this.add(node);
    if (!first) return;
    if (first.bound <= least || first.bound - least <= this.plunge * (limit - least)) this.child = first;
    else this.add(first);
  }

  endPlunge(): void {
    if (this.child) this.add(this.child);
    this.child = undefined;
  }

  /** There must be one. */
  take(): TreeNode {
    const node = this.child ?? this.heap.pop();
    this.child = undefined;
    return node;
  }

  takeBest(count: number): TreeNode[] {
    this.endPlunge();
    return Array.from({ length: Math.min(count, this.size) }, () => this.take());
  }

  /** Keeps only the best `count` nodes, and returns the least bound of the others. */
  keepBest(count: number): number {
    this.endPlunge();
    const all = this.heap;
    this.heap = new Heap();
    while (this.heap.size < count && all.size > 0) this.add(all.pop());
    return all.leastKey;
  }
}
