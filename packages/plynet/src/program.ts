import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import * as bench from './commands/bench.ts';
import * as change from './commands/change.ts';
import * as diff from './commands/diff.ts';
import * as exportCommand from './commands/export.ts';
import * as failures from './commands/failures.ts';
import * as generate from './commands/generate.ts';
import * as grow from './commands/grow.ts';
import * as importCommand from './commands/import.ts';
import * as init from './commands/init.ts';
import * as readSolution from './commands/read-solution.ts';
import * as report from './commands/report.ts';
import * as roadmap from './commands/roadmap.ts';
import * as solve from './commands/solve.ts';
import * as verify from './commands/verify.ts';
import * as worker from './commands/worker.ts';

/** The commands and their flags. What a command does is loaded only when it runs, so that the help is instant. */
export function createProgram(): Command {
  const program = new Command('plynet')
    .description('Plans hardware, capacity, routing and grooming in all layers of a network at once.')
    .version(manifest.version)
    .addHelpText('after', '\nExample:\n  plynet init && plynet solve network.yaml --report plan.html')
    .exitOverride();
  const commands = [
    init,
    importCommand,
    solve,
    roadmap,
    verify,
    report,
    failures,
    change,
    diff,
    grow,
    exportCommand,
    readSolution,
    generate,
    bench,
    worker,
  ];
  for (const command of commands) command.register(program);

  return program;
}
