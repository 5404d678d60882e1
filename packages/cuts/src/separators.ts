import { type Row, violation } from '@plynet/lp';
import type { MethodContext } from '@plynet/method';
import { MARGIN } from '@plynet/tolerances';
import { cutFamilies } from './families.ts';
import type { CutFamily, CutSpace, Separator } from './family.ts';
import { loadingsOf } from './structure/loadings.ts';
import { assertKeeps, pointInSpace } from './witness.ts';

export type CutContext = Pick<MethodContext, 'skipCuts' | 'witness' | 'threads' | 'shouldStop'>;

export interface SeparatorsOptions {
  /** All of them unless given. */
  families?: readonly CutFamily[];
  /** The context's witness in all columns of the model, where cuts use more of them than a `CutSpace` names. */
  witness?: ArrayLike<number>;
}

/** Asks the cut families in turn, drops repeats, and checks each row against the witness. Close it after use. */
export class Separators {
  /** The rows given so far, by family. */
  readonly counts = new Map<string, number>();
  private readonly separators: { family: CutFamily; separator: Separator }[];
  private readonly witness?: ArrayLike<number>;

  constructor(
    private readonly context: CutContext,
    space: CutSpace,
    { families = cutFamilies, witness }: SeparatorsOptions = {},
  ) {
    this.witness = witness ?? (context.witness && pointInSpace(space, context.witness.solution));
    const loadings = loadingsOf(space.network).map((network) => ({ ...space, network }));
    const wanted = families.filter(({ name }) => !context.skipCuts.includes(name));
    this.separators = wanted.flatMap((family) =>
      (family.knowsStates ? [space] : loadings).flatMap((loaded) => {
        const separator = family.create(loaded);
        return separator ? { family, separator } : [];
      }),
    );
  }

  /** Rows worth having before the first solve. */
  initial(): Row[] {
    const rows = new Map<string, Row>();
    for (const { family, separator } of this.separators) this.collect(family, separator.initial?.() ?? [], rows);
    return [...rows.values()];
  }

  /** Rows that the point violates. None does not mean that the point is a plan. */
  async separate(point: ArrayLike<number>, shouldStop = (): boolean => this.context.shouldStop()): Promise<Row[]> {
    const { threads } = this.context;
    const rows = new Map<string, Row>();
    for (const costly of [false, true]) {
      if (rows.size > 0) break;
      for (const { family, separator } of this.separators) {
        if ((family.isCostly ?? false) !== costly || shouldStop()) continue;
        const found =
          threads > 1 && separator.separateOnPool
            ? await separator.separateOnPool(point, shouldStop, threads)
            : separator.separate(point, shouldStop);
        const violated = found.filter((row) => violation(row, point) > MARGIN);
        this.collect(family, violated, rows);
      }
    }
    return [...rows.values()];
  }

  async close(): Promise<void> {
    await Promise.all(this.separators.map(({ separator }) => separator.close?.()));
  }

  private collect({ name }: CutFamily, found: Row[], rows: Map<string, Row>): void {
    const before = rows.size;
    for (const row of found) {
      if (this.witness) assertKeeps(row, this.witness, `A cut of the family ${name}`);
      const terms = Array.from(row.columns, (column, i) => `${column}:${row.values[i]}`);
      rows.set(`${row.lower} ${row.upper} ${terms.sort()}`, row);
    }
    this.counts.set(name, (this.counts.get(name) ?? 0) + rows.size - before);
  }
}
