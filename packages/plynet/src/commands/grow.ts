import { type Command, Option } from 'commander';
import type { GrowFlags } from '../actions/grow.ts';
import { factorFlag } from '../flags.ts';

export function withTrafficFlags(command: Command): Command {
  const directions = new Option('--traffic-direction <kind>', "what the table's entries A-B and B-A mean");
  return command
    .option('--scale <factor>', 'multiply the traffic', factorFlag)
    .option('--demands <file>', 'replace the traffic by a list or matrix in CSV, TSV or xlsx')
    .addOption(directions.choices(['two-way', 'one-way', 'larger']))
    .addOption(new Option('--decimal <mark>', "the table's decimal mark").choices(['point', 'comma']))
    .option('--encoding <name>', "the table's code page, where it is not Unicode (default: windows-1252)");
}

export function register(program: Command): void {
  const command = program
    .command('grow')
    .description("write the next period's instance, in which a plan's hardware is installed")
    .argument('<instance>', 'an instance, in JSON or YAML')
    .argument('<plan>', 'a plan for it')
    .requiredOption('--out <file>', 'where to write the next instance')
    .option('--keep-routing', "make the next plan keep this plan's grooming paths and routes")
    .option('--keep-waves', 'make it keep the grooming paths only, and leave the routes free');
  withTrafficFlags(command)
    .option('--name <name>', 'the name of the next instance (default: this name with ", next period")')
    .addHelpText('after', '\nExample:\n  plynet grow network.json plan.json --scale 1.3 --keep-routing --out next.json')
    .action(async (instance: string, plan: string, flags: GrowFlags) =>
      (await import('../actions/grow.ts')).growAction(instance, plan, flags),
    );
}
