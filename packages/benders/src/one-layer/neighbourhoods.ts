import type { Row } from '@plynet/lp';
import { type Incumbent, type Method, type MethodContext, within } from '@plynet/method';
import { costOf, type Network, Random, type Solution } from '@plynet/model';
import { CLOSED_GAP } from '@plynet/tolerances';
import type { Restriction } from '@plynet/tree';
import { regions } from './regions.ts';
import { RestrictedSearch } from './restricted-search.ts';
import { suitsNeighbourhoods } from './scope.ts';

const ROOT_SHARE = 0.15;
const NODE_LIMIT = { withPlan: 100, withoutPlan: 1000 };
/** The number of free links, and its change after a step that ends within its node limit or does not. */
const SIZE = { first: 15, least: 4, growth: 1.06, shrinkage: 0.9 };
/** Steps without a gain before a change is forced. */
const PATIENCE = 3;
/** A forced change takes a module from one of the first so many designs that are free. */
const KICK_CHOICES = 5;
/** The mean rise in cost that a forced change may bring, as a share of the cost for each link in use. */
const TEMPERATURE = 0.2;
/** The walk goes back to the best plan from this many times that rise above it. */
const MOST_DRIFT = 4;
/** Keeps the seeds of one turn apart from those of other threads. */
const SEED_STRIDE = 7919;

/** What one turn leaves to the next on the same network. */
interface Memory {
  cuts: Row[];
  /** The optimum of the relaxation. */
  relaxed?: Float64Array;
  /** By region, the number of links to free. */
  sizes: number[];
  turns: number;
}

const memories = new WeakMap<Network, Memory>();

/** Frees the designs of some links of a plan, and searches for the best ones by branch-and-cut. All flows stay free. */
export const neighbourhoods: Method = {
  name: 'neighbourhoods',
  async run(context) {
    const { network } = context;
    if (!suitsNeighbourhoods(network)) return;
    const memory = memories.get(network) ?? { cuts: [], sizes: regions.map(() => SIZE.first), turns: 0 };
    memories.set(network, memory);
    const search = new RestrictedSearch(context, memory.cuts);
    memory.relaxed ??= await search.relax(within(context, ROOT_SHARE * context.remaining()));
    if (memory.relaxed) await new Walk(context, search, memory, memory.relaxed).run();
    memory.cuts = search.cuts;
  },
};

/** A walk from plan to plan, which now and then accepts a dearer one. */
class Walk {
  private current?: Pick<Incumbent, 'cost' | 'solution'>;
  private cutoff = Infinity;
  /** The best cost of the run when it was last looked at. */
  private best = Infinity;
  private readonly random: Random;

  constructor(
    private readonly context: MethodContext,
    private readonly search: RestrictedSearch,
    private readonly memory: Memory,
    private readonly relaxed: Float64Array,
  ) {
    this.random = new Random(context.seed + SEED_STRIDE * memory.turns++);
  }

  async run(): Promise<void> {
    const { context, random, memory } = this;
    for (let step = 0, misses = 0; step < (context.iterations ?? Infinity) && !context.shouldStop(); step++) {
      const hasDrifted = (this.current?.cost ?? 0) > this.best + MOST_DRIFT * this.temperature();
      if (context.bestCost() < this.best || hasDrifted) {
        this.current = context.incumbent();
        this.best = context.bestCost();
      }
      const { current } = this;
      const region = random.below(regions.length);
      const isKick = misses >= PATIENCE;
      const restrictions = current ? this.restrictions(current.solution, region, isKick) : [];
      const rise = isKick ? -this.temperature() * Math.log(1 - random.next()) : 0;
      this.cutoff = (current?.cost ?? Infinity) * (1 - CLOSED_GAP) + rise;
      const hasFirstPlan = (): boolean => !current && this.current !== undefined;
      const clock = { ...context, shouldStop: () => context.shouldStop() || hasFirstPlan() };
      const isComplete = await this.search.search(clock, {
        restrictions,
        nodeLimit: current ? NODE_LIMIT.withPlan : NODE_LIMIT.withoutPlan * (step + 1),
        cutoff: () => this.cutoff,
        onSolution: (solution) => this.moveTo(solution),
      });
      if (isComplete && restrictions.length === 0) break;
      misses = this.current === current ? misses + 1 : 0;
      if (isKick) continue;
      const size = memory.sizes[region] * (isComplete ? SIZE.growth : SIZE.shrinkage);
      memory.sizes[region] = Math.min(context.network.links.length, Math.max(SIZE.least, size));
    }
  }

  private async moveTo(solution: Solution): Promise<void> {
    const { context } = this;
    const cost = costOf(context.network, solution);
    if (cost >= this.cutoff) return;
    if (cost < context.bestCost() && !(await context.submit(solution)).accepted) return;
    this.current = { solution, cost };
    this.cutoff = cost * (1 - CLOSED_GAP);
  }

  private temperature(): number {
    const used = this.current?.solution.linkDesigns.filter((counts) => counts.some((count) => count > 0)).length;
    return used && this.current ? (TEMPERATURE * this.current.cost) / used : 0;
  }

  /** Fixes the whole designs of all but some links. A kick also takes one module from a link that is free. */
  private restrictions({ linkDesigns }: Solution, region: number, isKick: boolean): Restriction[] {
    const { network, hardware, columns } = this.search.master;
    const designsOf = (e: number): Restriction[] =>
      hardware.linkDesigns[e]
        .map((column, d) => ({ column, lower: linkDesigns[e][d], upper: linkDesigns[e][d] }))
        .filter(({ column }) => columns[column].integer);
    const doubt = (e: number): number =>
      designsOf(e).reduce((sum, { column, lower }) => sum + Math.abs(lower - this.relaxed[column]), 0);
    const links = regions[region](network, this.random, doubt);
    const size = Math.round(this.memory.sizes[region]);
    const fixed = links.slice(size).flatMap(designsOf);
    const free = links.slice(0, size).flatMap(designsOf);
    const bought = free.filter(({ column, lower }) => lower > columns[column].lower);
    if (!isKick || bought.length === 0) return fixed;
    const { column, upper } = this.random.pick(bought.slice(0, KICK_CHOICES));
    return [...fixed, { column, lower: 0, upper: upper - 1 }];
  }
}
