import { type Cover, type CoverItem, type CutSpace, designItems } from '@plynet/cuts';
import { ShortestPaths } from '@plynet/graph';
import { EPSILON, NOISE } from '@plynet/tolerances';
import type { LayerFlows } from './flow-problem.ts';

/** Containers that gain the same on one link, by that gain. */
type Gains = Map<number, number>;

/**
 * The metric inequality of any prices on the capacities of a one-layer network. On its way, a container climbs from
 * distance 0 to the distance of its sink, and a module gives no more of that climb than when it is filled with the
 * traffic that gains most on it. `withCosts` leaves the plan's routing cost to be added on the left.
 */
export function metricCover(
  space: CutSpace,
  flows: LayerFlows,
  prices: Float64Array,
  withCosts: boolean,
  point: ArrayLike<number>,
): Cover {
  const { network, hardware } = space;
  const { costs, shift } = flows;
  const paths = new ShortestPaths(flows.graph);
  const { distance } = paths;
  const priceOf = (arc: number): number => (prices[arc >> shift] > NOISE ? prices[arc >> shift] : 0);
  const lengths = costs.map((cost, arc) => priceOf(arc) + (withCosts ? cost : 0));
  // Nothing climbs more than the cost on a link without a price.
  const priced = flows.links.filter((e) => priceOf(2 * e) + priceOf(2 * e + 1) > 0);
  const gains = Array.from({ length: flows.capacityCount }, (): Gains => new Map());
  let need = 0;
  for (const { source, commodities } of flows.groups) {
    paths.growByArc(source, lengths);
    for (const k of commodities) need += flows.commodities[k].amount * distance[flows.commodities[k].sink];
    for (const e of priced) {
      const { from, to } = network.links[e];
      const isAlong = distance[from] < distance[to];
      if (!isAlong && network.directions.oneWayHops) continue;
      const start = Math.min(distance[from], distance[to]) + (withCosts ? costs[2 * e] : 0);
      const end = Math.max(distance[from], distance[to]);
      if (!(end > start + EPSILON)) continue;
      const own = gains[(2 * e + Number(!isAlong)) >> shift];
      let whole = 0;
      for (const k of commodities) {
        const { sink, amount } = flows.commodities[k];
        if (distance[sink] >= end) whole += amount;
        else if (distance[sink] > start) add(own, distance[sink] - start, amount);
      }
      if (whole > 0) add(own, end - start, whole);
    }
  }
  const items = priced.flatMap((e) => {
    const { size, setupCost } = network.links[e];
    const sides = gains
      .slice((2 * e) >> shift, (2 * e + 2) >> shift)
      .map((own) => [...own].sort((a, b) => b[0] - a[0]));
    const climb = (room: number): number => sides.reduce((sum, falling) => sum + fill(falling, room), 0);
    const steepest = sides.reduce((sum, falling) => sum + (falling[0]?.[0] ?? 0), 0);
    const designs = designItems(space, e, 1 / size[0]);
    for (const item of designs) item.weight = item.integer ? climb(item.weight) : steepest * item.weight;
    const used: CoverItem = {
      column: hardware.linkUsed[e],
      weight: climb(Infinity),
      integer: true,
      lower: 0,
      upper: 1,
    };
    const given = designs.reduce((sum, item) => sum + item.weight * point[item.column], 0);
    return setupCost > 0 && used.weight * point[used.column] < given ? used : designs;
  });
  return { items, need };
}

function add(gains: Gains, gain: number, amount: number): void {
  gains.set(gain, (gains.get(gain) ?? 0) + amount);
}

/** The fractional knapsack. */
function fill(falling: readonly [gain: number, amount: number][], room: number): number {
  let [left, total] = [room, 0];
  for (let i = 0; i < falling.length && left > 0; i++) {
    total += falling[i][0] * Math.min(left, falling[i][1]);
    left -= falling[i][1];
  }
  return total;
}
