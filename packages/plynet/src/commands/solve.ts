import { type Command, Option } from 'commander';
import type { SolveFlags } from '../actions/solve.ts';
import { numberFlag, secondsFlag, wholeFlag, withModuleFlags } from '../flags.ts';
import { DEFAULT_TIME_LIMIT, METHODS } from '../names.ts';

/** The flags that `solve` and `roadmap` share. */
export function withRunFlags(command: Command): Command {
  command
    .option('--report <file>', 'also write the report: a page (.html) or a workbook (.xlsx)')
    .addOption(new Option('--method <name>', 'how to plan (default: auto)').choices(METHODS))
    .option(
      '--time-limit <seconds>',
      `wall-clock time for the whole command (default: ${DEFAULT_TIME_LIMIT})`,
      secondsFlag,
    )
    .option(
      '--gap <fraction>',
      'stop once the proven gap is at most this, such as 0.02',
      numberFlag('a fraction from 0 to 1, such as 0.02 for 2%', (value) => value >= 0 && value <= 1),
    )
    .option('--threads <n>', 'threads to keep busy (default: one for each core, as memory allows)', wholeFlag(1, 256))
    .option('--seed <n>', 'seed of the random choices (default: 1)', numberFlag('a whole number', Number.isSafeInteger))
    .option('--iterations <n>', 'end a search after this many moves', wholeFlag(0))
    .option('--verbose', 'print what each stage of the run cost and gained');
  return withModuleFlags(command);
}

export function register(program: Command): void {
  const command = program
    .command('solve')
    .description('plan a network, and prove how far from the optimum the plan can be')
    .argument('<instance>', 'an instance, in JSON or YAML')
    .option('--out <plan.json>', 'where the plan goes (default: NAME.plan.json from a terminal, else standard output)')
    .option('--from <plan.json>', 'start from this plan, which may be of an earlier instance')
    .option('--check-bounds <plan.json>', 'fail as soon as a cut, a fixing or a bound excludes this known plan');
  withRunFlags(command)
    .addHelpText('after', '\nExample:\n  plynet solve network.json --out plan.json --time-limit 120 --report plan.html')
    .action(async (instance: string, flags: SolveFlags) =>
      (await import('../actions/solve.ts')).solveAction(instance, flags),
    );
}
