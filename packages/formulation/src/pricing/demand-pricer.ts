import { hasBackup, isProtected, isRestored } from '@plynet/model';
import { EPSILON } from '@plynet/tolerances';
import { pricesTo } from '../paths/prices-to.ts';
import type { Arcs } from './arcs.ts';
import { type Draft, draftOf } from './label.ts';
import { listAt, recordsAt } from './lists.ts';
import { type DraftRule, PathSearch } from './path-search.ts';
import { RECORD } from './prices.ts';
import { cheapestPair, cheapestWithTolls, type Leg, type LegFinder } from './protection.ts';

/** What pricing says of one demand. */
export interface Quote {
  demand: number;
  /** No column of the demand costs less per container. At most the demand's dual. */
  floor: number;
  /** A column of negative reduced cost: a route, or a route and its backup. */
  legs?: Draft[];
}

/** A column must beat its dual by this share, which is above the noise of adding up prices. */
export const IMPROVEMENT = 100 * EPSILON;

/** Places in the shared counter by which threads divide a round between them. */
export const CURSOR = { next: 0, stop: 1 } as const;

/** Prices demands against one round of duals, in one thread. */
export class DemandPricer {
  /** The search that avoids no failure, whose grooming paths all demands share. */
  readonly open: PathSearch;
  /** The same for the demands that must avoid the failure that is down, if one is. */
  private readonly restoring: PathSearch;
  private readonly arcs: Arcs;
  private readonly branches: number;
  private readonly rule: DraftRule | undefined;
  private readonly into: { tail: number; price: number }[][][] = [];
  private last?: { layer: number; target: number; rest: Float64Array };

  constructor(arcs: Arcs, branches: number, rule?: DraftRule) {
    this.arcs = arcs;
    this.branches = branches;
    this.rule = rule;
    this.open = new PathSearch(arcs, [], rule);
    this.restoring = arcs.graph.down === undefined ? this.open : new PathSearch(arcs, [arcs.graph.down], rule);
  }

  /** Takes demands from a counter that other threads draw on too, until none is left. */
  quoteShare(cursor: Int32Array, shouldStop: () => boolean): Quote[] {
    const { order } = this.arcs.graph;
    // Neighbours in the order share a target, so they go to one thread.
    const batch = Math.ceil(order.length / 256);
    const quotes: Quote[] = [];
    while (!shouldStop()) {
      const first = Atomics.add(cursor, CURSOR.next, batch);
      if (first >= order.length) break;
      for (const demand of order.subarray(first, first + batch)) {
        if (!shouldStop()) quotes.push(this.quote(demand, shouldStop));
      }
    }
    return quotes;
  }

  quote(demand: number, shouldStop: () => boolean): Quote {
    const { graph, prices } = this.arcs;
    const dual = prices.demands[demand];
    const limit = dual * (1 - IMPROVEMENT);
    if (!(limit > 0)) return { demand, floor: dual };
    const effort = { limit, branches: this.branches, shouldStop };
    const find = this.finder(demand, limit);
    const tolls = new Map(recordsAt(prices.failures, demand, RECORD.failure).map(([s, toll]) => [s, toll]));
    const { floor, legs } = hasBackup(graph.demands[demand])
      ? cheapestPair(find, effort)
      : cheapestWithTolls(find, tolls, effort);
    return { demand, floor, legs: legs?.map(({ end }) => draftOf(end)) };
  }

  private finder(demand: number, limit: number): LegFinder {
    const { arcs } = this;
    const { layer, to } = arcs.graph.demands[demand];
    const { unit } = arcs.graph.layers[layer];
    const rest = this.restTo(layer, to);
    const exposed = listAt(arcs.graph.exposed, demand);
    // Pricing never branches on a failure for a restored demand, so this is its only search.
    const plain = isRestored(arcs.graph.demands[demand]) ? this.restoring : this.open;
    const known = new Map<string, Leg | undefined>();
    return (avoided) => {
      const key = avoided.toSorted((a, b) => a - b).join();
      if (!known.has(key)) {
        const search = avoided.length === 0 ? plain : new PathSearch(arcs, avoided, this.rule);
        const end = search.route(demand, rest, limit / unit);
        const risks = new Set<number>();
        if (end && isProtected(arcs.graph.demands[demand])) arcs.collectFailures(end, risks);
        for (const s of exposed) risks.delete(s);
        known.set(key, end && { price: end.price * unit, end, risks });
      }
      return known.get(key);
    };
  }

  /** By node, the least that a route pays from there to a target, whatever its limits. It steers the search (A*). */
  private restTo(layer: number, target: number): Float64Array {
    if (this.last?.layer !== layer || this.last.target !== target) {
      this.into[layer] ??= this.arcsInto(layer);
      this.last = { layer, target, rest: pricesTo(target, this.into[layer]) };
    }
    return this.last.rest;
  }

  private arcsInto(layer: number): { tail: number; price: number }[][] {
    const { nodeCount, supports, flat, layers } = this.arcs.graph;
    const into = Array.from({ length: nodeCount }, (): { tail: number; price: number }[] => []);
    for (let tail = 0; tail < nodeCount; tail++) {
      if (!flat && !supports[layer * nodeCount + tail]) continue;
      for (const list of this.open.hopsFrom(layer, tail, true)) {
        for (const { head, routePrice, visits } of list)
          into[head].push({ tail, price: routePrice / layers[layer].utilisation + visits });
      }
    }
    return into;
  }
}
