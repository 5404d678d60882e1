import { type Command, Option } from 'commander';
import type { GenerateFlags } from '../actions/generate.ts';
import { numberFlag } from '../flags.ts';

const PROTECTIONS = ['none', 'diversified', '1+1', 'restoration'] as const;

export function register(program: Command): void {
  // The ranges are those of a suite's `generate`, and are checked by the same schema.
  const number = numberFlag('a number', () => true);
  program
    .command('generate')
    .description('make up a two-connected network of any size; the same flags give the same instance')
    .requiredOption('--sites <n>', 'how many sites, from 3 to 20000', number)
    .option('--demands <n>', 'pairs of sites with traffic (default: ten a site, or all pairs)', number)
    .option('--degree <n>', 'mean number of fibre routes at a site, from 2 to 6 (default: 3.2)', number)
    .option('--traffic <gbps>', 'total traffic in Gbit/s, divided by the number of sites (default: 200)', number)
    .option('--seed <n>', 'seed of the random choices (default: 1)', number)
    .option('--stack <name>', 'the equipment: ip-optical, ip-wdm, otn, sdh or a stack file (default: ip-wdm)')
    .addOption(new Option('--protection <kind>', 'for every demand (default: none)').choices(PROTECTIONS))
    .option('--out <instance.json>', 'where the instance goes (default: standard output)')
    .addHelpText('after', '\nExample:\n  plynet generate --sites 50 --protection 1+1 --out network.json')
    .action(async (flags: GenerateFlags) => (await import('../actions/generate.ts')).generateAction(flags));
}
