import { setImmediate } from 'node:timers/promises';
import type { PathRule } from '@plynet/method';
import type { Hop, Walk } from '@plynet/model';
import { Pool, sharedArray, workerFile } from '@plynet/pool';
import { FEASIBILITY } from '@plynet/tolerances';
import type { PathSet } from '../paths/path-set.ts';
import { Arcs } from './arcs.ts';
import { CURSOR, DemandPricer, IMPROVEMENT, type Quote } from './demand-pricer.ts';
import { type PricingGraph, pricingGraph } from './graph.ts';
import { type Draft, draftOf } from './label.ts';
import type { DraftRule, PathSearch } from './path-search.ts';
import type { Prices } from './prices.ts';
import type { PricingTask } from './pricing.worker.ts';

/** Shorter rounds do not repay the start of a thread. */
const MILLISECONDS_WORTH_THREADS = 100;

/** How far below zero a solver may leave a reduced cost. */
const SOLVER_TOLERANCE = 2 * FEASIBILITY;

/** For each protected demand. A quick round finds good columns, and floors that are true but low. */
const BRANCHES = { quick: 12, thorough: 3000 };

interface NewPath {
  layer: number;
  from: number;
  hops: Draft;
}

/** Finds the routes and grooming paths of negative reduced cost, and adds them to a path set. */
export class Pricer {
  readonly graph: PricingGraph;
  private readonly paths: PathSet;
  private readonly helpers: number;
  private readonly rule?: DraftRule;
  private pool?: Pool<PricingTask, Quote[]>;
  private poolIsReady = false;

  constructor(paths: PathSet, { threads, allowsPath }: { threads: number; allowsPath?: PathRule }) {
    this.paths = paths;
    this.graph = pricingGraph(paths.network);
    this.helpers = threads - 1;
    this.rule = allowsPath && ((layer, demand, from, hops) => allowsPath(layer, demand, this.walkOf(from, hops)));
  }

  /**
   * Returns, by demand, a price per container that none of its columns is below, plugins' rules aside. Returns nothing
   * where the prices prove no bound: the round was cut short, or some container is worth more than it costs.
   */
  async price(prices: Prices, shouldStop: () => boolean, isQuick = false): Promise<Float64Array | undefined> {
    const { graph, paths } = this;
    const started = performance.now();
    const branches = isQuick ? BRANCHES.quick : BRANCHES.thorough;
    const arcs = new Arcs(graph, prices);
    const free = new DemandPricer(arcs, branches);
    const ruled = new DemandPricer(arcs, BRANCHES.quick, this.rule);
    const quotes = await this.quoteAll(free, { prices, branches }, shouldStop);
    const floors = new Float64Array(graph.demands.length);
    for (const { demand, floor, legs } of quotes.sort((a, b) => a.demand - b.demand)) {
      const { layer, from } = graph.demands[demand];
      floors[demand] = floor;
      const isAllowed = legs?.every((leg) => this.allows(layer, demand, from, leg)) ?? true;
      if (!isAllowed && shouldStop()) continue;
      const allowed = isAllowed ? legs : ruled.quote(demand, shouldStop).legs;
      const [hops, backup] = allowed?.map((leg) => this.place(from, leg)) ?? [];
      if (hops) paths.addRoute(demand, hops, backup);
    }
    const rewarded = rewardedPaths(arcs, free.open, () => true);
    const allows = ({ layer, from, hops }: NewPath): boolean => this.allows(layer, -1, from, hops);
    const allowedPaths = rewarded.every(allows) ? rewarded : rewardedPaths(arcs, ruled.open, allows);
    for (const { layer, from, hops } of allowedPaths) {
      paths.addGroomingPath(layer, from, this.place(from, hops));
    }
    if (performance.now() - started > MILLISECONDS_WORTH_THREADS) void this.startThreads();
    return quotes.length === graph.order.length && rewarded.length === 0 ? floors : undefined;
  }

  /** Says whether other threads take part, once they have started. Without them this thread goes on alone. */
  async startThreads(): Promise<boolean> {
    if (this.pool || this.helpers < 1) return this.poolIsReady;
    this.pool = new Pool(workerFile(import.meta.url, 'pricing'), { threads: this.helpers, data: this.graph });
    this.poolIsReady = await this.pool.map(new Array(this.helpers).fill(undefined)).then(
      () => true,
      () => false,
    );
    return this.poolIsReady;
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  private async quoteAll(
    own: DemandPricer,
    round: { prices: Prices; branches: number },
    shouldStop: () => boolean,
  ): Promise<Quote[]> {
    // A starting pool needs turns of the event loop.
    if (this.pool) await setImmediate();
    const cursor = sharedArray(Int32Array, 2);
    const shares = Array.from({ length: this.poolIsReady ? this.helpers : 0 }, () =>
      this.pool?.run({ ...round, cursor }).catch(() => undefined),
    );
    const mine = own.quoteShare(cursor, shouldStop);
    if (shouldStop()) Atomics.store(cursor, CURSOR.stop, 1);
    const quotes = [mine, ...(await Promise.all(shares))].flatMap((share) => share ?? []);
    // The share of a thread that died is priced here.
    const done = new Set(quotes.map(({ demand }) => demand));
    for (const demand of this.graph.order) {
      if (!done.has(demand) && !shouldStop()) quotes.push(own.quote(demand, shouldStop));
    }
    return quotes;
  }

  /** Calls `visit` with each hop of a draft and the node at which it starts. Returns the node at the end. */
  private follow(from: number, hops: Draft, visit: (hop: Draft[number], at: number) => void = () => {}): number {
    let at = from;
    for (const hop of hops) {
      visit(hop, at);
      at = typeof hop === 'number' ? this.paths.across(hop, at) : this.follow(at, hop.hops);
    }
    return at;
  }

  private place(from: number, draft: Draft): Hop[] {
    const hops: Hop[] = [];
    this.follow(from, draft, (hop, at) => {
      hops.push(typeof hop === 'number' ? hop : this.paths.addGroomingPath(hop.layer, at, this.place(at, hop.hops)));
    });
    return hops;
  }

  private walkOf(from: number, draft: Draft): Walk {
    const known = (hops: Draft): Hop[] => hops.flatMap((hop) => (typeof hop === 'number' ? hop : known(hop.hops)));
    return this.paths.walk(from, known(draft));
  }

  /** Whether the plugins allow a path and all the new grooming paths in it. */
  private allows(layer: number, demand: number, from: number, hops: Draft): boolean {
    if (!this.rule) return true;
    let allowed = this.rule(layer, demand, from, hops);
    this.follow(from, hops, (hop, at) => {
      allowed &&= typeof hop === 'number' || this.allows(hop.layer, -1, at, hop.hops);
    });
    return allowed;
  }
}

/** For each pair of nodes, the cheapest grooming path whose container costs less than cuts reward it. */
function rewardedPaths(arcs: Arcs, search: PathSearch, allows: (path: NewPath) => boolean): NewPath[] {
  const found: NewPath[] = [];
  for (const [layer, { unit }] of arcs.graph.layers.entries()) {
    for (let from = 0; from < arcs.graph.nodeCount; from++) {
      const pairs = new Map([...arcs.pairsFrom(layer, from)].filter(([, { reward }]) => reward > 0));
      for (const { head, path } of pairs.size > 0 ? search.groomingPaths(layer, from) : []) {
        const reward = pairs.get(head)?.reward ?? 0;
        if (!path || path.price * unit >= reward * (1 - IMPROVEMENT) - SOLVER_TOLERANCE) continue;
        const fresh = { layer, from, hops: draftOf(path) };
        if (allows(fresh) && pairs.delete(head)) found.push(fresh);
      }
    }
  }
  return found;
}
