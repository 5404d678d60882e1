import type { Row } from '@plynet/lp';
import { DenseModel } from '@plynet/lp/special';
import type { MethodContext } from '@plynet/method';
import type { Solution } from '@plynet/model';
import {
  type Clock,
  cutAtRoot,
  LpRelaxation,
  type Point,
  PseudoCosts,
  type Restriction,
  Tree,
  type Visit,
} from '@plynet/tree';
import { Master } from '../master.ts';
import { RoutingSubproblem } from './routing-subproblem.ts';
import { totalsOf } from './totals.ts';

export interface SearchTask {
  /** The part of the problem to search. */
  restrictions: Restriction[];
  nodeLimit: number;
  /** Only plans below this cost are wanted. */
  cutoff(): number;
  onSolution(solution: Solution): Promise<void>;
}

const RELAXATION = {
  pool: { idleSolves: 12, mostEntries: 100_000, mostRecalled: 20, leastDistance: 0.01 },
  probeIterations: 12,
  keepsBases: true,
};
const TREE = { rootRounds: { most: 20 }, nodeRounds: { most: 2 }, plunge: Infinity, reliability: 4 };
/** New cuts are looked for at one node in so many, and thoroughly at one in so many. */
const INTERVAL = { cuts: 10, thorough: 200 };
/** On the whole problem, quick cuts go on while a round raises the bound by this share. */
const QUICK_PROGRESS = 0.0001;
const STALL = { patience: 12, progress: 0.0002 };
/** A column without a past is tried first. */
const UNTRIED_SLOPE = 1e30;

/** Branch-and-cut on parts of a one-layer master. Cuts and branching history carry over from one search to the next. */
export class RestrictedSearch {
  readonly master: Master;
  private readonly subproblem: RoutingSubproblem;
  private readonly relaxation: LpRelaxation;
  private readonly pseudoCosts: PseudoCosts;
  private earlierNodes = 0;

  constructor(context: MethodContext, cuts: readonly Row[]) {
    const master = new Master(context, { isOriented: false });
    const { columns, rows } = master.problem;
    this.master = master;
    this.subproblem = new RoutingSubproblem(context, master);
    if (master.routingCost) {
      columns[master.routingCost.column].lower = this.subproblem.leastRoutingCost() / master.routingCost.unit;
    }
    const totals = totalsOf(master.network, master.hardware);
    this.relaxation = new LpRelaxation(new DenseModel(columns, rows), columns, { ...RELAXATION, totals });
    this.relaxation.addCuts(cuts);
    this.pseudoCosts = new PseudoCosts(this.relaxation.columns.length, () => UNTRIED_SLOPE);
  }

  get cuts(): Row[] {
    return this.relaxation.pool.allRows;
  }

  /** Rounds of cuts on the whole problem until its bound stalls. Returns its last point, where it has one. */
  async relax(clock: Clock): Promise<Float64Array | undefined> {
    let previous = Infinity;
    const separate = async ({ objective, values }: Point): Promise<Row[]> => {
      const pays = objective > previous * (1 + QUICK_PROGRESS);
      previous = objective;
      const quick = pays ? await this.subproblem.separate(values, false) : [];
      return quick.length > 0 ? quick : this.subproblem.separate(values, true);
    };
    const { point } = await cutAtRoot(this.relaxation, clock, { rounds: { stall: STALL }, separate });
    return point?.values;
  }

  /** Returns whether the part has been searched to its end. */
  async search(clock: Clock, { restrictions, nodeLimit, cutoff, onSolution }: SearchTask): Promise<boolean> {
    const { master, subproblem, relaxation, pseudoCosts } = this;
    let separatedAt = 0;
    const cutsFor = async ({ values, isWhole }: Visit): Promise<Row[]> => {
      if (isWhole) {
        const { cuts, solution } = await subproblem.enforce(values);
        if (solution) await onSolution(solution);
        return cuts;
      }
      const node = this.earlierNodes + tree.nodeCount;
      if (node % INTERVAL.cuts !== 0 || node === separatedAt) return [];
      separatedAt = node;
      return subproblem.separate(values, node % INTERVAL.thorough === 0);
    };
    const separate = async (visit: Visit): Promise<Row[]> => [...(await cutsFor(visit)), ...master.newOracleCuts()];
    const witness = master.witnessIn((point) => relaxation.withTotals(point));
    const roots = [{ bound: 0, restrictions }];
    const tree: Tree = new Tree(relaxation, { cutoff, separate }, { ...TREE, roots, pseudoCosts, witness });
    await tree.search(clock, nodeLimit);
    this.earlierNodes += tree.nodeCount;
    return tree.isFinished;
  }
}
