import {
  type Basis,
  type Budget,
  elasticOf,
  failureOf,
  type Incumbent,
  type LpOptions,
  type LpResult,
  type MipOptions,
  type MipResult,
  provesInfeasible,
  type Store,
  StoredModel,
  withoutPoint,
} from '@plynet/lp';
import type { Basis as HighsBasis } from 'highs';
import { Native, type Settings } from './native.ts';
import { isTrap, type Runtime } from './runtime.ts';
import { solveLp } from './solve-lp.ts';
import { solveMip } from './solve-mip.ts';

/** The store is the model. HiGHS holds a copy, which is built anew after a trap. */
export class HighsModel extends StoredModel {
  private native: Native | undefined;
  private readonly runtime: Runtime;
  private readonly settings: Settings;

  constructor(runtime: Runtime, settings: Settings, store?: Store) {
    super(store);
    this.runtime = runtime;
    this.settings = settings;
  }

  override deleteRows(rows: readonly number[]): void {
    this.delete('deleteRows', rows, () => super.deleteRows(rows));
  }

  override deleteColumns(columns: readonly number[]): void {
    this.delete('deleteCols', columns, () => super.deleteColumns(columns));
  }

  override setColumnBounds(column: number, lower: number, upper: number): void {
    if (this.store.lower[column] === lower && this.store.upper[column] === upper) return;
    super.setColumnBounds(column, lower, upper);
    this.native?.changedBounds.add(column);
  }

  override setRowBounds(row: number, lower: number, upper: number): void {
    if (this.store.rowLower[row] === lower && this.store.rowUpper[row] === upper) return;
    super.setRowBounds(row, lower, upper);
    this.native?.changedRows.add(row);
  }

  override setCost(column: number, cost: number): void {
    if (this.store.cost[column] === cost) return;
    super.setCost(column, cost);
    this.native?.changedCosts.add(column);
  }

  protected runLp(options: LpOptions, budget: Budget): LpResult {
    return this.guarded(
      (native) => solveLp(native, this.store, options, budget, this.settings),
      (message) => withoutPoint('error', message),
    );
  }

  protected runMip(options: MipOptions, budget: Budget, incumbent: Incumbent): MipResult {
    return this.guarded(
      (native) => solveMip({ native, store: this.store, options, budget, incumbent, own: this.settings }),
      (message) => incumbent.result('error', message),
    );
  }

  protected findRay(): Float64Array | undefined {
    const ray = this.guarded(
      (native) => native.model.raw.getDualRay().value?.values,
      () => undefined,
    );
    if (ray && provesInfeasible(this.store, ray)) return ray;
    // HiGHS has no ray where it saw the infeasibility without the dual simplex.
    const elastic = new HighsModel(this.runtime, this.settings, elasticOf(this.store));
    const { duals } = elastic.solveLp();
    elastic.dispose();
    return duals;
  }

  getBasis(): Basis | undefined {
    return this.native?.basis;
  }

  setBasis(basis: Basis): void {
    if (!('colStatus' in basis)) return;
    this.guarded(
      (native) => native.setBasis(basis as HighsBasis),
      () => undefined,
    );
  }

  override dispose(): void {
    this.dropNative();
    super.dispose();
  }

  private delete(kind: 'deleteRows' | 'deleteCols', indices: readonly number[], inStore: () => void): void {
    if (indices.length === 0) return;
    if (this.native) this.guarded((native) => native.delete(kind, indices, inStore), inStore);
    else inStore();
  }

  private dropNative(): void {
    if (this.native?.highs === this.runtime.current) this.native.model.dispose();
    this.native = undefined;
  }

  /** Acts on an up-to-date native model. A trap, an abort or a lack of memory costs this call and the warm starts. */
  private guarded<T>(action: (native: Native) => T, failed: (message: string) => T): T {
    const highs = this.runtime.current;
    try {
      if (this.native?.highs !== highs) this.native = new Native(highs, this.store);
      this.native.sync();
      return action(this.native);
    } catch (error) {
      if (isTrap(error)) {
        this.native = undefined;
        this.runtime.replace();
      } else {
        this.dropNative();
        // Anything else was thrown by one of the caller's callbacks.
        if (!(error instanceof highs.errors.HighsError)) throw error;
      }
      return failed(`HiGHS ${failureOf(error)}`);
    }
  }
}
