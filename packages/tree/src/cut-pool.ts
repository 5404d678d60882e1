import { type LpModel, type LpResult, type Row, violation } from '@plynet/lp';
import { MARGIN, VIOLATION } from '@plynet/tolerances';

export interface PoolOptions {
  /** A slack cut leaves the LP once it has had no dual for this many solves. */
  idleSolves: number;
  /** Beyond this many entries in the cuts outside the LP, a third is forgotten, as each recall reads them all. */
  mostEntries: number;
  mostRecalled: number;
  /** How far a fractional point must lie outside a cut for it to be recalled. */
  leastDistance: number;
}

export interface Cut {
  readonly row: Row;
  readonly key: string;
  /** One over the length of the row, which turns a violation into a distance. */
  readonly scale: number;
  isActive: boolean;
  lastUsed: number;
}

const DEFAULTS: PoolOptions = { idleSolves: 20, mostEntries: 400_000, mostRecalled: 30, leastDistance: VIOLATION };
/** Deleting rows has a price, so it is done only this often in `idleSolves`. */
const SWEEPS = 4;

/** The cuts of a search. Those that matter are the last rows of its LP; the others wait until a point violates them. */
export class CutPool {
  /** In the order of their rows. */
  private active: Cut[] = [];
  private waiting: Cut[] = [];
  private readonly known = new Map<string, Cut>();
  private readonly options: PoolOptions;
  private readonly firstRow: number;
  private solves = 0;
  private lastObjective = Number.NaN;

  constructor(
    private readonly model: LpModel,
    options: Partial<PoolOptions> = {},
  ) {
    this.options = { ...DEFAULTS, ...options };
    this.firstRow = model.rowCount;
  }

  get activeRows(): Row[] {
    return this.active.map(({ row }) => row);
  }

  get allRows(): Row[] {
    return [...this.known.values()].map(({ row }) => row);
  }

  /** Puts rows into the LP, and says whether any was not in it yet. */
  add(rows: readonly Row[]): boolean {
    const cuts = rows.map((row) => this.cutOf(row));
    for (const cut of cuts) cut.lastUsed = this.solves;
    return this.activate(cuts);
  }

  /** Keeps rows outside the LP until a point violates them. */
  store(rows: readonly Row[]): void {
    for (const row of rows) {
      const count = this.known.size;
      const cut = this.cutOf(row);
      if (this.known.size > count) this.waiting.push(cut);
    }
  }

  /** Puts the cuts that a point lies furthest outside of into the LP, and says whether there were any. */
  recall(values: Float64Array, isWhole: boolean): boolean {
    const least = isWhole ? MARGIN : this.options.leastDistance;
    const violated: { cut: Cut; distance: number }[] = [];
    for (const cut of this.waiting) {
      const distance = cut.scale * violation(cut.row, values);
      if (distance > least) violated.push({ cut, distance });
    }
    violated.sort((a, b) => b.distance - a.distance);
    const chosen = violated.slice(0, this.options.mostRecalled).map(({ cut }) => cut);
    for (const cut of chosen) cut.lastUsed = this.solves;
    return this.activate(chosen);
  }

  /** Returns a function that brings the cuts that are in the LP now back into it. */
  snapshot(): () => void {
    const cuts = [...this.active];
    return () => void this.activate(cuts);
  }

  /** Notes which cuts an optimum leans on, and takes idle ones out of the LP. */
  age({ objective, values, duals }: LpResult): void {
    for (let i = 0; i < this.active.length; i++) {
      if (duals[this.firstRow + i] !== 0) this.active[i].lastUsed = this.solves;
    }
    // Dropping cuts while the bound stands still could go round in circles.
    if (Math.abs(objective - this.lastObjective) <= MARGIN) return;
    this.lastObjective = objective;
    this.solves++;
    if (this.solves % Math.max(1, Math.floor(this.options.idleSolves / SWEEPS)) === 0) this.retire(values);
  }

  private cutOf(row: Row): Cut {
    let digest = 0;
    let squares = 0;
    for (let i = 0; i < row.columns.length; i++) {
      digest += row.values[i] * Math.sin(row.columns[i] + 1);
      squares += row.values[i] ** 2;
    }
    const key = `${row.lower} ${row.upper} ${digest.toPrecision(13)}`;
    let cut = this.known.get(key);
    if (!cut) {
      cut = { row, key, scale: 1 / Math.sqrt(squares || 1), isActive: false, lastUsed: this.solves };
      this.known.set(key, cut);
    }
    return cut;
  }

  private activate(cuts: readonly Cut[]): boolean {
    const rows: Row[] = [];
    for (const cut of cuts) {
      if (cut.isActive) continue;
      cut.isActive = true;
      this.active.push(cut);
      rows.push(cut.row);
    }
    if (rows.length === 0) return false;
    this.waiting = this.waiting.filter((cut) => !cut.isActive);
    this.model.addRows(rows);
    return true;
  }

  /** Only slack rows go, so that the basis stays one. */
  private retire(values: Float64Array): void {
    const rows: number[] = [];
    for (const [i, cut] of this.active.entries()) {
      const isIdle = this.solves - cut.lastUsed > this.options.idleSolves;
      if (!isIdle || cut.scale * violation(cut.row, values) > -MARGIN) continue;
      cut.isActive = false;
      this.waiting.push(cut);
      rows.push(this.firstRow + i);
    }
    if (rows.length === 0) return;
    this.model.deleteRows(rows);
    this.active = this.active.filter((cut) => cut.isActive);
    this.forget();
  }

  private forget(): void {
    const entriesOf = ({ row }: Cut): number => row.columns.length;
    const { mostEntries } = this.options;
    if (this.waiting.reduce((total, cut) => total + entriesOf(cut), 0) <= mostEntries) return;
    let room = (2 * mostEntries) / 3;
    this.waiting.sort((a, b) => b.lastUsed - a.lastUsed);
    this.waiting = this.waiting.filter((cut) => {
      room -= entriesOf(cut);
      if (room < 0) this.known.delete(cut.key);
      return room >= 0;
    });
  }
}
