import type { CutFamily } from '@plynet/cuts';
import { atLeast, type Row, type Term } from '@plynet/lp';
import { sum } from '@plynet/model';
import type { SitePair } from './containers.ts';
import { hopsByDepth } from './detours.ts';
import { byReach, type DirectHop } from './direct-limits.ts';
import type { LogicalNetwork } from './logical-network.ts';

const MOST_CUTS = 600;
/** As a share of the traffic. Lesser violations would fill the LP and gain next to nothing. */
const LEAST_VIOLATION = 0.02;

/** What can carry traffic over one hop: some containers and link designs, and perhaps the ways within a reach. */
interface Carriers {
  hops: DirectHop[];
  ways?: number;
}

/** The column of a path that carries demands alone, on one of its hops. */
interface Passage {
  path: number;
  /** The most of those demands that one container there can carry. */
  most: number;
  carriers: Carriers[];
}

/**
 * A container carries no more of some demands than there is of them, however large it is. So a small demand that makes
 * a detour needs a whole container on each hop, and a way within its reach. The rows are many and few bind.
 */
export class HopLimits implements CutFamily {
  readonly name = 'hop-limits';
  readonly isQuick = true;
  readonly knowsStates = true;
  private readonly passages: Passage[] = [];
  private readonly carriers = new Map<string, Carriers[]>();

  add(logical: LogicalNetwork, layer: number, path: number, hop: SitePair, most: number): void {
    const key = `${layer} ${logical.sites.key(...hop)}`;
    if (!this.carriers.has(key)) {
      const [hops] = hopsByDepth(logical, new Map(), layer, hop);
      const limited = byReach(logical, hop, hops).map(({ ways, further }) => ({ ways, hops: further }));
      this.carriers.set(key, [{ hops }, ...limited]);
    }
    this.passages.push({ path, most, carriers: this.carriers.get(key) as Carriers[] });
  }

  create(): ReturnType<CutFamily['create']> {
    return this.passages.length > 0 ? { separate: (point) => this.separate(point) } : undefined;
  }

  private separate(point: ArrayLike<number>): Row[] {
    const cuts: { row: Row; excess: number }[] = [];
    for (const { path, most, carriers } of this.passages) {
      if (point[path] <= LEAST_VIOLATION * most) continue;
      const rooms = carriers.map((some) => roomOf(some, most));
      const sizes = rooms.map((terms) => sum(terms.map(([column, value]) => value * point[column])));
      const least = Math.min(...sizes);
      const excess = point[path] - least;
      if (excess <= LEAST_VIOLATION * most) continue;
      cuts.push({ row: atLeast([...rooms[sizes.indexOf(least)], [path, -1]], 0), excess });
    }
    cuts.sort((a, b) => b.excess - a.excess);
    return cuts.slice(0, MOST_CUTS).map(({ row }) => row);
  }
}

function roomOf({ hops, ways }: Carriers, most: number): Term[] {
  const terms = hops.map(({ column, weight, integer }): Term => [column, integer ? Math.min(weight, most) : weight]);
  return ways === undefined ? terms : [...terms, [ways, most]];
}
