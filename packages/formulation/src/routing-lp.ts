import { atLeast, type Row, type Term } from '@plynet/lp';
import { sum } from '@plynet/model';
import { MARGIN, NOISE } from '@plynet/tolerances';
import { type Certificate, type Clock, ColumnGeneration, type MasterContext } from './column-generation.ts';
import type { PathModel } from './path-model.ts';
import type { PathSet } from './paths/path-set.ts';

export interface RoutingCheck {
  /** `unknown`: time ran out, or pricing could not finish. */
  status: 'routable' | 'unroutable' | 'unknown';
  /**
   * Where unroutable: an inequality in hardware columns that every plan meets and the point does not. Without switching
   * limits and channels it is the metric inequality Σ linkDuals[e] · y_e ≥ lower. It has no term where no plan exists.
   */
  cut?: Row;
  /** By link, with both directions added up. Zero unless unroutable. */
  linkDuals: Float64Array;
  /** Where routable: a routing with fractions of containers, as a point of `model`. */
  values?: Float64Array;
}

/** Every plan has a routing cost of at least constant + Σ terms, in its hardware columns. */
export interface RoutingCost {
  /** That bound at the given point. */
  value: number;
  constant: number;
  terms: Term[];
}

/**
 * The routing LP of section 5: (8) to (12) within given hardware, over all admissible paths. A point gives a value to
 * each column of `addHardware` on an empty problem, and may be fractional. Paths are kept from one call to the next.
 */
export class RoutingLp {
  readonly model: PathModel;
  private readonly master: ColumnGeneration;
  private readonly hardwareColumns: number[];
  /** By how much the fullest row exceeds what the hardware gives. */
  private readonly overload: number;

  constructor(context: MasterContext, paths: PathSet, complete = false) {
    this.master = new ColumnGeneration(context, paths, { routingOnly: true, complete });
    this.model = this.master.model;
    const { hardware, loadRows } = this.model;
    const { nodeDesigns, cards, linkDesigns, linkUsed } = hardware;
    this.hardwareColumns = [nodeDesigns, cards, linkDesigns, linkUsed].flat(2).filter((column) => column >= 0);
    const rows = [loadRows.links, loadRows.channels, loadRows.switching].flat(2).filter((row) => row >= 0);
    this.overload = this.model.addColumn({}, new Map(rows.map((row) => [row, -1])));
  }

  get paths(): PathSet {
    return this.model.paths;
  }

  /** Whether the demands fit the hardware, with fractions of containers and of flows. */
  async check(point: ArrayLike<number>, clock: Clock): Promise<RoutingCheck> {
    this.fix(point, Infinity);
    this.master.setObjective({ costOf: (column) => Number(column === this.overload), routingWeight: 0 });
    const { status, lp, certificate } = await this.master.solve(clock);
    const linkDuals = new Float64Array(this.model.network.links.length);
    if (status === 'infeasible') return { status: 'unroutable', cut: atLeast([], 1), linkDuals };
    if (lp && lp.objective <= MARGIN) return { status: 'routable', values: lp.values, linkDuals };
    if (!certificate || certificate.bound <= MARGIN / 2) return { status: 'unknown', linkDuals };
    for (const [e, rows] of this.model.loadRows.links.entries()) {
      linkDuals[e] = sum(rows.map((row) => Math.max(0, -certificate.lp.duals[row])));
    }
    // The least overload is at least constant + Σ terms, and a plan has none.
    const { constant, terms } = this.linearise(certificate, point);
    const opposite = terms.map(([column, value]): Term => [column, -value]);
    return { status: 'unroutable', cut: atLeast(opposite, constant), linkDuals };
  }

  /** The least routing cost within hardware that `check` found routable. */
  async routingCost(point: ArrayLike<number>, clock: Clock): Promise<RoutingCost> {
    this.fix(point, MARGIN);
    const { columns } = this.model.problem;
    const costOf = (column: number): number => (this.model.isHardware(column) ? 0 : columns[column].cost);
    this.master.setObjective({ costOf, routingWeight: 1 });
    const { certificate } = await this.master.solve(clock);
    return certificate ? this.linearise(certificate, point) : { value: 0, constant: 0, terms: [] };
  }

  close(): Promise<void> {
    return this.master.close();
  }

  private fix(point: ArrayLike<number>, mostOverload: number): void {
    for (const column of this.hardwareColumns) {
      const count = Math.max(0, point[column]);
      this.master.setBounds(column, count, count);
    }
    this.master.setBounds(this.overload, 0, mostOverload);
    this.master.adoptPaths();
  }

  /** The duals stay feasible whatever the hardware, so their bound is linear in it. */
  private linearise({ bound, lp }: Certificate, point: ArrayLike<number>): RoutingCost {
    const terms = this.hardwareColumns
      .map((column): Term => [column, lp.reducedCosts[column]])
      .filter(([, slope]) => slope < 0);
    const constant = bound - sum(terms.map(([column, slope]) => slope * Math.max(0, point[column])));
    return { value: bound, constant: constant - NOISE * Math.abs(constant), terms };
  }
}
