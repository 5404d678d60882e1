import type { Command } from 'commander';
import type { ExportFlags } from '../actions/export.ts';
import { secondsFlag, wholeFlag } from '../flags.ts';

export function register(program: Command): void {
  program
    .command('export')
    .description('write the integrated model as an LP or MPS file, for any MIP solver')
    .argument('<instance>', 'an instance, in JSON or YAML')
    .requiredOption('--out <model.lp|model.mps>', 'the file to write; its extension chooses the format')
    .option(
      '--max-paths <n>',
      'up to this many admissible paths, the model has them all and is exact',
      wholeFlag(0),
      100_000,
    )
    .option('--time-limit <seconds>', 'beyond that: the time to search for good paths', secondsFlag, 10)
    .option('--from <plan.json>', 'beyond that: also take the paths of this plan')
    .addHelpText('after', '\nExample:\n  plynet export network.json --out model.mps')
    .action(async (instance: string, flags: ExportFlags) =>
      (await import('../actions/export.ts')).exportAction(instance, flags),
    );
}
