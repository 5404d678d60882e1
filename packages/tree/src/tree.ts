import { CLOSED_GAP, exceeds, isWhole, LOOSE_MARGIN } from '@plynet/tolerances';
import { type Branch, chooseBranch, restrictionOf, sidesInOrder } from './branching.ts';
import { cutLoop } from './cut-loop.ts';
import { type Cutoff, cutoffAt } from './cutoff.ts';
import { Domain, extended } from './domain.ts';
import { fixByReducedCosts } from './fixing.ts';
import { roundToStep } from './objective-step.ts';
import { OpenNodes, type TreeNode } from './open-nodes.ts';
import type { TreeMethod, TreeOptions, Visit } from './options.ts';
import { type Parcel, pack, type Remainder, unpack } from './parcel.ts';
import { PseudoCosts } from './pseudo-costs.ts';
import type { Clock, Point, Range, Relaxation, Restriction, Solved } from './relaxation.ts';
import { runAsync, runSync, type Steps, wait } from './steps.ts';

/** A node's end: it is open again, is closed with its bound, goes back to its owner, or has children. */
type Outcome = 'paused' | 'postponed' | 'closed' | 'for owner' | TreeNode[];

const MOST_OPEN = 500_000;
/** A looser fixing is not worth its memory. */
const MOST_FIXED_STEPS = 2;
/** Long against the wait for the next loan, and short enough that a borrower stays with the best nodes. */
const LOAN_SECONDS = 0.3;
const NO_ROUNDS = { most: 0 };

/**
 * Branch-and-cut. Every solution lies in a node that is open, in hand, lent or closed, and each of these keeps a bound.
 * So `bound` is true at every moment, and a search that its clock has stopped goes on with the next call.
 */
export class Tree {
  nodeCount = 0;
  private readonly open: OpenNodes;
  /** With the least bound of each. */
  private readonly lent = new Map<Parcel, number>();
  private readonly forOwner: TreeNode[] = [];
  private inHand?: TreeNode;
  /** No solution that was closed or fixed away costs less. */
  private closedBound = Infinity;
  private readonly domain: Domain;
  private readonly pseudoCosts: PseudoCosts;
  private readonly wholeColumns: readonly number[];
  private readonly rangeOf = (column: number): Range => this.domain.rangeOf(column);

  constructor(
    private readonly relaxation: Relaxation,
    private readonly method: TreeMethod,
    private readonly options: TreeOptions = {},
  ) {
    const { columns } = relaxation;
    this.open = new OpenNodes(options.plunge ?? 0);
    this.domain = new Domain(relaxation);
    this.pseudoCosts = options.pseudoCosts ?? new PseudoCosts(columns.length);
    this.wholeColumns = options.wholeColumns ?? [...columns.keys()].filter((column) => columns[column].integer);
    for (const { bound, restrictions } of options.roots ?? [{ bound: -Infinity, restrictions: [] }]) {
      this.open.add({ bound, restrictions: extended(undefined, restrictions), isRoot: true });
    }
  }

  /** No solution costs less. Infinity proves that there is none. */
  get bound(): number {
    let least = Math.min(this.closedBound, this.open.leastBound, this.inHand?.bound ?? Infinity);
    for (const bound of this.lent.values()) least = Math.min(least, bound);
    return Math.max(least, roundToStep(least, this.options.step ?? 0));
  }

  /** Whether no node is left. The bound is below the cutoff all the same where a node ended without a proof. */
  get isFinished(): boolean {
    return this.open.size === 0 && this.lent.size === 0;
  }

  get openCount(): number {
    return this.open.size;
  }

  /** Whether nothing with this bound is wanted. */
  isBeyondCutoff(bound: number): boolean {
    return bound === Infinity || bound > this.cutoff.limit;
  }

  /**
   * Searches until no node is open, the clock says stop, or `nodeCount` reaches the limit. It leaves the relaxation with
   * the bounds of the root.
   */
  search(clock: Clock, nodeLimit = Infinity): Promise<void> {
    return runAsync(this.steps(clock, () => this.nodeCount >= nodeLimit));
  }

  /** The same, where neither the relaxation nor the method returns a promise. */
  searchSync(clock: Clock, nodeLimit = Infinity): void {
    runSync(this.steps(clock, () => this.nodeCount >= nodeLimit));
  }

  /** The same for some seconds. Unlike the clock, they cut no node and no plunge short. */
  searchFor(clock: Clock, seconds: number): Promise<void> {
    const end = performance.now() + 1000 * seconds;
    const before = this.nodeCount;
    return runAsync(
      this.steps(clock, () => this.nodeCount > before && !this.open.isPlunging && performance.now() >= end),
    );
  }

  /** Gives the best open nodes to another tree. Their bounds count here until `takeBack`. */
  lend(count: number): Parcel {
    const nodes: TreeNode[] = [];
    for (const node of this.open.takeBest(count)) {
      if (node.isForOwner) this.open.add(node);
      else nodes.push(node);
    }
    const parcel = pack(nodes);
    this.lent.set(parcel, nodes[0]?.bound ?? Infinity);
    return parcel;
  }

  /** Without a remainder, as when a thread has died, the nodes are open again as they were. */
  takeBack(parcel: Parcel, { open, closedBound }: Remainder = { open: parcel, closedBound: Infinity }): void {
    if (!this.lent.delete(parcel)) throw new Error('this parcel is not lent');
    this.closedBound = Math.min(this.closedBound, closedBound);
    for (const node of unpack(open)) this.open.add(node);
    this.method.onBound?.(this.bound);
  }

  /** Searches another tree's nodes for a while, and hands back the rest. This one has no roots, and no bound to report. */
  async searchLoan(loan: Parcel, clock: Clock, seconds = LOAN_SECONDS): Promise<Remainder> {
    this.closedBound = Infinity;
    for (const node of unpack(loan)) this.open.add(node);
    await this.searchFor(clock, seconds);
    const open = [...this.open.takeBest(Infinity), ...this.forOwner.splice(0)];
    return { open: pack(open), closedBound: this.closedBound };
  }

  private get cutoff(): Cutoff {
    const { step = 0, gap = CLOSED_GAP / 2, isForBound } = this.options;
    return cutoffAt(Math.min(this.method.cutoff(), isForBound ? this.closedBound : Infinity), step, gap);
  }

  private close({ bound }: TreeNode): void {
    this.closedBound = Math.min(this.closedBound, bound);
  }

  private *steps(clock: Clock, isDue: () => boolean): Steps<void> {
    const { open, options } = this;
    const { mostOpen = MOST_OPEN } = options;
    try {
      while (open.size > 0 && !isDue() && !clock.shouldStop()) {
        const isJump = !open.isPlunging;
        const node = open.take();
        this.inHand = node;
        const outcome = this.isBeyondCutoff(node.bound) ? 'closed' : yield* this.visit(node, isJump, clock);
        this.settle(node, outcome);
        this.inHand = undefined;
        if (open.size > mostOpen) this.closedBound = Math.min(this.closedBound, open.keepBest(mostOpen / 2));
        this.method.onBound?.(this.bound);
        if (outcome === 'paused') break;
      }
    } finally {
      // A node is in hand only after an error.
      if (this.inHand) open.add(this.inHand);
      this.inHand = undefined;
      open.endPlunge();
      this.domain.enter(undefined);
    }
  }

  private settle(node: TreeNode, outcome: Outcome): void {
    if (outcome === 'closed') this.close(node);
    else if (outcome === 'for owner') this.forOwner.push({ ...node, isForOwner: true });
    else if (typeof outcome === 'string') this.open.add(node);
    else {
      const wanted: TreeNode[] = [];
      for (const child of outcome) {
        if (this.isBeyondCutoff(child.bound)) this.close(child);
        else wanted.push(child);
      }
      this.open.addChildren(wanted, this.cutoff.limit);
    }
  }

  private *visit(node: TreeNode, isJump: boolean, clock: Clock): Steps<Outcome> {
    const { method, options } = this;
    this.nodeCount++;
    if (!this.domain.enter(node.restrictions)) return [];
    if (isJump) node.warmStart?.();
    let visit: Visit | undefined;
    const waits = (): boolean =>
      options.isForBound === true && visit?.isWhole === true && exceeds(node.bound, this.open.leastBound);
    const { isCutShort } = yield* cutLoop(this.relaxation, clock, {
      rounds: (node.isRoot ? options.rootRounds : undefined) ?? options.nodeRounds ?? NO_ROUNDS,
      limit: () => this.cutoff.limit,
      isWhole: () => visit?.isWhole === true,
      separate: (_point, round) => (visit && method.separate?.(visit, round)) ?? [],
      onSolved: (solved) => {
        this.learn(node, solved);
        visit = solved.point && this.visitOf(node, solved.point);
        return !this.isBeyondCutoff(node.bound) && !waits();
      },
    });
    if (this.isBeyondCutoff(node.bound)) return 'closed';
    if (isCutShort) return 'paused';
    if (!visit) return 'closed';
    if (waits()) return 'postponed';

    const ruling = yield* wait(method.accept?.(visit));
    if (ruling && 'isForOwner' in ruling) return 'for owner';
    if (ruling && 'bound' in ruling) node.bound = Math.max(node.bound, ruling.bound);
    if (this.isBeyondCutoff(node.bound)) return 'closed';
    const split = ruling && 'split' in ruling ? ruling.split : undefined;
    // With more time, the method might have done more for a node that ends here.
    if (!split && (ruling || visit.isWhole)) return clock.shouldStop() ? 'paused' : 'closed';
    if (!this.fix(node, visit)) return [];
    return this.childrenOf(
      node,
      visit,
      split ? { ...split, bounds: [-Infinity, -Infinity] } : this.choose(visit, clock),
    );
  }

  /** Takes in the bound of a solve. */
  private learn(node: TreeNode, { bound, point }: Solved): void {
    const { witness } = this.options;
    if (witness && exceeds(bound, witness.cost, LOOSE_MARGIN) && this.domain.holds(witness.point)) {
      witness.fail(`a node of the tree holds the known plan of cost ${witness.cost}, and has the bound ${bound}`);
    }
    if (node.origin) {
      const { column, value, side, objective } = node.origin;
      this.pseudoCosts.record(column, value, side, Math.min(point?.objective ?? bound, this.cutoff.limit) - objective);
      node.origin = undefined;
    }
    node.bound = Math.max(node.bound, bound);
    if (node.isRoot) this.method.onBound?.(this.bound);
  }

  private visitOf({ isRoot }: TreeNode, point: Point): Visit {
    const isFractional = this.wholeColumns.some((column) => this.isFractional(column, point.values[column]));
    return { ...point, isRoot, isWhole: !isFractional, rangeOf: this.rangeOf };
  }

  /** A branch on a value that a solver left just outside its whole bounds would change nothing. */
  private isFractional(column: number, value: number): boolean {
    if (isWhole(value)) return false;
    const { lower, upper } = this.rangeOf(column);
    return value > Math.floor(lower) && value < Math.ceil(upper);
  }

  /** Returns whether anything is left of the node. */
  private fix(node: TreeNode, point: Point): boolean {
    const { kept, floor } = this.cutoff;
    const { domain, wholeColumns: columns, rangeOf } = this;
    const room = kept - point.objective;
    const fixings = fixByReducedCosts(point, { columns, rangeOf, room, mostSteps: MOST_FIXED_STEPS });
    if (fixings.length === 0) return true;
    const { witness } = this.options;
    const mustKeep = witness && witness.cost <= kept && witness.cost < floor && domain.holds(witness.point);
    this.closedBound = Math.min(this.closedBound, floor);
    node.restrictions = extended(node.restrictions, fixings);
    const isLeft = domain.enter(node.restrictions);
    if (mustKeep && !domain.holds(witness.point)) witness.fail('a reduced-cost fixing excludes the known plan');
    return isLeft;
  }

  private choose(point: Point, clock: Clock): Branch {
    const { relaxation, pseudoCosts } = this;
    const { limit } = this.cutoff;
    const probe = ({ column, lower, upper }: Restriction): number => {
      const present = this.rangeOf(column);
      const narrower = { column, lower: Math.max(lower, present.lower), upper: Math.min(upper, present.upper) };
      if (narrower.lower > narrower.upper) return Infinity;
      return relaxation.probe?.(narrower, present, clock, limit) ?? -Infinity;
    };
    const candidates = this.wholeColumns.filter((column) => this.isFractional(column, point.values[column]));
    return chooseBranch(candidates, point, limit, { pseudoCosts, reliability: this.options.reliability ?? 0, probe });
  }

  private childrenOf(node: TreeNode, { objective, values }: Point, branch: Branch): TreeNode[] {
    const { column } = branch;
    const value = values[column];
    const isRounding = branch.at === Math.floor(value) && !isWhole(value);
    const warmStart = this.relaxation.warmStart?.();
    return sidesInOrder(branch, value, this.pseudoCosts).map((side) => ({
      bound: Math.max(node.bound, branch.bounds[side]),
      restrictions: extended(node.restrictions, [restrictionOf(branch, side)]),
      isRoot: false,
      origin: isRounding ? { column, value, side, objective } : undefined,
      warmStart,
    }));
  }
}
