import type { Command } from 'commander';
import type { ReportFlags } from '../actions/report.ts';
import { withScenarioFlags } from './failures.ts';

export function register(program: Command): void {
  const command = program
    .command('report')
    .description('write a plan as one offline HTML page, and its bill of materials as CSV')
    .argument('<instance>', 'an instance, in JSON or YAML')
    .argument('<plan>', 'a plan for it')
    .requiredOption('--out <file>', 'where to write the page')
    .option('--csv <file>', 'where to write the bill of materials (default: beside the page, as NAME.materials.csv)');
  withScenarioFlags(command)
    .addHelpText('after', '\nExample:\n  plynet report network.json plan.json --out plan.html')
    .action(async (instance: string, plan: string, flags: ReportFlags) =>
      (await import('../actions/report.ts')).reportAction(instance, plan, flags),
    );
}
