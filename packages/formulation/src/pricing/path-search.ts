import { Heap } from '@plynet/graph';
import { EPSILON } from '@plynet/tolerances';
import { reach } from '../paths/admissible.ts';
import type { Arcs } from './arcs.ts';
import { type Arc, type Draft, draftOf, type Label, labelAt, step } from './label.ts';
import { passes, startsWith } from './prefix.ts';

/** Whether the plugins allow a path itself, whatever they say of its hops. `demand` is -1 for a grooming path. */
export type DraftRule = (layer: number, demand: number, from: number, hops: Draft) => boolean;

/** A rule on whole paths defeats dominance, so under one a node keeps this many labels that others dominate. */
const LABELS_UNDER_RULE = 12;

interface Request {
  layer: number;
  source: number;
  maxKm: number;
  maxHops: number;
  /** Set for a route: `rest` is a least price from each node to the target, and `limit` the price to stay below. */
  route?: { demand: number; target: number; rest: Float64Array; limit: number };
}

/** Above zero, and below any price. */
const LEAST_PRICE = 2 ** -900;

/** A label's key, with its last bits raised for each link: of two equally cheap paths, the shorter comes first. */
const rankOf = ({ key, links }: Label): number => key + links * (key * Number.EPSILON + LEAST_PRICE);

/**
 * Cheapest paths that avoid some failures, nested to any depth: a search in one layer takes the results of searches in
 * its carriers as arcs. It sets labels, of which a node keeps all that no other beats in price, km and hops alike.
 * No price is negative, so no label visits an own node twice. Without a rule the search is exact.
 */
export class PathSearch {
  private readonly arcs: Arcs;
  private readonly avoided: Set<number> | undefined;
  private readonly rule: DraftRule | undefined;
  private readonly fresh = new Map<number, Arc[]>();

  constructor(arcs: Arcs, avoided: readonly number[] = [], rule?: DraftRule) {
    this.arcs = arcs;
    this.avoided = avoided.length > 0 ? new Set(avoided) : undefined;
    this.rule = rule;
  }

  /** The end of a demand's cheapest route, if that costs less than `limit` per base unit. */
  route(demand: number, rest: Float64Array, limit: number): Label | undefined {
    const { layer, from, to, maxKm, maxHops } = this.arcs.graph.demands[demand];
    return this.settle({ layer, source: from, maxKm, maxHops, route: { demand, target: to, rest, limit } })[0];
  }

  /** The new grooming paths of a layer that start at a node and that no other beats, the cheapest first. */
  groomingPaths(layer: number, source: number): Arc[] {
    const { graph } = this.arcs;
    const place = layer * graph.nodeCount + source;
    let found = this.fresh.get(place);
    if (found) return found;
    const { unit, maxKm, maxHops } = graph.layers[layer];
    const pairs = this.arcs.pairsFrom(layer, source);
    const evenShare = graph.bidirected ? 0.5 : 1;
    const ends = graph.terminates[place] ? this.settle({ layer, source, maxKm, maxHops }) : [];
    found = ends.map((path): Arc => {
      const pair = pairs.get(path.node);
      // A path that its reward pays for is a column by itself, and the round then gives no bound.
      const price = Math.max(0, path.price - (pair?.reward ?? 0) / unit);
      const { node, visits, km, links } = path;
      return { head: node, price, routePrice: price * (pair?.share ?? evenShare), visits, km, links, hop: -1, path };
    });
    this.fresh.set(place, found);
    return found;
  }

  /** The lists of hops that a path of a layer can take from a node. */
  hopsFrom(layer: number, node: number, isRoute: boolean): Arc[][] {
    const { arcs } = this;
    const { flat, layers, supports, nodeCount } = arcs.graph;
    const lists = [arcs.linksFrom(layer, node)];
    if (flat && !isRoute) return lists;
    for (const carrier of layers[layer].carriers) {
      if (!supports[carrier * nodeCount + node]) continue;
      lists.push(arcs.pricedFrom(carrier, node), this.groomingPaths(carrier, node));
    }
    return lists;
  }

  /** Returns the labels at which a grooming path can end, or the one at which the cheapest route does. */
  private settle({ layer, source, maxKm, maxHops, route }: Request): Label[] {
    const { graph, prices } = this.arcs;
    const { nodeCount, supports, terminates, limitsKm } = graph;
    const { rule } = this;
    const { unit, utilisation } = graph.layers[layer];
    const base = layer * nodeCount;
    const mostKm = reach(maxKm);
    const anyNode = graph.flat && route !== undefined;
    const countsHops = maxHops < Infinity;
    // A label on a known prefix may have no way on, and one that has left a prefix must keep off its nodes.
    const beats = (a: Label, b: Label): boolean =>
      a.price <= b.price &&
      a.visits <= b.visits &&
      (!limitsKm || a.km <= b.km) &&
      (!countsHops || a.hops <= b.hops) &&
      !a.prefix &&
      !b.prefix &&
      startsWith(b.left, a.left);
    const settled = new Array<Label | undefined>(nodeCount);
    const waiting = new Array<Label | undefined>(nodeCount);
    const heap = new Heap<Label>();
    const ends: Label[] = [];
    let limit = route?.limit ?? Infinity;
    const entry = prices.ownNodes[source] / unit + (route ? prices.visits[source] : 0);
    const first = labelAt(layer, source, entry);
    first.prefix = route ? undefined : this.arcs.knownFrom(layer, source);
    heap.push(rankOf(first), first);
    // Most labels are dropped at once. Reusing one spares the collector, whose threads compete with those that price.
    let next = labelAt(layer, source, entry);

    while (heap.size > 0) {
      const label = heap.pop();
      const { node } = label;
      let beaten = 0;
      for (let other = settled[node]; other; other = other.sibling) if (beats(other, label)) beaten++;
      if (beaten >= (rule ? LABELS_UNDER_RULE : 1)) continue;
      if (rule && !admits(rule, label)) continue;
      if (node === route?.target) {
        if (rule?.(layer, route.demand, source, draftOf(label)) !== false) return [label];
        continue;
      }
      label.sibling = settled[node];
      settled[node] = label;
      if (!route && node !== source && terminates[base + node] && !label.prefix?.isPath) ends.push(label);
      if (label.hops >= maxHops) continue;

      for (const list of this.hopsFrom(layer, node, route !== undefined)) {
        for (const arc of list) {
          const { head } = arc;
          if (head === label.previous?.node || label.km + arc.km > mostKm) continue;
          if (!anyNode && !supports[base + head]) continue;
          const price =
            label.price +
            (route ? arc.routePrice / utilisation + arc.visits : arc.price) +
            prices.ownNodes[head] / unit;
          const visits = route ? 0 : label.visits + arc.visits;
          const key = price + (route ? route.rest[head] : visits);
          if (!(key < limit) || this.isCut(arc)) continue;
          step(next, label, arc);
          next.price = price;
          next.visits = visits;
          next.key = key;
          const rival = waiting[head];
          if (passes(next.left, head)) continue;
          if (!rival || rankOf(next) < rankOf(rival)) waiting[head] = next;
          else if (!rule && beats(rival, next)) continue;
          if (head === route?.target && !rule) limit = Math.min(limit, key * (1 + EPSILON) + Number.MIN_VALUE);
          heap.push(rankOf(next), next);
          next = labelAt(layer, source, entry);
        }
      }
    }
    return ends;
  }

  private isCut({ hop }: Arc): boolean {
    if (!this.avoided || hop < 0) return false;
    for (const s of this.arcs.failuresOf(hop)) if (this.avoided.has(s)) return true;
    return false;
  }
}

/** Whether a label's last hop closes no loop and is allowed. */
function admits(rule: DraftRule, { node, previous, arc }: Label): boolean {
  for (let before = previous; before; before = before.previous) if (before.node === node) return false;
  return !previous || !arc?.path || rule(arc.path.layer, -1, previous.node, draftOf(arc.path));
}
