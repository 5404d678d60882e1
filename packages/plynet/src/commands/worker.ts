import type { Command } from 'commander';
import type { WorkerFlags } from '../actions/worker.ts';
import { wholeFlag, withModuleFlags } from '../flags.ts';

export function register(program: Command): void {
  const command = program
    .command('worker')
    .description('take the runs of `plynet bench --queue` from Redis, until it is stopped')
    .requiredOption('--queue <redis-url>', 'redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS')
    .option('--parallel <n>', 'runs at a time (default: 1)', wholeFlag(1, 256))
    .option(
      '--stalled-after <seconds>',
      'silence after which the runs of a worker go to another (default: 30)',
      wholeFlag(1, 86_400),
    );
  withModuleFlags(command)
    .addHelpText('after', '\nExample:\n  plynet worker --queue redis://queue.example.org:6379 --parallel 4')
    .action(async (flags: WorkerFlags) => (await import('../actions/worker.ts')).workerAction(flags));
}
