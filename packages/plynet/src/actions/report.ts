import { statSync } from 'node:fs';
import { billCsv, billOfMaterials, readPlanOf, viewOf } from '@plynet/analysis';
import { readInstance, writeWhole } from '@plynet/model';
import { renderReport } from '@plynet/report';
import type { ScenarioFlags } from '../flags.ts';
import { assertOutputs } from '../outputs.ts';

export interface ReportFlags extends ScenarioFlags {
  out: string;
  csv?: string;
}

export async function reportAction(instanceFile: string, planFile: string, flags: ReportFlags): Promise<void> {
  const { out, csv: named, ...options } = flags;
  const instance = readInstance(instanceFile);
  const plan = readPlanOf(instance, planFile);
  assertOutputs([out], [instanceFile, planFile]);
  const csv = named ?? besidePage(out);
  assertOutputs([csv], [instanceFile, planFile, out]);
  writeWhole(out, await renderReport(instance, plan, options));
  if (csv === undefined) return;
  writeWhole(csv, billCsv(billOfMaterials(viewOf(instance, plan))));
  console.log(`Report written to ${out}\nBill of materials written to ${csv}`);
}

/** A pipe or a device has no place beside it. */
function besidePage(page: string): string | undefined {
  const isSpecial = statSync(page, { throwIfNoEntry: false })?.isFile() === false;
  return isSpecial ? undefined : `${page.replace(/\.html?$/i, '')}.materials.csv`;
}
