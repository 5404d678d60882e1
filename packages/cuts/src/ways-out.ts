import { type Row, type Term, violation } from '@plynet/lp';
import { sum } from '@plynet/model';
import { VIOLATION } from '@plynet/tolerances';
import type { Cover, CoverItem } from './capacity/mir.ts';
import { formsOf, leastExtra } from './covers.ts';
import { equipmentFor } from './equipment.ts';
import type { CutFamily, CutSpace } from './family.ts';
import { commonEnds } from './structure/bridges.ts';
import { type Layering, layeringOf } from './structure/layering.ts';
import { wholeAbove } from './structure/node-cuts.ts';
import { accessCover, type Outlet, outletsOf } from './structure/outlets.ts';
import { countsOf, type Line, linesBelow, rowOnWays } from './structure/ways-hull.ts';

/** Σ terms lies on or above a line at the number of ways in use. */
interface Tradeoff {
  terms: Term[];
  line: Line;
  ways: number[][];
}

/**
 * A site with k ways out needs k / (k − 1) times its restored traffic in access links, with their cards and chassis.
 * Node rounding takes k as all that there could be. Here it is the number in use, so each saves on the other.
 */
export const waysOut: CutFamily = {
  name: 'ways-out',
  isQuick: true,
  knowsStates: true,
  create(space) {
    const layering = layeringOf(space.network);
    const tradeoffs = outletsOf(space.network, layering).flatMap((outlet) => tradeoffsOf(space, layering, outlet));
    if (tradeoffs.length === 0) return undefined;
    const rowsAt = (point?: ArrayLike<number>): Row[] =>
      tradeoffs.map(({ terms, line, ways }) => rowOnWays(space, terms, line, ways, point));
    return {
      initial: () => rowsAt(),
      separate: (point) => rowsAt(point).filter((row) => violation(row, point) > VIOLATION),
    };
  },
};

function tradeoffsOf(space: CutSpace, layering: Layering, outlet: Outlet): Tradeoff[] {
  const { access, ways } = outlet;
  const byCount = countsOf(ways).map((count): Cover[][] => {
    const onLinks = [formsOf(accessCover(space, layering, outlet, count))];
    return [...onLinks, ...commonEnds(space.network, access).flatMap((v) => equipmentFor(space, v, onLinks))];
  });
  const termsOf = (items: CoverItem[]): Term[] => items.map(({ column, weight }) => [column, weight]);
  const sides = new Map(byCount.flat(2).map(({ items }) => [termsOf(items).join(), items]));
  return [...sides.values()].flatMap((items) => {
    if (items.some(({ column }) => space.ample?.has(column))) return [];
    const needs = byCount.map((requirements) => leastOf(items, requirements));
    return linesBelow(needs).map((line) => ({ terms: termsOf(items), line, ways }));
  });
}

/** A lower bound on Σ weight · x over the points that meet some requirements. */
function leastOf(items: CoverItem[], requirements: Cover[][]): number {
  const weights = new Map(items.map(({ column, weight }) => [column, weight]));
  const installed = sum(items.map(({ weight, lower }) => weight * lower));
  const least = installed + leastExtra(requirements, (column) => weights.get(column) ?? 0);
  return items.every(({ integer, weight }) => integer && Number.isInteger(weight)) ? wholeAbove(least) : least;
}
