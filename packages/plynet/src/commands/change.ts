import type { Command } from 'commander';
import type { ChangeFlags } from '../actions/change.ts';
import { repeatedFlag } from '../flags.ts';
import { withTrafficFlags } from './grow.ts';

export function register(program: Command): void {
  const command = program
    .command('change')
    .description('write an instance with other prices or traffic, or with a fibre or site forced or forbidden')
    .argument('<instance>', 'an instance, in JSON or YAML')
    .requiredOption('--out <file>', 'where to write the changed instance')
    .option(
      '--price <item=price>',
      'such as card=120, card=-20% or, at one place, lease@F7=90; may be repeated',
      repeatedFlag,
    )
    .option('--force <name>', 'a fibre or site that every plan must use; may be repeated', repeatedFlag)
    .option('--forbid <name>', 'a fibre or site that no plan may use; may be repeated', repeatedFlag);
  withTrafficFlags(command)
    .option('--name <name>', 'the name of the changed instance (default: this name with ", changed")')
    .addHelpText('after', '\nExample:\n  plynet change network.json --scale 1.2 --forbid F7 --out what-if.json')
    .action(async (instance: string, flags: ChangeFlags) =>
      (await import('../actions/change.ts')).changeAction(instance, flags),
    );
}
