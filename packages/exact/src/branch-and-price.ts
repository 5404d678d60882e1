import { type ColumnGeneration, PlanModel } from '@plynet/formulation';
import type { MethodContext } from '@plynet/method';
import { costStep } from '@plynet/method/host';
import { hasStates } from '@plynet/model';
import { isWhole } from '@plynet/tolerances';
import { PseudoCosts, Tree, type Visit } from '@plynet/tree';
import { countColumns } from './fixing.ts';
import { PricedRelaxation } from './priced-relaxation.ts';

/** Tells columns without a price apart by how fractional they are. */
const LEAST_SLOPE = 0.001;

/**
 * Best-bound branching on hardware and container counts, with pricing in every node. A node whose counts are all whole
 * while its paths are not, or that has further states to carry, is not split further: its bound stands.
 */
export function branchAndPrice(context: MethodContext, master: ColumnGeneration, bound: number): Tree {
  const { model } = master;
  const { columns } = model.problem;
  const accept = async ({ values, isWhole: areCountsWhole }: Visit): Promise<undefined> => {
    const isPlan = areCountsWhole && values.every((value, j) => !columns[j].integer || isWhole(value));
    if (isPlan && !hasStates(context.network)) await context.submit(new PlanModel(model).solutionAt(values));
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
