import { type Random, sum } from '@plynet/model';
import { FEASIBILITY } from '@plynet/tolerances';
import { OVERLAY_RELIEF } from '../parameters.ts';
import type { Overlay } from './overlay.ts';
import type { Hop } from './parts.ts';
import type { Rewirer } from './rewirer.ts';

/**
 * Adds containers where an overlay does not settle. A lack of room that is spread thinly over many hops pays for no
 * container anywhere, yet in a plan each of those hops would need one.
 */
export class Relief {
  private sweeps = 0;
  private last = { settled: 0, overload: Infinity };

  constructor(
    private readonly overlay: Overlay,
    private readonly rewirer: Rewirer,
    private readonly random: Random,
  ) {}

  /** Call it after each sweep of the legs, with the share of the settling that is over. */
  check(settled: number): void {
    const { last, random } = this;
    const { leastSweeps, interval, firstPoint, stalledShare, hopsEach } = OVERLAY_RELIEF;
    if (++this.sweeps < leastSweeps || settled < last.settled + interval) return;
    const hops = overloadedIn(this.overlay);
    const overload = sum(hops.map(({ excess }) => excess));
    this.sweeps = 0;
    this.last = { settled, overload };
    if (settled < firstPoint || overload < stalledShare * last.overload) return;
    for (let left = Math.ceil(hops.length / hopsEach); left > 0; left--) {
      this.rewirer.forceOpening(() => random.pick(random.pick(hops).legs));
    }
  }
}

export function overloadedIn({ hopsAt }: Overlay): Hop[] {
  return hopsAt.flatMap((hops, site) => hops.filter(({ pair, excess }) => pair.from === site && excess > FEASIBILITY));
}
