import type { Command } from 'commander';
import { type ModuleFlags, withModuleFlags } from '../flags.ts';

/** Commander allows a list of arguments only at the end, so the plan is the last of them. */
export function splitLast(first: string, rest: string[]): [instances: string[], last: string] {
  return [[first, ...rest.slice(0, -1)], rest[rest.length - 1]];
}

export function register(program: Command): void {
  const command = program
    .command('verify')
    .description('check a plan or a roadmap against every rule of its instances')
    .argument('<instance>', 'an instance, in JSON or YAML')
    .argument('<plan...>', "the plan to check; or the later periods' instances, and then the roadmap");
  withModuleFlags(command)
    .addHelpText('after', '\nExample:\n  plynet verify network.json plan.json --plugin osnr')
    .action(async (instance: string, rest: string[], flags: ModuleFlags) =>
      (await import('../actions/verify.ts')).verifyAction(...splitLast(instance, rest), flags),
    );
}
