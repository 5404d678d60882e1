import type { Command } from 'commander';
import type { ReadSolutionFlags } from '../actions/read-solution.ts';
import { withModuleFlags } from '../flags.ts';

export function register(program: Command): void {
  const command = program
    .command('read-solution')
    .description("turn a solver's solution of an exported model into a verified plan")
    .argument('<instance>', 'the instance that was exported')
    .argument('<model>', 'the LP or MPS file that "plynet export" wrote')
    .argument('<solution>', "the solver's solution file, with column names")
    .requiredOption('--out <plan.json>', 'where the plan goes');
  withModuleFlags(command)
    .addHelpText('after', '\nExample:\n  plynet read-solution network.json model.mps model.sol --out plan.json')
    .action(async (instance: string, model: string, solution: string, flags: ReadSolutionFlags) =>
      (await import('../actions/read-solution.ts')).readSolutionAction(instance, model, solution, flags),
    );
}
