import type { Network } from '@plynet/model';
import { MARGIN } from '@plynet/tolerances';
import { MULTIPLIERS } from '../parameters.ts';
import type { Carriers } from './carriers.ts';

/**
 * Overbooking that lasts at a node, whose carriers together hold less than their load, cannot be shed by rerouting
 * later on. Its multiplier rises, as in a Lagrangian method: overbooking there costs more and goes less far.
 */
export class Multipliers {
  /** By node, and by the group of a grooming path or else links. */
  private readonly factors: Float64Array;
  private readonly spare: Float64Array;

  /** By layer. Modes can take one another's load, so all layers that run on links alone are one group. */
  private readonly groups: number[];

  constructor({ nodes, layers }: Network) {
    const firstMode = layers.findIndex(({ carriers }) => carriers.length === 0);
    this.groups = layers.map(({ carriers }, layer) => (carriers.length === 0 ? firstMode : layer));
    this.factors = new Float64Array(nodes.length * (layers.length + 1)).fill(1);
    this.spare = new Float64Array(this.factors.length);
  }

  of(carriers: Carriers, c: number): number {
    return Math.max(this.factors[this.placeOf(carriers, 2 * c)], this.factors[this.placeOf(carriers, 2 * c + 1)]);
  }

  adapt(carriers: Carriers): void {
    const { factors, spare } = this;
    spare.fill(0);
    for (let arc = 0; arc < 2 * carriers.paths.length; arc++) {
      if (carriers.clients[arc >> 1].length === 0) continue;
      spare[this.placeOf(carriers, arc)] += Math.min(carriers.spare[arc], carriers.spare[arc ^ 1]);
    }
    for (let i = 0; i < factors.length; i++) {
      if (spare[i] < -MARGIN) factors[i] = Math.min(MULTIPLIERS.most, factors[i] * MULTIPLIERS.rise);
      else factors[i] = Math.max(1, factors[i] * MULTIPLIERS.fall);
    }
  }

  private placeOf({ head, paths }: Carriers, arc: number): number {
    const { groups } = this;
    const path = paths[arc >> 1];
    return head[arc] * (groups.length + 1) + (path ? groups[path.layer] : groups.length);
  }
}
