import { type Network, sum } from '@plynet/model';
import { PATHS } from '../parameters.ts';
import type { Distances } from './distances.ts';

/** The nodes that lie near the shortest way between two ends. In a large network, a search saves most of its time by it. */
export class Corridor {
  private readonly allowance: number;
  private fromStart: Float64Array | undefined;
  private toEnd: Float64Array = new Float64Array(0);
  private mostKm = Infinity;

  constructor(
    { nodes, links }: Network,
    private readonly distances: Distances,
  ) {
    const lengths = links.map(({ km }) => km).filter((km) => km > 0);
    const pays = nodes.length >= PATHS.corridorNodes && lengths.length > 0;
    this.allowance = pays ? (PATHS.corridorLinks * sum(lengths)) / lengths.length : Infinity;
  }

  layBetween(from: number, to: number): void {
    if (this.allowance === Infinity) return;
    this.fromStart = this.distances.to(from);
    this.toEnd = this.distances.to(to);
    this.mostKm = PATHS.corridorStretch * this.toEnd[from] + this.allowance;
  }

  /** Lets it hold every node. */
  lift(): void {
    this.fromStart = undefined;
  }

  holds(v: number): boolean {
    return !this.fromStart || this.fromStart[v] + this.toEnd[v] <= this.mostKm;
  }
}
