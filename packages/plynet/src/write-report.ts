import { billCsv, billOfMaterials, type RoadmapSummary, viewOf } from '@plynet/analysis';
import { type Instance, type Plan, writeWhole } from '@plynet/model';
import type { ScenarioFlags } from './flags.ts';
import { formatOf } from './outputs.ts';

/** The first is for a name without a known extension. */
export const PLAN_FORMATS = ['html', 'xlsx', 'csv'] as const;
export const ROADMAP_FORMATS = ['html', 'xlsx'] as const;

const TITLES = { html: 'Report', xlsx: 'Workbook', csv: 'Bill of materials' };

/** Writes a page, a workbook or the bill, as the file's extension says. Returns a line that says so. */
export async function writePlanReport(
  file: string,
  instance: Instance,
  plan: Plan,
  options: ScenarioFlags = {},
): Promise<string> {
  const format = formatOf(file, ...PLAN_FORMATS);
  if (format === 'csv') writeWhole(file, billCsv(billOfMaterials(viewOf(instance, plan))));
  else if (format === 'html')
    writeWhole(file, await (await import('@plynet/report')).renderReport(instance, plan, options));
  else writeWhole(file, await (await import('@plynet/report/workbook')).renderWorkbook(instance, plan, options));
  return `${TITLES[format]} written to ${file}`;
}

export async function writeRoadmapReport(
  file: string,
  summary: RoadmapSummary,
  options: ScenarioFlags = {},
): Promise<string> {
  const format = formatOf(file, ...ROADMAP_FORMATS);
  if (format === 'html') writeWhole(file, await (await import('@plynet/report')).renderRoadmap(summary, options));
  else writeWhole(file, await (await import('@plynet/report/workbook')).renderRoadmapWorkbook(summary, options));
  return `${TITLES[format]} written to ${file}`;
}
