import type { LpResult } from '@plynet/lp';
import { failuresHitting, sum, tailsOf } from '@plynet/model';
import { sharedArray } from '@plynet/pool';
import { sidesOf } from '../load-rows.ts';
import type { PathModel } from '../path-model.ts';
import { type Lists, listsOf } from './lists.ts';

/**
 * The master's duals, in shared memory. A grooming path outside the master has no row (9) yet. Its dual is taken to be
 * the highest that its column allows: what one container costs on its hops, less the reward of its pair, per base unit.
 * The same is done for the master's own paths, unless a lower bound has paid for their containers or each direction
 * has its own dual. Those are `priced`.
 */
export interface Prices {
  /** Per base unit, at `3 · (layer · linkCount + link)`: for a route forwards, a route backwards, and a container. */
  links: Float64Array;
  /** By node, for each container of a path that has it as an own node. */
  ownNodes: Float64Array;
  /** By node, for each base unit of a route and each visit. */
  visits: Float64Array;
  /** By demand, per container. */
  demands: Float64Array;
  /** By demand: records of a failure and its dual. */
  failures: Lists;
  /** By place: records of the other end, the reward for a container, and the share that a route from here pays. */
  pairs: Lists;
  /** By place: records of a grooming path's hop, other end, price, route price, price of visits, km and links. */
  priced: Lists;
  /** By grooming path of `priced`. */
  pricedFailures: Lists;
  /**
   * Where routes are bidirected, a search that takes a known path for a new one gives it the pair's share, which may be
   * below its own dual, and pricing stalls. With this set, the search rules known paths out. At twice a grooming path:
   * its hops from its lower node, each followed by the node that it leads to. At one more: the same from the other end.
   */
  known?: Lists;
}

export const RECORD = { failure: 2, pair: 3, priced: 7 } as const;

type Duals = Pick<LpResult, 'duals' | 'reducedCosts'>;

/** `routingWeight` is the factor of routing costs in the master's objective. */
export function pricesOf(model: PathModel, result: Duals, routingWeight: number): Prices {
  const { network, loadRows } = model;
  const { nodes, links, layers, demands } = network;
  // A row may be -1, or newer than the duals.
  const dual = (row: number): number => Math.max(0, -(result.duals[row] ?? 0));
  const linkPrices = sharedArray(Float64Array, 3 * layers.length * links.length);
  for (const [e, { size, routingCost }] of links.entries()) {
    const sides = loadRows.links[e].map((row) => dual(row) + routingWeight * routingCost);
    for (const [l, { unit, grid, width, utilisation }] of layers.entries()) {
      const channel = grid === undefined ? 0 : width * dual(loadRows.channels[grid][e]);
      // A search divides all that a route pays for a hop by its utilisation, and a channel needs no headroom.
      const forRoutes = [sides[0], sides[sides.length - 1]].map((price) => price * size[l] + channel * utilisation);
      const prices = [...forRoutes, sum(sides) * size[l] + channel].map((price) => price / unit);
      linkPrices.set(prices, 3 * (l * links.length + e));
    }
  }
  const switching = (measure: string): Float64Array =>
    sharedArray(
      Float64Array,
      nodes.map((node, v) => (node.switching === measure ? dual(loadRows.switching[v]) : 0)),
    );
  const failures: number[][] = [];
  for (const [k, rows] of model.failureRows) {
    failures[k] = [...rows].flatMap(([s, row]) => (dual(row) > 0 ? [s, dual(row)] : []));
  }
  const visits = switching('flow');
  const demandDuals = model.demandRows.map((row) => result.duals[row]);
  return {
    links: linkPrices,
    ownNodes: switching('paths'),
    visits,
    demands: sharedArray(Float64Array, demandDuals),
    failures: listsOf(demands.length, failures),
    ...groomingPrices(model, result, visits),
  };
}

function groomingPrices(
  model: PathModel,
  { duals, reducedCosts }: Duals,
  visits: Float64Array,
): Pick<Prices, 'pairs' | 'priced' | 'pricedFailures'> {
  const { network, paths } = model;
  const nodeCount = network.nodes.length;
  const { capacityEachWay } = network.directions;
  const evenShare = 1 / sidesOf(network).length;
  const [pairs, priced, pricedFailures]: number[][][] = [[], [], []];
  const terms = new Map<number, { reward: number; share: number; cheapest: number }>();
  const termsOf = (layer: number, tail: number, head: number): { reward: number; share: number; cheapest: number } => {
    const key = (layer * nodeCount + tail) * nodeCount + head;
    const found = terms.get(key) ?? { reward: 0, share: evenShare, cheapest: Infinity };
    terms.set(key, found);
    return found;
  };
  for (const { layer, from, to, row } of model.containers) {
    if (duals[row] === 0) continue;
    for (const tail of tailsOf(network, { from, to })) termsOf(layer, tail, from + to - tail).reward = duals[row];
  }
  for (const [q, column] of model.pathColumns.entries()) {
    const isPaid = model.problem.columns[column].lower > 0;
    if (!isPaid && !capacityEachWay) continue;
    const { layer, from, to, hops } = paths.groomingPaths[q];
    const slack = isPaid ? 0 : Math.max(0, reducedCosts[column]) / network.layers[layer].unit;
    const sides = model.pathRows[q].map((row) => Math.max(0, -duals[row]) + slack / 2);
    const price = sum(sides);
    const walk = paths.walk(from, hops);
    const visited = sum(walk.nodes.map((v) => visits[v]));
    pricedFailures[q] = [...failuresHitting(network, walk)];
    for (const [side, tail] of tailsOf(network, { from, to }).entries()) {
      const head = from + to - tail;
      const place = layer * nodeCount + tail;
      const routePrice = sides[side % sides.length];
      const hop = network.links.length + q;
      priced[place] ??= [];
      priced[place].push(hop, head, price, routePrice, visited - visits[tail], walk.km, walk.links.length);
      // Any split between the directions is dual feasible. That of the pair's cheapest path lets pricing converge.
      if (!capacityEachWay || price === 0) continue;
      const pair = termsOf(layer, tail, head);
      if (price < pair.cheapest) Object.assign(pair, { cheapest: price, share: routePrice / price });
    }
  }
  for (const [key, { reward, share }] of terms) {
    pairs[Math.floor(key / nodeCount)] ??= [];
    pairs[Math.floor(key / nodeCount)].push(key % nodeCount, reward, share);
  }
  const places = network.layers.length * nodeCount;
  return {
    pairs: listsOf(places, pairs),
    priced: listsOf(places, priced),
    pricedFailures: listsOf(model.pathColumns.length, pricedFailures),
  };
}

/** `Prices.known` for all grooming paths of a model. */
export function knownPaths({ paths, pathColumns }: PathModel): Lists {
  const steps = paths.groomingPaths.slice(0, pathColumns.length).flatMap(({ from, to, hops }) => {
    const { own } = paths.walk(from, hops);
    const both = [
      hops.flatMap((hop, i) => [hop, own[i + 1]]),
      hops
        .map((hop, i) => [hop, own[i]])
        .reverse()
        .flat(),
    ];
    return from < to ? both : both.reverse();
  });
  return listsOf(steps.length, steps);
}

/** Prices for a first round, before there is a master to ask: each link at its cheapest capacity, ports included. */
export function firstPrices(model: PathModel): Prices {
  const { network, problem } = model;
  const portPrices = network.portTypes.map((_, p) =>
    network.cards.reduce((least, { cost, ports }) => (ports[p] > 0 ? Math.min(least, cost / ports[p]) : least), 1e12),
  );
  const duals = new Float64Array(problem.rows.length);
  for (const [e, { offers, setupCost }] of network.links.entries()) {
    const price = offers.reduce((least, { cost, capacity, ports }) => {
      const whole = cost + setupCost + 2 * sum(ports.map((count, p) => count * portPrices[p]));
      return capacity > 0 ? Math.min(least, whole / capacity) : least;
    }, 1e12);
    for (const row of model.loadRows.links[e]) duals[row] = -price;
  }
  for (const row of model.demandRows) duals[row] = Infinity;
  return pricesOf(model, { duals, reducedCosts: new Float64Array(problem.columns.length) }, 1);
}
