import { Heap } from '@plynet/graph';
import type { Label } from './label.ts';

/** A route, with the failures that hit it and that its demand must survive. */
export interface Leg {
  price: number;
  end: Label;
  risks: Set<number>;
}

/** A demand's cheapest route that avoids some failures. */
export type LegFinder = (avoided: number[]) => Leg | undefined;

export interface Choice {
  /** No column costs less. At most the limit that was asked for. */
  floor: number;
  /** The cheapest column found below that limit: a route, or a route and its backup. */
  legs?: Leg[];
}

export interface Effort {
  /** Only columns below this price are wanted. */
  limit: number;
  /** Past this many branches a search gives its best column so far, and a floor that is still true. */
  branches: number;
  shouldStop: () => boolean;
}

/**
 * The cheapest route where each failure that hits it costs a toll, once however often the walk meets it. Tolls do not
 * add up hop by hop, so the search branches: the route avoids a failure, or pays for it in advance.
 */
export function cheapestWithTolls(find: LegFinder, tolls: Map<number, number>, effort: Effort): Choice {
  const open = new Heap<{ leg: Leg; avoided: number[]; paid: number[] }>();
  const tollOf = (failures: Iterable<number>): number => [...failures].reduce((t, s) => t + (tolls.get(s) ?? 0), 0);
  const best: Choice = { floor: effort.limit };
  const visit = (leg: Leg | undefined, avoided: number[], paid: number[]): void => {
    if (!leg) return;
    const price = leg.price + tollOf(leg.risks);
    if (price < best.floor) Object.assign(best, { floor: price, legs: [leg] });
    open.push(leg.price + tollOf(paid), { leg, avoided, paid });
  };
  visit(find([]), [], []);
  return explore(open, best, effort, ({ leg, avoided, paid }) => {
    const due = [...leg.risks].filter((s) => tolls.has(s) && !paid.includes(s));
    if (due.length === 0) return;
    const s = due.reduce((a, b) => (tollOf([b]) > tollOf([a]) ? b : a));
    visit(find([...avoided, s]), [...avoided, s], paid);
    visit(leg, avoided, [...paid, s]);
  });
}

interface PairBranch {
  legs: Leg[];
  avoided: number[][];
  shared: number;
}

/**
 * The cheapest two routes that no failure hits both of. While the two share a failure, the search branches on which of
 * them avoids it. That is exact for nodes and shared risks too, and where the cheapest route has no partner.
 */
export function cheapestPair(find: LegFinder, effort: Effort): Choice {
  const open = new Heap<PairBranch>();
  const best: Choice = { floor: effort.limit };
  const visit = (first: Leg | undefined, second: Leg | undefined, avoided: number[][]): void => {
    if (!first || !second) return;
    const shared = [...first.risks].find((s) => second.risks.has(s));
    const price = first.price + second.price;
    // The first route is taken to be the cheaper one, so that no pair is met twice.
    const least = Math.max(price, 2 * first.price);
    if (shared !== undefined) open.push(least, { legs: [first, second], avoided, shared });
    else if (price < best.floor) Object.assign(best, { floor: price, legs: [first, second] });
  };
  const cheapest = find([]);
  if (cheapest && 2 * cheapest.price < effort.limit) {
    visit(cheapest, find([...cheapest.risks]), []);
    visit(cheapest, cheapest, [[], []]);
  }
  return explore(open, best, effort, ({ legs, avoided, shared }) => {
    const [first, second] = avoided.map((failures) => [...failures, shared]);
    visit(find(first), legs[1], [first, avoided[1]]);
    visit(legs[0], find(second), [avoided[0], second]);
  });
}

/** Splits the branch of least key, until none can beat `best`. */
function explore<Branch>(
  open: Heap<Branch>,
  best: Choice,
  { branches, shouldStop }: Effort,
  split: (b: Branch) => void,
): Choice {
  for (let count = 0; open.leastKey < best.floor; count++) {
    const mustStop = count === branches || (count % 16 === 15 && shouldStop());
    if (mustStop) return { floor: open.leastKey, legs: best.legs };
    split(open.pop());
  }
  return best;
}
