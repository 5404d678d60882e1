import { compile, decodeText, InputError, type Instance, type Plan, planOf, readBytes } from '@plynet/model';
import { modelInLegend } from './legend.ts';
import { nameProblem } from './named-problem.ts';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** What solvers put between a column's name and its value: GLPK's marks, and the attributes of CPLEX. */
const FILLER = /^(\*|B|N[LUFS]|index=.*|status=.*|)$/;

/** A solver's solution of an exported model, as a plan that is still to be verified. */
export function readSolution(instance: Instance, modelFile: string, solutionFile: string): Plan {
  const network = compile(instance);
  const [modelText, text] = [modelFile, solutionFile].map((file) => decodeText(readBytes(file), file));
  const model = modelInLegend(network, modelText, modelFile);
  const failure = /^.*\b(infeasible|unbounded|no (integer )?solution)\b.*$/im.exec(
    text.slice(0, 2000).replace(/\w*_\w*/g, ''),
  );
  if (failure) throw new InputError(`${solutionFile}: holds no solution; the solver wrote: ${failure[0].trim()}`);
  const columns = new Map(nameProblem(model.problem).columns.map(({ name }, j) => [name, j]));
  const point = new Float64Array(columns.size);
  const unread = new Map(columns);
  const words = text.replace(/\b(name|value)="([^"]*)"/g, ' $2 ').split(/[\s,;]+/);
  for (const [i, word] of words.entries()) {
    // A later mention of a column is its dual value or its place in the basis.
    const column = unread.get(word);
    if (column === undefined) continue;
    const value = words.slice(i + 1, i + 5).find((next) => !FILLER.test(next)) ?? '';
    if (!NUMBER.test(value))
      throw new InputError(`${solutionFile}: the column ${word} is followed by "${value}", which is not a number`);
    point[column] = Number(value);
    unread.delete(word);
  }
  if (unread.size === columns.size && instance.demands.some(({ amount }) => amount > 0)) {
    throw new InputError(
      `${solutionFile}: names no column of ${modelFile}; a solution lists each column's name and then its value`,
    );
  }
  return planOf(network, model.solutionAt(point));
}
