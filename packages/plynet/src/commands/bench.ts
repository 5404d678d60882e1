import { type Command, Option } from 'commander';
import type { BenchFlags } from '../actions/bench.ts';
import { numberFlag, repeatedFlag, wholeFlag, withModuleFlags } from '../flags.ts';

export function register(program: Command): void {
  const command = program
    .command('bench')
    .description('run a suite of instances, methods, seeds and sweeps; an interrupted suite resumes')
    .argument('<suite>', 'a suite, in JSON or YAML')
    .option('--data <folder>', "where the suite's files are looked for, before the suite's own folder")
    .option('--out <folder>', 'where plans, results and the summary go (default: SUITE-results)')
    .option('--instance <name>', 'only this instance, with * for any text; may be repeated', repeatedFlag)
    .option('--method <name>', 'only this method of the suite; may be repeated', repeatedFlag)
    .option('--seed <n>', "in place of the suite's seeds; may be repeated", (text, earlier: number[] = []) => [
      ...earlier,
      wholeFlag(0, 1e15)(text),
    ])
    .option(
      '--time-limit <seconds>',
      "for each run, in place of the suite's limits",
      numberFlag('a number of seconds above 0, and at most 1000000', (value) => value > 0 && value <= 1e6),
    )
    .option('--threads <n>', "for each run, in place of the suite's", wholeFlag(1, 256))
    .option('--parallel <n>', 'runs at a time on this machine (default: 1)', wholeFlag(1, 256))
    .addOption(
      new Option('--queue <redis-url>', 'hand the runs to `plynet worker`, which has its own configuration').conflicts([
        'parallel',
        'backend',
        'plugin',
        'config',
      ]),
    )
    .option('--fresh', 'forget the runs that the output folder holds')
    .option('--retry', 'repeat the runs that crashed, overran or gave an invalid plan')
    .option('--update-best', "write cheaper costs into the suite's file of best known costs");
  withModuleFlags(command)
    .addHelpText('after', '\nExample:\n  plynet bench examples/suites/growth.yaml --out growth --time-limit 2')
    .action(async (suite: string, flags: BenchFlags) =>
      (await import('../actions/bench.ts')).benchAction(suite, flags),
    );
}
