import { type Cover, type CoverItem, directLimits, type SiteTraffic } from '@plynet/cuts';
import { atLeast, type Problem, type Term } from '@plynet/lp';
import { sum } from '@plynet/model';
import { exceeds, MARGIN } from '@plynet/tolerances';
import type { SitePair } from './containers.ts';
import type { LogicalNetwork } from './logical-network.ts';

/** A link design, or a count of containers between two sites. */
export interface DirectHop extends CoverItem {
  /** The reach of such containers, and the guarded links that all of them take. */
  maxKm?: number;
  crucial?: number[];
}

/** Adds the rows by which the traffic between two sites makes a detour as far as the hops cannot take it. */
export function addDirectLimits(
  logical: LogicalNetwork,
  traffic: SiteTraffic,
  hops: DirectHop[],
  detour: number,
): void {
  const { problem } = logical;
  addCovers(problem, [[detour, 1]], [...directLimits(traffic, hops), ...otherCopyLimits(traffic, hops)]);
  for (const { ways, further } of byReach(logical, [traffic.from, traffic.to], hops)) {
    const elsewhere: Term[] = [
      [detour, 1],
      [ways, traffic.onOneHop],
    ];
    addCovers(problem, elsewhere, directLimits(traffic, further));
  }
}

/**
 * Where hops exist already, the traffic between their sites goes direct only as far as they have room to spare, and
 * the rest needs whole new hops. `load` is that traffic, and what the existing routes of other pairs put on the hops.
 */
export function addSpareLimits({ problem }: LogicalNetwork, load: number, hops: DirectHop[], detour: number): void {
  const lowerOf = (column: number): number => problem.columns[column].lower;
  const existing = ({ items }: Pick<Cover, 'items'>): number =>
    sum(items.map(({ column, weight }) => weight * lowerOf(column)));
  const taken = lowerOf(detour) + existing({ items: hops });
  if (taken === 0 || !exceeds(load, taken, MARGIN)) return;
  const added = hops.map((hop) => ({ ...hop, lower: 0, upper: Infinity }));
  const covers = directLimits({ amount: load - taken, onOneHop: load - taken }, added);
  const shifted = covers.map((cover) => ({ ...cover, need: cover.need + lowerOf(detour) + existing(cover) }));
  addCovers(problem, [[detour, 1]], shifted);
}

/** For each reach among some hops: the column of the ways within it, and the hops that reach further. */
export function byReach(
  logical: LogicalNetwork,
  pair: SitePair,
  hops: DirectHop[],
): { ways: number; further: DirectHop[] }[] {
  return [...new Set(hops.map(({ maxKm = Infinity }) => maxKm))].flatMap((reach) => {
    const ways = logical.layout.waysWithin(pair, reach);
    return ways === undefined ? [] : { ways, further: hops.filter(({ maxKm = Infinity }) => maxKm > reach) };
  });
}

/** The hops that share a crucial link carry one copy between them, and leave the rest to the others. */
function otherCopyLimits({ amount, onOneHop }: SiteTraffic, hops: DirectHop[]): Cover[] {
  if (amount <= onOneHop) return [];
  const links = new Set(hops.flatMap(({ crucial = [] }) => crucial));
  return [...links].flatMap((link) => {
    const others = hops.filter(({ crucial }) => !crucial?.includes(link));
    return directLimits({ amount: amount - onOneHop, onOneHop }, others);
  });
}

/** A row for each distinct cover, in which the terms make up its shortfall. */
function addCovers(problem: Problem, shortfall: Term[], covers: Cover[]): void {
  const added = new Set<string>();
  for (const { items, need } of covers) {
    const terms = items.map(({ column, weight }): Term => [column, weight]);
    const key = `${terms} ${need}`;
    if (!added.has(key)) problem.addRow(atLeast([...shortfall, ...terms], need));
    added.add(key);
  }
}
