import { type Answer, bridge, type Limits, type StandardProgram, standardForm } from '@plynet/bridge';
import type { Backend } from '@plynet/lp';
import { InputError } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import library from 'javascript-lp-solver';

// Its types describe a CommonJS module, but the ES module loads, whose default export is the solver itself.
const solver = library as unknown as typeof library.default;

/** The tableau is dense: eight bytes for each row and column, and the solver keeps a second copy. */
const MOST_CELLS = 2e7;
/** Beyond this many pivots for each row and column, the simplex is taken to cycle. */
const MOST_PIVOTS = 10;

class Halt extends Error {}

function solve({ cost, rows }: StandardProgram, { shouldStop }: Limits): Answer {
  if (cost.length * rows.length > MOST_CELLS) {
    throw new RangeError(
      `${rows.length} rows by ${cost.length} columns are too many for its tableau; use the backend highs`,
    );
  }
  const model = new solver.Model(NOISE).minimize();
  model.checkForCycles = false;
  const variables = cost.map((value) => model.addVariable(value));
  const constraints = rows.map(({ columns, values, upper }) => {
    const constraint = model.smallerThan(upper);
    for (let i = 0; i < columns.length; i++) constraint.addTerm(values[i], variables[columns[i]]);
    return constraint;
  });
  const tableau = model.tableau.setModel(model);
  // The solver has no limits of its own, and every step of it passes through here.
  const pivot = tableau.pivot.bind(tableau);
  let pivotsLeft = 100 + MOST_PIVOTS * (cost.length + rows.length);
  tableau.pivot = (row, column) => {
    if (--pivotsLeft < 0 || shouldStop()) throw new Halt();
    pivot(row, column);
  };
  try {
    tableau.simplex();
  } catch (error) {
    if (error instanceof Halt) return { status: 'limit' };
    throw error;
  }
  if (!tableau.feasible) return { status: 'infeasible' };
  if (!tableau.bounded) return { status: 'unbounded' };
  // The tableau has the unrounded values in its first column, and the duals in its first row, above the slacks.
  const { matrix, width, rowByVarIndex, colByVarIndex } = tableau;
  return {
    status: 'optimal',
    values: variables.map(({ index }) => (rowByVarIndex[index] < 0 ? 0 : matrix[rowByVarIndex[index] * width])),
    duals: constraints.map(({ index }) => (colByVarIndex[index] < 0 ? 0 : matrix[colByVarIndex[index]])),
  };
}

/** The simplex of javascript-lp-solver, in plain JavaScript. */
export default function simplex(options: Record<string, unknown> = {}): Backend {
  const [unknown] = Object.keys(options);
  if (unknown !== undefined) throw new InputError(`backend simplex: takes no options, but got "${unknown}"`);
  return bridge({ name: 'simplex', solve: standardForm(solve), heedsLimits: true });
}
