import { type ColumnGeneration, solutionAt } from '@plynet/formulation';
import type { MethodContext } from '@plynet/method';
import { costStep } from '@plynet/method/host';
import { isWhole } from '@plynet/tolerances';
import { PseudoCosts, Tree, type Visit } from '@plynet/tree';
import { countColumns } from './fixing.ts';
import { PricedRelaxation } from './priced-relaxation.ts';

/** Tells columns without a price apart by how fractional they are. */
const LEAST_SLOPE = 0.001;

/**
 * Best-bound branching on hardware and container counts, with pricing in every node. A node whose counts are all whole
 * while its paths are not is not split further: its bound stands.
 */
export function branchAndPrice(context: MethodContext, master: ColumnGeneration, bound: number): Tree {
  const { model } = master;
  const { columns } = model.problem;
  const accept = async ({ values, isWhole: areCountsWhole }: Visit): Promise<undefined> => {
    const isPlan = areCountsWhole && values.every((value, j) => !columns[j].integer || isWhole(value));
    if (isPlan) await context.submit(solutionAt(model, values));
  };
  return new Tree(
    new PricedRelaxation(master, (clock, cutoff) => master.solve(clock, { cutoff })),
    {
      cutoff: context.bestCost,
      accept,
      onBound: (proven) => context.reportBound(Math.min(proven, context.bestCost())),
    },
    {
      roots: [{ bound, restrictions: [] }],
      wholeColumns: countColumns(model),
      step: costStep(context.network),
      pseudoCosts: new PseudoCosts(columns.length, (column) => columns[column].cost + LEAST_SLOPE),
    },
  );
}
