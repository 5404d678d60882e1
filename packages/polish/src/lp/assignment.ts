import { FEASIBILITY, scaled } from '@plynet/tolerances';
import type { Master } from './master.ts';

/** How traffic-km are weighed against the number of routes, in the scale of a master. */
export interface Aim {
  /** The traffic-km that one route less is worth. */
  routeCharge: number;
  /** Beyond this, traffic-km alone count. */
  ceiling: number;
}

/** So many units of a commodity go from one of its columns to another. */
export interface Move {
  from: number;
  to: number;
  units: number;
}

/** Whole values for the columns of a master that meet every commodity, and may overload resources for a while. */
export class Assignment {
  readonly values: Float64Array;
  /** The rows of the resources that are overloaded. */
  readonly overloaded = new Set<number>();
  /** By row: the columns that take its resource. */
  readonly users: number[][];
  /** By column: those of the same commodity, itself included. */
  readonly siblings: number[][];
  /** In the master's scale. */
  trafficKm = 0;
  private routeCount = 0;
  private readonly master: Master;
  private readonly aim: Aim;
  /** By row: the load beyond what is allowed, or less than 0. */
  private readonly excess: Float64Array;
  private readonly change: Float64Array;
  private readonly journal: Move[] = [];

  constructor(master: Master, values: Float64Array, aim: Aim) {
    this.master = master;
    this.values = new Float64Array(values.length);
    this.aim = aim;
    this.excess = Float64Array.from(master.uppers, (upper) => -upper - scaled(FEASIBILITY, upper));
    this.change = new Float64Array(this.excess.length);
    this.users = master.uppers.map((): number[] => []);
    this.siblings = master.columns.map(({ commodity }) => commodity.options.flatMap(({ column }) => column ?? []));
    for (const [column, { rows }] of master.columns.entries()) {
      for (const row of rows) this.users[row].push(column);
      this.add(column, values[column]);
    }
  }

  /** Whether the traffic-km are above the ceiling, so that routes are free. */
  isLong(): boolean {
    return this.trafficKm > this.aim.ceiling;
  }

  /** The less, the better. Any assignment below the ceiling is better than any above it. */
  score(): number {
    const routes = this.isLong() ? this.values.length : this.routeCount;
    return this.trafficKm + routes * this.aim.routeCharge;
  }

  /** The least units that a column must give up to end the overload of a row, or else all that it has. */
  unitsToRelieve(column: number, row: number): number {
    const { rows, sizes } = this.master.columns[column];
    return Math.min(this.values[column], Math.ceil(this.excess[row] / sizes[rows.indexOf(row)]));
  }

  costOf({ from, to, units }: Move): number {
    const { columns } = this.master;
    const moreRoutes = Number(this.values[to] === 0) - Number(this.values[from] === units);
    return units * (columns[to].cost - columns[from].cost) + moreRoutes * (this.isLong() ? 0 : this.aim.routeCharge);
  }

  /** By how much a move changes the sum over rows of overload times weight. */
  penaltyOf({ from, to, units }: Move, weights: Float64Array): number {
    const { change, excess } = this;
    const left = this.master.columns[from];
    const entered = this.master.columns[to];
    for (let i = 0; i < left.rows.length; i++) change[left.rows[i]] -= units * left.sizes[i];
    for (let i = 0; i < entered.rows.length; i++) change[entered.rows[i]] += units * entered.sizes[i];
    let penalty = 0;
    for (const rows of [left.rows, entered.rows]) {
      for (const row of rows) {
        penalty += weights[row] * (Math.max(0, excess[row] + change[row]) - Math.max(0, excess[row]));
        change[row] = 0;
      }
    }
    return penalty;
  }

  apply(move: Move): void {
    this.shift(move);
    this.journal.push(move);
  }

  /** Makes the moves so far final. */
  commit(): void {
    this.journal.length = 0;
  }

  /** Takes back the moves since the last commit. */
  undo(): void {
    for (const { from, to, units } of this.journal.reverse()) this.shift({ from: to, to: from, units });
    this.commit();
  }

  private shift({ from, to, units }: Move): void {
    this.add(from, -units);
    this.add(to, units);
  }

  private add(column: number, units: number): void {
    const { rows, sizes, cost } = this.master.columns[column];
    const wasUsed = this.values[column] > 0;
    this.values[column] += units;
    this.routeCount += Number(this.values[column] > 0) - Number(wasUsed);
    this.trafficKm += units * cost;
    for (let i = 0; i < rows.length; i++) {
      this.excess[rows[i]] += units * sizes[i];
      if (this.excess[rows[i]] > 0) this.overloaded.add(rows[i]);
      else this.overloaded.delete(rows[i]);
    }
  }
}
