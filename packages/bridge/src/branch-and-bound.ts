import {
  type Budget,
  type Column,
  ImpliedBounds,
  type Incumbent,
  type LpResult,
  type MipOptions,
  type MipResult,
  type Store,
} from '@plynet/lp';
import { exceeds, FEASIBILITY, NOISE, roundDown, roundUp } from '@plynet/tolerances';
import { objectiveStep, type Relaxation, type Solved, Tree, type Visit } from '@plynet/tree';

const PLUNGE = 0.4;

/** Solves a MIP by the tree, over any function that solves an LP and can be trusted. */
export function branchAndBound(
  store: Store,
  incumbent: Incumbent,
  solveLp: (store: Store) => LpResult,
  { gap = 0, nodeLimit = Infinity }: MipOptions,
  budget: Budget,
): MipResult {
  const relaxation = new NodeLp(store, solveLp);
  let fault: string | undefined;
  const accept = ({ values, isWhole }: Visit): undefined => {
    if (isWhole) fault = incumbent.offer(values) ?? fault;
    else offerRoundings(store, incumbent, values);
  };
  const tree = new Tree(
    relaxation,
    { cutoff: () => incumbent.ceiling, accept, onBound: (bound) => incumbent.raise(bound) },
    { step: objectiveStep(relaxation.columns), gap: NOISE, plunge: PLUNGE },
  );
  const isWithinGap = (): boolean =>
    incumbent.values !== undefined && incumbent.objective - incumbent.bound <= gap * Math.abs(incumbent.objective);
  const clock = {
    remaining: () => budget.seconds,
    shouldStop: () => isWithinGap() || budget.spent,
  };
  tree.searchSync(clock, nodeLimit);
  const { bound } = tree;
  if (isWithinGap()) return incumbent.finished(bound);
  if (bound === Infinity || !exceeds(incumbent.ceiling, bound, FEASIBILITY)) return incumbent.finished(Infinity);
  if (!tree.isFinished) return incumbent.result('limit');
  // Some node ended without a proof.
  const { failure } = relaxation;
  if (failure) return incumbent.result(failure.status, failure.message);
  return fault ? incumbent.result('error', `A point ${fault}`) : incumbent.result('limit');
}

export function offerRoundings(store: Store, incumbent: Incumbent, values: Float64Array): void {
  for (const round of [Math.round, roundUp]) {
    const point = values.map((value, column) => (store.integer[column] ? round(value) : value));
    if (store.objectiveOf(point) < incumbent.ceiling) incumbent.offer(point);
  }
}

/** The LP of a node, whose whole columns are narrowed by the rows before each solve. */
class NodeLp implements Relaxation {
  readonly columns: Column[];
  /** The last solve that failed. */
  failure?: LpResult;
  private readonly lower: number[];
  private readonly upper: number[];
  private readonly implied: ImpliedBounds;

  constructor(
    private readonly store: Store,
    private readonly solveLp: (store: Store) => LpResult,
  ) {
    const { cost, integer } = store;
    this.lower = store.lower.map((bound, column) => (integer[column] ? roundUp(bound) : bound));
    this.upper = store.upper.map((bound, column) => (integer[column] ? roundDown(bound) : bound));
    this.columns = cost.map((price, j) => ({
      cost: price,
      lower: this.lower[j],
      upper: this.upper[j],
      integer: integer[j],
    }));
    this.implied = new ImpliedBounds(store);
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.lower[column] = lower;
    this.upper[column] = upper;
  }

  solve(): Solved {
    const box = { lower: [...this.lower], upper: [...this.upper] };
    this.implied.keepSolutions(box);
    const node = this.store.withOwnColumns();
    for (const [column, isWhole] of node.integer.entries()) {
      if (!isWhole) continue;
      node.lower[column] = box.lower[column];
      node.upper[column] = box.upper[column];
    }
    const lp = this.solveLp(node);
    if (lp.status === 'optimal') return { bound: lp.objective, point: lp };
    if (lp.status === 'infeasible') return { bound: Infinity };
    if (lp.status !== 'limit') this.failure = lp;
    return { bound: -Infinity, isCutShort: lp.status === 'limit' };
  }

  /** No method separates cuts for it. */
  addCuts(): boolean {
    return false;
  }
}
