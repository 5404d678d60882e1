import { reasonsOf } from '@plynet/formulation';
import type { Row } from '@plynet/lp';
import type { MethodContext } from '@plynet/method';
import { costStep } from '@plynet/method/host';
import { hasStates } from '@plynet/model';
import { LpRelaxation, PseudoCosts, type Ruling, type Split, Tree, type Visit } from '@plynet/tree';
import { Master } from './master.ts';
import { type Box, Realiser } from './realiser.ts';
import { Separation } from './separation.ts';

const TREE = {
  rootRounds: { stall: { patience: 15, progress: 0.0001 } },
  nodeRounds: { most: 1 },
  plunge: 0.4,
  reliability: 2,
};
const POOL = { idleSolves: 60, mostRecalled: 50 };
/** Rounding a column that has not been tried is guessed to add this share of its price to the bound. */
const GUESSED_SHARE = 0.1;
const NODES_FOR_A_WIDENING = 500;

/** Branch-and-cut on the hardware, which reports its bounds as it goes. It can be run again. Close it after use. */
export class HardwareSearch {
  private readonly tree: Tree;
  private readonly separation: Separation;
  private readonly realiser: Realiser;
  private readonly dispose: () => void;
  private nextWidening = NODES_FOR_A_WIDENING;
  /** That of the present run. */
  private clock: MethodContext;

  constructor(private readonly context: MethodContext) {
    const master = new Master(context, { isOriented: true });
    const { columns } = master;
    const model = master.problem.load(context.backends.lp);
    const relaxation = new LpRelaxation(model, columns, { pool: POOL });
    this.clock = context;
    this.dispose = () => model.dispose();
    this.separation = new Separation(context, master);
    this.realiser = new Realiser(context, master, this.separation.routing, () => relaxation.pool.activeRows);
    relaxation.addCuts(this.separation.initial());
    this.tree = new Tree(
      relaxation,
      {
        cutoff: context.bestCost,
        separate: (visit, round) => this.separate(visit, round),
        accept: (visit) => this.accept(visit),
        onBound: (bound) => context.reportBound(Math.min(bound, context.bestCost())),
      },
      {
        ...TREE,
        step: costStep(context.network),
        pseudoCosts: new PseudoCosts(columns.length, (column) => GUESSED_SHARE * columns[column].cost),
        witness: master.witnessIn(),
      },
    );
  }

  get isFinished(): boolean {
    return this.tree.isFinished;
  }

  async run(clock: MethodContext): Promise<void> {
    const { context, tree } = this;
    this.clock = clock;
    await tree.search(clock);
    context.reportFinding('branchNodes', tree.nodeCount);
    context.reportFinding('metricInequalities', this.separation.metricCount);
    if (hasStates(context.network)) {
      context.reportFinding('inequalitiesFromStates', this.separation.stateCutCount);
      context.reportFinding('threadsOnStates', this.separation.states.threads);
    }
    if (tree.bound === Infinity && context.bestCost() === Infinity)
      context.reportInfeasible(reasonsOf(context.network));
  }

  async close(): Promise<void> {
    this.dispose();
    await this.separation.close();
  }

  /** A whole point that lies in no searched box is a candidate, and is tested until no cut is left. */
  private separate(visit: Visit, round: number): Promise<Row[]> | Row[] {
    const isCandidate = visit.isWhole && !this.realiser.boxAround(visit.values);
    const isThorough = isCandidate || visit.isRoot;
    return isThorough || round < TREE.nodeRounds.most ? this.separation.cutsFor(this.clock, visit, isThorough) : [];
  }

  private async accept(visit: Visit): Promise<Ruling | undefined> {
    const { realiser, clock } = this;
    const { values, objective, isWhole } = visit;
    let box = realiser.boxAround(values);
    if (this.tree.nodeCount >= this.nextWidening) {
      this.nextWidening += NODES_FOR_A_WIDENING;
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
