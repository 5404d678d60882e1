import type { Command } from 'commander';
import type { RoadmapFlags } from '../actions/roadmap.ts';
import { factorFlag, numberFlag, wholeFlag } from '../flags.ts';
import { withRunFlags } from './solve.ts';

const MOST_PERIODS = 100;

export function register(program: Command): void {
  const rate = numberFlag('a rate from 0 to 1, such as 0.1 for 10%', (value) => value >= 0 && value <= 1);
  const command = program
    .command('roadmap')
    .description('plan several periods at once, so that nothing is taken out and the discounted spending is least')
    .argument('<instance...>', 'an instance for each period, in order, or one with --periods and --growth')
    .requiredOption('--out <roadmap.json>', 'where the roadmap goes')
    .option('--discount <rate>', 'the rate for a period: cost of money and falling prices together', rate, 0.1)
    .option(
      '--periods <n>',
      "the number of periods, of which the first has the instance's traffic",
      wholeFlag(1, MOST_PERIODS),
    )
    .option('--growth <factor>', 'what the traffic is multiplied by from one period to the next', factorFlag)
    .option('--from <file.json>', 'start from this roadmap, or from this plan for the first period');
  withRunFlags(command)
    .addHelpText('after', '\nExample:\n  plynet roadmap network.json --periods 4 --growth 1.35 --out roadmap.json')
    .action(async (files: string[], flags: RoadmapFlags) =>
      (await import('../actions/roadmap.ts')).roadmapAction(files, flags),
    );
}
