import { around } from 'geokdbush';
import KDBush from 'kdbush';
import type { Position } from '../site-network.ts';

/** A search measures every point of a leaf, so small leaves suit searches for one point. */
const LEAF_SIZE = 8;

/** A spatial index of things on the globe. */
export class Nearby<T extends { position: Position }> {
  private readonly index: KDBush;
  /** Things on one spot are one point of the index, which could not tell them apart quickly. */
  private readonly spots: T[][];

  constructor(things: readonly T[]) {
    const byPosition = new Map<string, T[]>();
    for (const thing of things) {
      const key = String(thing.position);
      if (!byPosition.get(key)?.push(thing)) byPosition.set(key, [thing]);
    }
    this.spots = [...byPosition.values()];
    this.index = new KDBush(this.spots.length, LEAF_SIZE);
    for (const [{ position }] of this.spots) this.index.add(...position);
    this.index.finish();
  }

  /** Of several on one spot, the first. */
  nearest(position: Position, km = Infinity, accept?: (thing: T) => boolean): T | undefined {
    if (this.spots.length === 0) return undefined;
    const [spot] = around(this.index, ...position, 1, km, accept && ((i) => accept(this.spots[i][0])));
    return this.spots[spot]?.[0];
  }

  within(position: Position, km: number): T[] {
    if (this.spots.length === 0) return [];
    return around(this.index, ...position, Infinity, km).flatMap((spot) => this.spots[spot]);
  }
}
