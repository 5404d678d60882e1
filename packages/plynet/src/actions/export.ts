import { extname } from 'node:path';
import { readPlanOf } from '@plynet/analysis';
import { writeModel } from '@plynet/exchange';
import { InputError, type Plan, readInstance, writeWhole } from '@plynet/model';
import { assertOutputs } from '../outputs.ts';
import { solve } from '../solve.ts';

export interface ExportFlags {
  out: string;
  maxPaths: number;
  timeLimit: number;
  from?: string;
}

/** Searches with different seeds give a restricted model paths to choose between. */
const SEEDS = [1, 2, 3, 4];

export async function exportAction(file: string, { out, maxPaths, timeLimit, from }: ExportFlags): Promise<void> {
  const format = extname(out).slice(1).toLowerCase();
  if (format !== 'lp' && format !== 'mps')
    throw new InputError(`${out}: the name must end in .lp or .mps, which chooses the format`);
  const instance = readInstance(file);
  const given = from === undefined ? [] : [readPlanOf(instance, from)];
  assertOutputs([out], [file, from]);
  const plans = async (): Promise<Plan[]> => {
    console.error(`There are more than ${maxPaths} paths, so the model gets those of good plans.`);
    const found = [...given];
    for (const seed of SEEDS) {
      const plan = await solve(instance, { method: 'local-search', seed, timeLimit: timeLimit / SEEDS.length });
      if (plan.cost !== undefined) found.push(plan);
    }
    if (found.length > 0) return found;
    throw new InputError(
      `${file}: no plan was found to take paths from; give one with --from, or raise --time-limit or --max-paths`,
    );
  };
  const { text, scope, columns, rows } = await writeModel(instance, { format, maxPaths, plans });
  writeWhole(out, text);
  console.log([`Model with ${columns} columns and ${rows} rows written to ${out}`, ...scope].join('\n'));
}
