import { statSync } from 'node:fs';
import { billCsv, billOfMaterials, summariseRoadmap, viewOf } from '@plynet/analysis';
import { assertPlanOf, InputError, readInstance, readPlanOrRoadmap, writeWhole } from '@plynet/model';
import type { ScenarioFlags } from '../flags.ts';
import { assertFormat, assertOutputs, formatOf } from '../outputs.ts';
import { assertOnePeriod, assertRoadmapOf, readPeriodsOf } from '../roadmap/read-periods.ts';
import { PLAN_FORMATS, writePlanReport, writeRoadmapReport } from '../write-report.ts';

export interface ReportFlags extends ScenarioFlags {
  out: string;
  csv?: string;
}

export async function reportAction(instanceFiles: string[], file: string, flags: ReportFlags): Promise<void> {
  const { out, csv: named, ...options } = flags;
  const instance = readInstance(instanceFiles[0]);
  const given = readPlanOrRoadmap(file);
  const inputs = [...instanceFiles, file];
  assertOutputs([out], inputs);
  if (given.format === 'plynet-roadmap/1') {
    if (named !== undefined)
      throw new InputError("--csv is for a plan; a roadmap's order is in its workbook: --out FILE.xlsx");
    const instances = readPeriodsOf(instanceFiles, given, file);
    assertRoadmapOf(instances, given, file);
    const written = await writeRoadmapReport(out, summariseRoadmap(instances, given), options);
    return isSpecial(out) ? undefined : console.log(written);
  }
  assertOnePeriod(instanceFiles, file);
  assertPlanOf(instance, given, file);
  const isPage = formatOf(out, ...PLAN_FORMATS) === 'html';
  const csv = named ?? (isPage && !isSpecial(out) ? `${out.replace(/\.html?$/i, '')}.materials.csv` : undefined);
  assertFormat(csv, 'csv');
  assertOutputs([csv], [...inputs, out]);
  const written = await writePlanReport(out, instance, given, options);
  if (!isSpecial(out)) console.log(written);
  if (csv === undefined) return;
  writeWhole(csv, billCsv(billOfMaterials(viewOf(instance, given))));
  console.log(`Bill of materials written to ${csv}`);
}

/** A pipe or a device has no place beside it, and may be standard output itself. */
function isSpecial(file: string): boolean {
  return statSync(file, { throwIfNoEntry: false })?.isFile() === false;
}
