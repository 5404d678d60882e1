import type { Command } from 'commander';
import type { ListFlags } from '../flags.ts';
import { wholeFlag } from '../flags.ts';

export function withListFlags(command: Command): Command {
  return command
    .option('--top <n>', 'rows shown of each table', wholeFlag(1), 20)
    .option('--json', 'print all of the result as JSON');
}

export function register(program: Command): void {
  const command = program
    .command('diff')
    .description('compare two plans in cost, equipment, fibres, grooming paths and routes')
    .argument('<instance>', 'an instance, in JSON or YAML')
    .argument('<plan-a>', 'the plan to compare with')
    .argument('<plan-b>', 'the plan whose changes are shown; or its own instance, if that is another')
    .argument('[own-plan]', 'after that instance, the plan whose changes are shown');
  withListFlags(command)
    .addHelpText(
      'after',
      '\nExamples:\n  plynet diff network.json sequential.json integrated.json' +
        '\n  plynet diff network.json plan.json what-if.json what-if-plan.json',
    )
    .action(async () => (await import('../actions/diff.ts')).diffAction(command.args, command.opts<ListFlags>()));
}
