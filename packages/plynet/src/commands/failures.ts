import type { Command } from 'commander';
import type { FailuresFlags } from '../actions/failures.ts';
import { wholeFlag } from '../flags.ts';
import { withListFlags } from './diff.ts';

export function withScenarioFlags(command: Command): Command {
  return command
    .option('--double', "add every pair of the instance's failures")
    .option('--threads <n>', 'threads for the failure scenarios (default: one for each core)', wholeFlag(1, 256));
}

export function register(program: Command): void {
  const command = program
    .command('failures')
    .description('list the traffic that each failure hits, that protection saves and that is lost')
    .argument('<instance>', 'an instance, in JSON or YAML')
    .argument('<plan>', 'a plan for it');
  withListFlags(withScenarioFlags(command))
    .addHelpText('after', '\nExample:\n  plynet failures network.json plan.json --double --top 10')
    .action(async (instance: string, plan: string, flags: FailuresFlags) =>
      (await import('../actions/failures.ts')).failuresAction(instance, plan, flags),
    );
}
