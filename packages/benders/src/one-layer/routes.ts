import { ShortestPaths } from '@plynet/graph';
import type { PathFlow } from '@plynet/lp/special';
import type { IndexedRoute } from '@plynet/model';
import { FEASIBILITY, NOISE, roundDown, scaled } from '@plynet/tolerances';
import type { LayerFlows } from './flow-problem.ts';

/** The routes of path flows, made whole where they must be. Nothing where they then exceed the capacities. */
export function routesOf(problem: LayerFlows, flows: PathFlow[], capacities: Float64Array): IndexedRoute[] | undefined {
  const { demands, flow } = problem.network;
  const fitted = flow === 'fractional' ? flows : wholeFlows(problem, flows, capacities);
  if (
    !fitted ||
    roomLeft(problem, fitted, capacities).some((room, r) => room < -scaled(2 * FEASIBILITY, capacities[r]))
  ) {
    return undefined;
  }
  const byCommodity = problem.commodities.map((): PathFlow[] => []);
  for (const part of fitted) byCommodity[part.commodity].push({ ...part });
  const routes: IndexedRoute[] = [];
  for (const [k, { source, demands: own }] of problem.commodities.entries()) {
    const parts = byCommodity[k].sort((a, b) => b.amount - a.amount);
    if (parts.length === 0) return undefined;
    for (const demand of own) {
      for (let left = demands[demand].amount; left > 0; ) {
        const part = parts[parts.length - 1];
        // The largest part comes last, and takes up the rounding errors.
        const amount = parts.length === 1 || part.amount > left - NOISE ? left : part.amount;
        if (flow === 'single-path' && amount < left) return undefined;
        const hops = part.arcs.map((arc) => arc >> 1);
        routes.push({ demand, amount, hops: demands[demand].from === source ? hops.reverse() : hops });
        left -= amount;
        part.amount -= amount;
        if (part.amount <= NOISE && parts.length > 1) parts.pop();
      }
    }
  }
  return routes;
}

/** Rounds flows down, and sends the containers that this leaves one by one along the shortest paths with room. */
function wholeFlows(problem: LayerFlows, flows: PathFlow[], capacities: Float64Array): PathFlow[] | undefined {
  const whole = flows.map((part) => ({ ...part, amount: roundDown(part.amount) })).filter((p) => p.amount > 0);
  const paths = new ShortestPaths(problem.graph);
  const room = roomLeft(problem, whole, capacities);
  const missing = problem.commodities.map(({ amount }) => amount);
  for (const { commodity, amount } of whole) missing[commodity] -= amount;
  for (const [commodity, { source, sink }] of problem.commodities.entries()) {
    for (let left = missing[commodity]; left > 0; left--) {
      const amount = Math.min(1, left);
      const lengthOf = (cost: number, free: number): number => (free < amount - NOISE ? Infinity : cost + 1 / free);
      paths.growByArc(
        source,
        problem.costs.map((cost, arc) => lengthOf(cost, room[arc >> problem.shift])),
      );
      if (paths.distance[sink] === Infinity) return undefined;
      const arcs = paths.arcsTo(sink);
      for (const arc of arcs) room[arc >> problem.shift] -= amount;
      const known = whole.find((part) => part.commodity === commodity && part.arcs.join() === arcs.join());
      if (known) known.amount += amount;
      else whole.push({ commodity, arcs, amount });
    }
  }
  return whole;
}

function roomLeft({ shift }: LayerFlows, flows: PathFlow[], capacities: Float64Array): Float64Array {
  const room = capacities.slice();
  for (const { arcs, amount } of flows) for (const arc of arcs) room[arc >> shift] -= amount;
  return room;
}
