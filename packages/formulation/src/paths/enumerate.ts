import type { PathRule } from '@plynet/method';
import { type Demand, failuresHitting, type Hop, hasBackup, type Network, tailsOf } from '@plynet/model';
import { demandIn, furtherStates } from '../states/further-states.ts';
import { groomingPairs, reach } from './admissible.ts';
import { PathSet } from './path-set.ts';
import { pricesTo } from './prices-to.ts';

/** Keeps only paths whose hops' prices add up to no more than a limit. Prices are not negative. */
export interface Budget {
  /** The paths to start from. Hops are numbered as in this set, which the enumeration extends. */
  paths: PathSet;
  price(layer: number, isRoute: boolean, hop: Hop, from: number): number;
  groomingLimit(layer: number, from: number, to: number): number;
  /** For a route and its backup together. Routes of further states have no limit. */
  routeLimit(demand: number): number;
}

export interface EnumerationOptions {
  /** The most grooming paths and routes to list. It also limits the work spent on dead ends. */
  limit: number;
  allowsPath?: PathRule;
  shouldStop?: () => boolean;
  budget?: Budget;
}

export interface Enumeration {
  paths: PathSet;
  /** Whether `paths` has every admissible route (within the budget), with the grooming paths that they use. */
  complete: boolean;
}

/** Lists all admissible grooming paths, and routes and 1+1 pairs of every state. It leaves out only grooming paths that no route can use. */
export function enumeratePaths(network: Network, options: EnumerationOptions): Enumeration {
  const enumerator = new Enumerator(network, options);
  const complete = enumerator.run();
  return { paths: complete ? enumerator.paths.pruned() : enumerator.paths, complete };
}

const STEPS_PER_PATH = 200;
const STEPS_PER_CLOCK_CHECK = 1024;

interface Arc {
  hop: Hop;
  tail: number;
  head: number;
  km: number;
  price: number;
}

interface Graph {
  out: Arc[][];
  into: Arc[][];
}

interface Request {
  layer: number;
  /** -1 for a grooming path. */
  demand: number;
  from: number;
  to: number;
  maxKm: number;
  maxHops: number;
  maxPrice: number;
}

interface Found {
  hops: Hop[];
  price: number;
}

class Enumerator {
  readonly paths: PathSet;
  private readonly network: Network;
  private readonly options: EnumerationOptions;
  /** By layer. */
  private readonly routeGraphs: Graph[] = [];
  private steps = 0;
  private stopped = false;

  constructor(network: Network, options: EnumerationOptions) {
    this.network = network;
    this.options = options;
    this.paths = options.budget?.paths ?? new PathSet(network);
  }

  run(): boolean {
    const { network, paths } = this;
    const { budget } = this.options;
    for (const layer of network.topDown.toReversed()) {
      const { maxKm, maxHops } = network.layers[layer];
      let graph: Graph | undefined;
      for (const [from, to] of groomingPairs(network, layer)) {
        graph ??= this.graphOf(layer, false);
        const maxPrice = budget?.groomingLimit(layer, from, to) ?? Infinity;
        const found = this.search(graph, { layer, demand: -1, from, to, maxKm, maxHops, maxPrice });
        if (this.stopped) return false;
        for (const { hops } of found) paths.addGroomingPath(layer, from, hops);
      }
    }
    for (const [k, demand] of network.demands.entries()) {
      if (demand.amount > 0) {
        const maxPrice = budget?.routeLimit(k) ?? Infinity;
        for (const [hops, backup] of this.routesOf(k, demand, maxPrice)) paths.addRoute(k, hops, backup);
      }
      this.addStateRoutes(k);
      if (this.stopped) return false;
    }
    return true;
  }

  /** A demand has the same choices in every scenario, and the same in every failure but for what is down. */
  private addStateRoutes(k: number): void {
    const { network, paths } = this;
    const listed: Partial<Record<'normal' | 'down', { legs: Hop[][]; hit: Set<number> }[]>> = {};
    for (const [i, state] of furtherStates(network).entries()) {
      const demand = demandIn(network, state, k);
      if (demand.amount === 0) continue;
      const kind = state.failure === undefined ? 'normal' : 'down';
      listed[kind] ??= this.routesOf(k, demand, Infinity).map((legs) => ({
        legs,
        hit: failuresHitting(network, paths.walk(demand.from, legs[0])),
      }));
      for (const { legs, hit } of listed[kind]) {
        if (!this.proceed(0)) return;
        if (!hit.has(state.failure ?? -1)) paths.addStateRoute({ state: i, demand: k, hops: legs[0], backup: legs[1] });
      }
    }
  }

  /** Each route as its hops and, under 1+1, those of its backup. */
  private routesOf(k: number, demand: Demand, maxPrice: number): Hop[][][] {
    this.routeGraphs[demand.layer] ??= this.graphOf(demand.layer, true);
    const legs = this.search(this.routeGraphs[demand.layer], { ...demand, demand: k, maxPrice });
    return hasBackup(demand) ? this.pairsOf(k, legs, maxPrice) : legs.map(({ hops }) => [hops]);
  }

  /** Counts a step of work, and says whether to go on. */
  private proceed(pending: number): boolean {
    const { limit, shouldStop } = this.options;
    this.steps++;
    const isTooLarge = this.paths.size + pending > limit || this.steps > limit * STEPS_PER_PATH;
    this.stopped ||= isTooLarge || (this.steps % STEPS_PER_CLOCK_CHECK === 0 && shouldStop?.() === true);
    return !this.stopped;
  }

  /** A route may be its own backup, where no failure that counts hits it. */
  private pairsOf(demand: number, legs: Found[], maxPrice: number): Hop[][][] {
    const pairs: Hop[][][] = [];
    const risks = legs.map(({ hops }) => [...this.paths.risksOf(demand, hops)]);
    for (const [i, leg] of legs.entries()) {
      const hit = new Set(risks[i]);
      for (let j = i; j < legs.length; j++) {
        if (leg.price + legs[j].price <= maxPrice && !risks[j].some((s) => hit.has(s))) {
          pairs.push([leg.hops, legs[j].hops]);
        }
        if (!this.proceed(pairs.length)) return pairs;
      }
    }
    return pairs;
  }

  private graphOf(layer: number, isRoute: boolean): Graph {
    const { network, paths } = this;
    const { nodes, links, flat } = network;
    const graph: Graph = { out: nodes.map(() => []), into: nodes.map(() => []) };
    const add = (hop: Hop): void => {
      const { from, to } = paths.endsOf(hop);
      if (!(flat && isRoute) && !(nodes[from].supports[layer] && nodes[to].supports[layer])) return;
      const { km } = paths.walk(from, [hop]);
      for (const tail of tailsOf(network, { from, to })) {
        const price = this.options.budget?.price(layer, isRoute, hop, tail) ?? 0;
        const arc = { hop, tail, head: paths.across(hop, tail), km, price };
        graph.out[tail].push(arc);
        graph.into[arc.head].push(arc);
      }
    };
    for (const [e, link] of links.entries()) if (link.supports[layer]) add(e);
    if (flat && !isRoute) return graph;
    for (const [q, path] of paths.groomingPaths.entries()) {
      if (network.layers[layer].carriers.includes(path.layer)) add(links.length + q);
    }
    return graph;
  }

  /** All paths that visit none of their own nodes twice, depth first. */
  private search(graph: Graph, { layer, demand, from, to, maxKm, maxHops, maxPrice }: Request): Found[] {
    const { allowsPath } = this.options;
    const rest = pricesTo(to, graph.into);
    const visited = new Uint8Array(rest.length);
    const found: Found[] = [];
    const stack = [{ node: from, hop: -1, km: 0, price: 0, next: 0 }];
    visited[from] = 1;
    while (stack.length > 0 && this.proceed(found.length)) {
      const top = stack[stack.length - 1];
      const arc = stack.length > maxHops ? undefined : graph.out[top.node][top.next++];
      if (!arc) {
        visited[top.node] = 0;
        stack.pop();
        continue;
      }
      const [km, price] = [top.km + arc.km, top.price + arc.price];
      if (visited[arc.head] || km > reach(maxKm)) continue;
      if (rest[arc.head] === Infinity || price + rest[arc.head] > maxPrice) continue;
      if (arc.head !== to) {
        visited[arc.head] = 1;
        stack.push({ node: arc.head, hop: arc.hop, km, price, next: 0 });
        continue;
      }
      const hops = [...stack.slice(1).map(({ hop }) => hop), arc.hop];
      if (allowsPath?.(layer, demand, this.paths.walk(from, hops)) !== false) found.push({ hops, price });
    }
    return found;
  }
}
