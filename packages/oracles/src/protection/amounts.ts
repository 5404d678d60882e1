import { Problem, type Row } from '@plynet/lp';
import type { PluginTools } from '@plynet/model';
import { FEASIBILITY } from '@plynet/tolerances';
import type { Flow, Pair } from './flow.ts';

export type Candidate = Omit<Pair, 'amount'>;

/** Amounts for the candidates, one column each, that meet the rows; undefined where there are none. */
export function solveAmounts(flow: Flow, candidates: Candidate[], rows: Row[], tools: PluginTools): Pair[] | undefined {
  const integer = flow.network.flow === 'integer';
  const problem = new Problem();
  for (const _ of candidates) problem.addColumn({ cost: 1, integer });
  for (const row of rows) problem.addRow(row);
  const model = problem.load(tools.backend);
  const { status, values, message } = model.solveMip();
  model.dispose();
  if (status === 'infeasible') return undefined;
  // A rejection must be proven, as bounds rely on it.
  if (!values) throw new Error(`the solver could not decide a protection model: ${message ?? status}`);
  return candidates
    .map((candidate, i) => ({ ...candidate, amount: integer ? Math.round(values[i]) : values[i] }))
    .filter(({ amount }) => amount > FEASIBILITY);
}
