import { reasonsOf, searchOnThreads } from '@plynet/formulation';
import type { MethodContext } from '@plynet/method';
import { briefingOf } from '@plynet/method/host';
import { hasStates } from '@plynet/model';
import { workerFile } from '@plynet/pool';
import type { Ruling, Split, Tree, Visit } from '@plynet/tree';
import { MasterLp } from './master-lp.ts';
import { type Box, Realiser } from './realiser.ts';

const NODES_FOR_A_WIDENING = 500;

/** Branch-and-cut on the hardware, which reports its bounds as it goes. It can be run again. Close it after use. */
export class HardwareSearch {
  private readonly lp: MasterLp;
  private readonly tree: Tree;
  private readonly realiser: Realiser;
  private nextWidening = NODES_FOR_A_WIDENING;
  private nodesOfBorrowers = 0;
  /** That of the present run. */
  private clock: MethodContext;

  constructor(private readonly context: MethodContext) {
    const lp = new MasterLp(context);
    const realiser = new Realiser(context, lp.master, lp.separation.routing, () => lp.relaxation.pool.activeRows);
    this.lp = lp;
    this.realiser = realiser;
    this.clock = context;
    this.tree = lp.treeFor({
      cutoff: context.bestCost,
      // A whole point that lies in no searched box is a candidate.
      separate: (visit, round) =>
        lp.cutsFor(this.clock, visit, round, visit.isWhole && !realiser.boxAround(visit.values)),
      accept: (visit) => this.accept(visit),
      onBound: (bound) => context.reportBound(Math.min(bound, context.bestCost())),
    });
  }

  get isFinished(): boolean {
    return this.tree.isFinished;
  }

  private get nodeCount(): number {
    return this.tree.nodeCount + this.nodesOfBorrowers;
  }

  async run(clock: MethodContext): Promise<void> {
    const { context, tree } = this;
    const { separation, relaxation } = this.lp;
    this.clock = clock;
    await searchOnThreads({ tree, relaxation }, clock, {
      solvingThread: context.solvingThread,
      count: context.threads - separation.states.threads,
      worker: workerFile(import.meta.url, 'hardware-search'),
      data: briefingOf(context),
      cutoff: context.bestCost,
      onNodes: (count) => {
        this.nodesOfBorrowers += count;
      },
    });
    context.reportFinding('branchNodes', this.nodeCount);
    if (this.nodesOfBorrowers > 0) context.reportFinding('branchNodesOfOtherThreads', this.nodesOfBorrowers);
    context.reportFinding('metricInequalities', separation.metricCount);
    if (hasStates(context.network)) {
      context.reportFinding('inequalitiesFromStates', separation.stateCutCount);
      context.reportFinding('threadsOnStates', separation.states.threads);
    }
    if (tree.bound === Infinity && context.bestCost() === Infinity)
      context.reportInfeasible(reasonsOf(context.network));
  }

  close(): Promise<void> {
    return this.lp.close();
  }

  private async accept(visit: Visit): Promise<Ruling | undefined> {
    const { realiser, clock } = this;
    const { values, objective, isWhole } = visit;
    let box = realiser.boxAround(values);
    if (this.nodeCount >= this.nextWidening) {
      this.nextWidening = this.nodeCount + NODES_FOR_A_WIDENING;
      box = (await realiser.searchWider(clock, values, objective)) ?? box;
    }
    if (isWhole) box ??= await realiser.search(clock, values, objective);
    // A point in a box that holds no better plan is left at once, whole or not.
    if (!box || !(isWhole || this.tree.isBeyondCutoff(box.bound))) return undefined;
    const split = wayOut(box, visit);
    return split ? { split } : { bound: box.bound };
  }
}

/** Branches on a design that can still exceed the box, the one that is dearest to raise first. */
function wayOut({ limits }: Box, { reducedCosts, rangeOf }: Visit): Split | undefined {
  const slopeOf = (column: number): number => reducedCosts?.[column] ?? 0;
  let best: Split | undefined;
  for (const [column, at] of limits) {
    if (rangeOf(column).upper <= at) continue;
    if (!best || slopeOf(column) > slopeOf(best.column)) best = { column, at };
  }
  return best;
}
