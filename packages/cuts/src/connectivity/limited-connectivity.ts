import { atLeast, type Row, type Term } from '@plynet/lp';
import { copiesOf, hasProtection, type Network } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import type { CutFamily, CutSpace, LimitedWays, Separator } from '../family.ts';
import { guardedLinks } from '../structure/guards.ts';
import { layeringOf } from '../structure/layering.ts';
import { peakOf } from '../structure/loadings.ts';
import { Sites } from '../structure/sites.ts';
import { useAt } from '../structure/use.ts';
import { ShortWays } from './short-ways.ts';

const MOST_CUTS = 150;
/** In ways. Lesser violations would take many rounds and gain next to nothing. */
const LEAST_VIOLATION = 0.01;

/**
 * Where every way within a limit on km takes a link of some set, the links of that set that are in use carry all
 * traffic under that limit, and a guarded one only one copy of it.
 */
export const limitedConnectivity: CutFamily = {
  name: 'limited-connectivity',
  knowsStates: true,
  isQuick: true,
  create(space) {
    const { network, limitedWays = [] } = space;
    if (limitedWays.length === 0 && network.demands.every(({ maxKm }) => maxKm === Infinity)) return undefined;
    return new LimitedConnectivity(space);
  },
};

class LimitedConnectivity implements Separator {
  private readonly needs: LimitedWays[];
  private readonly guarded: boolean[];
  private readonly search: ShortWays;
  /** A round that ends early resumes here. */
  private next = 0;

  constructor(private readonly space: CutSpace) {
    const { limitedWays = [] } = space;
    const network = peakOf(space.network);
    const layering = layeringOf(network);
    const sites = new Sites(network, layering);
    this.needs = [...waysOfDemands(network, sites), ...limitedWays];
    this.guarded = hasProtection(network) ? guardedLinks(network) : [];
    this.search = new ShortWays(network, layering, sites);
  }

  separate(point: ArrayLike<number>, shouldStop: () => boolean): Row[] {
    const { needs, search } = this;
    const used = useAt(this.space, point);
    const rows = new Map<string, Row>();
    search.open(used);
    for (let tried = 0; tried < needs.length && rows.size < MOST_CUTS && !shouldStop(); tried++) {
      const ways = needs[this.next];
      this.next = (this.next + 1) % needs.length;
      const count = ways.column === undefined ? ways.copies : point[ways.column];
      if (count < LEAST_VIOLATION + NOISE) continue;
      const roomOn = (e: number): number => this.waysOver(e, ways) * used[e];
      for (const links of search.narrowCuts(ways, roomOn, count - LEAST_VIOLATION)) {
        const row = this.rowOf(ways, links);
        rows.set(`${row.lower} ${row.columns}`, row);
      }
    }
    return [...rows.values()];
  }

  private waysOver(e: number, { copies }: LimitedWays): number {
    return this.guarded[e] ? 1 : copies;
  }

  private rowOf(ways: LimitedWays, links: number[]): Row {
    const terms = links.map((e): Term => [this.space.hardware.linkUsed[e], this.waysOver(e, ways)]);
    return ways.column === undefined ? atLeast(terms, ways.copies) : atLeast([...terms, [ways.column, -1]], 0);
  }
}

/** For each pair of sites and number of copies, the ways of the demand with the tightest limit. */
function waysOfDemands({ demands }: Network, sites: Sites): LimitedWays[] {
  const needs = new Map<string, LimitedWays>();
  for (const demand of demands) {
    const from = sites.of[demand.from];
    const to = sites.of[demand.to];
    const key = `${sites.key(from, to)} ${copiesOf(demand)}`;
    const isTighter = demand.maxKm < (needs.get(key)?.maxKm ?? Infinity);
    if (from === to || demand.amount === 0 || !isTighter) continue;
    needs.set(key, { from, to, maxKm: demand.maxKm, copies: copiesOf(demand) });
  }
  return [...needs.values()];
}
