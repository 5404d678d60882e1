import type { CutFamily } from '@plynet/cuts';
import { atLeast, type Row, type Term } from '@plynet/lp';
import { sum } from '@plynet/model';
import { sumOf } from '../terms.ts';
import type { SitePair } from './containers.ts';
import { type Detour, hopsByDepth } from './detours.ts';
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

/** The paths of a detour of demands alone that take one hop. */
interface Passage {
  detour: Detour;
  hop: SitePair;
  paths: number[];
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
  private readonly passages = new Map<string, Passage>();
  private readonly origins = new WeakMap<Row, Passage>();
  private readonly carriers = new Map<string, Carriers[]>();

  /** Notes that the column `path` of a detour takes a hop. */
  add(logical: LogicalNetwork, layer: number, detour: Detour, hop: SitePair, path: number): void {
    if (detour.own.length > 0) return;
    const { sites } = logical;
    const name = `${layer} ${sites.key(...hop)} ${sites.key(...detour.pair)}`;
    if (this.passages.get(name)?.paths.push(path)) return;
    const most = sites.isGuarded(...hop) ? sum(detour.demands.map(({ amount }) => amount)) : detour.amount;
    this.passages.set(name, { detour, hop, paths: [path], most, carriers: this.carriersOf(logical, layer, hop) });
  }

  /** The first call for a hop may add columns to the problem. */
  carriersOf(logical: LogicalNetwork, layer: number, hop: SitePair): Carriers[] {
    const key = `${layer} ${logical.sites.key(...hop)}`;
    if (!this.carriers.has(key)) {
      const [hops] = hopsByDepth(logical, new Map(), layer, hop);
      const limited = byReach(logical, hop, hops).map(({ ways, further }) => ({ ways, hops: further }));
      this.carriers.set(key, [{ hops }, ...limited]);
    }
    return this.carriers.get(key) as Carriers[];
  }

  /** What a row limits, if it is one of these. It holds for the paths that are added later, too. */
  passageOf(row: Row): Pick<Passage, 'detour' | 'hop'> | undefined {
    return this.origins.get(row);
  }

  create(): ReturnType<CutFamily['create']> {
    return { separate: (point) => this.separate(point) };
  }

  private separate(point: ArrayLike<number>): Row[] {
    const cuts: { row: Row; excess: number }[] = [];
    for (const passage of this.passages.values()) {
      const { paths, most, carriers } = passage;
      const load = sum(paths.map((path) => point[path]));
      if (load <= LEAST_VIOLATION * most) continue;
      const rooms = carriers.map((some) => roomOf(some, most));
      const sizes = rooms.map((terms) => sum(terms.map(([column, value]) => value * point[column])));
      const least = Math.min(...sizes);
      const excess = load - least;
      if (excess <= LEAST_VIOLATION * most) continue;
      const row = atLeast([...rooms[sizes.indexOf(least)], ...sumOf(paths, -1)], 0);
      this.origins.set(row, passage);
      cuts.push({ row, excess });
    }
    cuts.sort((a, b) => b.excess - a.excess);
    return cuts.slice(0, MOST_CUTS).map(({ row }) => row);
  }
}

function roomOf({ hops, ways }: Carriers, most: number): Term[] {
  const terms = hops.map(({ column, weight, integer }): Term => [column, integer ? Math.min(weight, most) : weight]);
  return ways === undefined ? terms : [...terms, [ways, most]];
}
