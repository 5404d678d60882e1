import type { Command } from 'commander';
import type { ReportFlags } from '../actions/report.ts';
import { withScenarioFlags } from './failures.ts';
import { splitLast } from './verify.ts';

export function register(program: Command): void {
  const command = program
    .command('report')
    .description('write a plan or a roadmap as one offline page, or as a workbook for procurement')
    .argument('<instance>', 'an instance, in JSON or YAML')
    .argument('<plan...>', "a plan for it; or the later periods' instances, and then the roadmap")
    .requiredOption('--out <file>', 'the page (.html), the workbook (.xlsx) or the bill of materials (.csv)')
    .option('--csv <file>', 'where to write the bill of materials (default: beside a page, as NAME.materials.csv)');
  withScenarioFlags(command)
    .addHelpText('after', '\nExample:\n  plynet report network.json plan.json --out plan.html')
    .action(async (instance: string, rest: string[], flags: ReportFlags) =>
      (await import('../actions/report.ts')).reportAction(...splitLast(instance, rest), flags),
    );
}
