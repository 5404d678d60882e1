import type { Model, Row } from '@plynet/lp';
import type { MethodContext } from '@plynet/method';
import { costStep } from '@plynet/method/host';
import { LpRelaxation, PseudoCosts, Tree, type TreeMethod, type TreeOptions, type Visit } from '@plynet/tree';
import { Master } from './master.ts';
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

/** The master's LP with its cuts, as each thread that works on the tree has it. Close it after use. */
export class MasterLp {
  readonly master: Master;
  readonly separation: Separation;
  readonly relaxation: LpRelaxation;
  private readonly model: Model;

  constructor(private readonly context: MethodContext) {
    this.master = new Master(context, { isOriented: true });
    this.model = this.master.problem.load(context.backends.lp);
    this.relaxation = new LpRelaxation(this.model, this.master.columns, { pool: POOL });
    this.separation = new Separation(context, this.master);
    this.relaxation.addCuts(this.separation.initial());
  }

  treeFor(method: TreeMethod, roots?: TreeOptions['roots']): Tree {
    const { columns } = this.master;
    return new Tree(this.relaxation, method, {
      ...TREE,
      roots,
      step: costStep(this.context.network),
      pseudoCosts: new PseudoCosts(columns.length, (column) => GUESSED_SHARE * columns[column].cost),
      witness: this.master.witnessIn(),
    });
  }

  /** A candidate is tested until no cut is left. */
  async cutsFor(clock: MethodContext, visit: Visit, round: number, isCandidate: boolean): Promise<Row[]> {
    const isThorough = isCandidate || visit.isRoot;
    return isThorough || round < TREE.nodeRounds.most ? this.separation.cutsFor(clock, visit, isThorough) : [];
  }

  async close(): Promise<void> {
    this.model.dispose();
    await this.separation.close();
  }
}
