import type { HardwareColumns } from '@plynet/formulation';
import { atMost, Problem } from '@plynet/lp';

/** One period's problem. */
export interface PeriodProblem {
  problem: Problem;
  /** The columns that may not fall. Those of the next period begin with the same, in the same order. */
  lasting: number[];
}

export function hardwareColumnsOf({ nodeDesigns, cards, linkDesigns }: HardwareColumns): number[] {
  return [...nodeDesigns, ...cards, ...linkDesigns].flat().filter((column) => column >= 0);
}

/** The problems of all periods as one, with weighted costs. `offsets` has each period's first column. */
export function stack(periods: PeriodProblem[], weights: number[]): { problem: Problem; offsets: number[] } {
  const problem = new Problem();
  const offsets: number[] = [];
  for (const [t, period] of periods.entries()) {
    const offset = problem.columns.length;
    offsets.push(offset);
    for (const column of period.problem.columns) problem.addColumn({ ...column, cost: weights[t] * column.cost });
    for (const row of period.problem.rows) {
      problem.addRow({ ...row, columns: Array.from(row.columns, (column) => offset + column) });
    }
    for (const [i, before] of (periods[t - 1]?.lasting ?? []).entries()) {
      problem.addRow(
        atMost(
          [
            [offsets[t - 1] + before, 1],
            [offset + period.lasting[i], -1],
          ],
          0,
        ),
      );
    }
  }
  return { problem, offsets };
}
