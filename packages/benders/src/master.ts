import { addOrientation, assertKeeps, type ContainerColumn, type CutSpace, pointInSpace } from '@plynet/cuts';
import { addHardware, containerPairs, type HardwareColumns, oracleCutRow } from '@plynet/formulation';
import { type Column, Problem, type Row, violation } from '@plynet/lp';
import { FalseBoundError, type MethodContext } from '@plynet/method';
import { costByKind, type Network } from '@plynet/model';
import { LOOSE_MARGIN } from '@plynet/tolerances';
import type { Witness } from '@plynet/tree';

/** Beyond this, container counts slow the master more than their cuts help. */
const MOST_PAIRS = 3000;

/**
 * The hardware model, with no routing variable. Beside the hardware it counts the containers between each pair of
 * nodes, and has one column that stands for the whole routing cost. Flows appear only through cuts.
 */
export class Master implements CutSpace {
  readonly network: Network;
  readonly problem = new Problem();
  readonly hardware: HardwareColumns;
  readonly containers?: ContainerColumn[];
  readonly orientation?: number[];
  /** Where links have a routing cost. Its unit is the price of the dearest design, which keeps cuts on one scale. */
  readonly routingCost?: { column: number; unit: number };
  /** The columns before this one have the same numbers in a path model. */
  readonly sharedColumns: number;
  /** The run's known plan, as a point. */
  private readonly known?: Float64Array;
  private oracleCuts = 0;

  constructor(
    private readonly context: MethodContext,
    { isOriented }: { isOriented: boolean },
  ) {
    const { network, witness } = context;
    const { problem } = this;
    this.network = network;
    this.hardware = addHardware(problem, network);
    this.containers = containerPairs(network, MOST_PAIRS)?.map((pair) => ({
      ...pair,
      column: problem.addColumn({ integer: true }),
    }));
    this.sharedColumns = problem.columns.length;
    if (isOriented) this.orientation = addOrientation(problem, network, this.hardware);
    if (network.links.some((link) => link.routingCost > 0)) {
      const unit = problem.columns.reduce((most, { cost }) => Math.max(most, cost), 1);
      this.routingCost = { column: problem.addColumn({ cost: unit }), unit };
    }
    if (!witness) return;
    this.known = new Float64Array(problem.columns.length);
    this.known.set(pointInSpace(this, witness.solution));
    if (this.routingCost) {
      this.known[this.routingCost.column] = costByKind(network, witness.solution).routing / this.routingCost.unit;
    }
  }

  get columns(): readonly Column[] {
    return this.problem.columns;
  }

  /** For a tree to check itself. A plan with idle designs may lie outside the master, and then shows nothing. */
  witnessIn(extend = (point: Float64Array): Float64Array => point): Witness | undefined {
    const { known, context, problem } = this;
    if (!known || !context.witness || problem.rows.some((row) => violation(row, known) > LOOSE_MARGIN))
      return undefined;
    const fail = (cause: string): never => {
      throw new FalseBoundError(cause);
    };
    return { point: extend(known), cost: context.witness.cost, fail };
  }

  /** Returns the cuts, unless one of them excludes the known plan. */
  checked(cuts: Row[]): Row[] {
    if (this.known) for (const cut of cuts) assertKeeps(cut, this.known, 'A cut of the master');
    return cuts;
  }

  /** The cuts that plugins have given since the last call. */
  newOracleCuts(): Row[] {
    const cuts = this.context.oracleCuts().slice(this.oracleCuts);
    this.oracleCuts += cuts.length;
    return this.checked(cuts.map((cut) => oracleCutRow(this.hardware, cut)));
  }
}
