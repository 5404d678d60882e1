import {
  enumeratePaths,
  type Limits,
  type MipOutcome,
  PathModel,
  type PathSet,
  type RoutingLp,
  searchDetours,
  solvePathMip,
  stateRouteCount,
} from '@plynet/formulation';
import type { Row } from '@plynet/lp';
import { type MethodContext, type PathRule, within } from '@plynet/method';
import { CLOSED_GAP, MARGIN, roundUp } from '@plynet/tolerances';
import type { Master } from './master.ts';

/** The plans that have at most these counts of the designs that give capacity. */
export interface Box {
  limits: Map<number, number>;
  /** None of them costs less, unless it is no cheaper than the run's best. */
  bound: number;
}

const MOST_PATHS = 20_000;
const DETOUR_PATIENCE = 10;
/** Where candidates keep failing, boxes reach one design further past them after each so many. */
const BOXES_FOR_A_STEP = 10;
/** After this many steps a box holds every plan, since designs that cost nothing give candidates without end. */
const MOST_STEPS = 2;

/**
 * Looks for whole containers and whole flows within a candidate's capacities, which the routing LP cannot promise.
 * It solves the path model on all hardware up to the candidate's, so the tree need not look below it again.
 */
export class Realiser {
  private readonly capacityColumns: number[];
  private readonly boxes: Box[] = [];
  private hasMadeDetours = false;
  private widenings = 0;
  /** All admissible paths, or false where they are too many. */
  private allPaths?: PathSet | false;

  constructor(
    private readonly context: MethodContext,
    private readonly master: Master,
    private readonly routing: RoutingLp,
    /** The cuts that the master's LP holds at present. */
    private readonly activeCuts: () => Row[],
  ) {
    const { linkDesigns, nodeDesigns } = master.hardware;
    const switches = nodeDesigns.filter((_, v) => ['flow', 'paths'].includes(master.network.nodes[v].switching ?? ''));
    this.capacityColumns = [...linkDesigns, ...switches].flat().filter((column) => master.columns[column].integer);
  }

  /** A box that has been searched and that holds the point. */
  boxAround(point: Float64Array): Box | undefined {
    return this.boxes.findLast(({ limits }) =>
      this.capacityColumns.every((j) => point[j] <= (limits.get(j) as number) + MARGIN),
    );
  }

  /** Searches the box below a whole point that costs `cost`, and submits the plans in it. */
  async search(clock: MethodContext, point: Float64Array, cost: number): Promise<Box> {
    this.listAllPaths(clock);
    const steps = this.allPaths ? this.widenings + Math.floor(this.boxes.length / BOXES_FOR_A_STEP) : 0;
    const width = steps > MOST_STEPS ? Infinity : steps;
    const limitOf = (column: number): number =>
      Math.min(this.master.columns[column].upper, Math.round(point[column]) + width);
    const limits = new Map(this.capacityColumns.map((column) => [column, limitOf(column)]));
    const box = { limits, bound: await this.boundWithin(clock, limits, cost) };
    // A box that the clock cut short is searched again.
    if (!clock.shouldStop()) this.boxes.push(box);
    return box;
  }

  /** Where the tree keeps growing without a candidate: a wider box than any so far, if all paths can be listed. */
  async searchWider(clock: MethodContext, point: Float64Array, cost: number): Promise<Box | undefined> {
    this.listAllPaths(clock);
    this.widenings++;
    const whole = point.map((count) => roundUp(count));
    return this.allPaths ? this.search(clock, whole, cost) : undefined;
  }

  private async boundWithin(clock: MethodContext, limits: Box['limits'], cost: number): Promise<number> {
    if (stateRouteCount(clock.network) > MOST_PATHS) return 0;
    if (!this.allPaths) {
      // The routing LP's paths often hold a plan, but their failing to proves nothing.
      await this.solve(clock, this.routing.paths, limits);
      if (clock.bestCost() <= cost * (1 + CLOSED_GAP)) return 0;
    }
    const paths = this.allPaths || pathsWhere(clock, this.onOpenLinks(limits));
    return paths ? this.solve(clock, paths, limits) : 0;
  }

  private listAllPaths(clock: MethodContext): void {
    if (this.allPaths !== undefined) return;
    const paths = pathsWhere(clock, clock.allowsPath);
    if (paths || !clock.shouldStop()) this.allPaths = paths;
  }

  private onOpenLinks(limits: Box['limits']): PathRule {
    const isOpen = this.master.hardware.linkDesigns.map((columns) => columns.some((j) => limits.get(j) !== 0));
    return (layer, demand, walk) =>
      walk.links.every((e) => isOpen[e]) && this.context.allowsPath?.(layer, demand, walk) !== false;
  }

  private async solve(context: MethodContext, paths: PathSet, limits: Box['limits']): Promise<number> {
    const { master } = this;
    const model = new PathModel(paths, { containers: master.containers !== undefined });
    const fits = (row: Row): boolean => Array.from(row.columns).every((column) => column < master.sharedColumns);
    for (const row of this.activeCuts().filter(fits)) model.problem.addRow(row);
    const phase = (): MethodContext => within(context, Math.max(1, context.remaining() / 6));
    const { bound, rejection } = await solveWithSlots(phase, model, limits);
    if (rejection && (!this.hasMadeDetours || context.bestCost() === Infinity)) {
      this.hasMadeDetours = true;
      await searchDetours(phase(), model, rejection, DETOUR_PATIENCE, async (detour) => {
        return (await solvePathMip(phase(), model, { limits: detour })).rejection;
      });
    }
    return bound;
  }
}

/** Counts channels first, and assigns them where that optimum cannot be lit at its cost. */
async function solveWithSlots(phase: () => MethodContext, model: PathModel, limits: Limits): Promise<MipOutcome> {
  const context = phase();
  const counted = await solvePathMip(context, model, { limits });
  const isOpen = counted.status === 'optimal' && counted.bound < context.bestCost() * (1 - CLOSED_GAP);
  if (!isOpen || model.network.grids.length === 0) return counted;
  const assigned = await solvePathMip(phase(), model, { limits, withSlots: true });
  return { ...assigned, bound: Math.max(counted.bound, assigned.bound) };
}

function pathsWhere({ network, shouldStop }: MethodContext, allowsPath?: PathRule): PathSet | false {
  const { paths, complete } = enumeratePaths(network, { limit: MOST_PATHS, allowsPath, shouldStop });
  return complete && paths;
}
