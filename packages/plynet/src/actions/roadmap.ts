import { formatNumber, paragraphs, repriced, roadmapTable, roadmapVerdict, summariseRoadmap } from '@plynet/analysis';
import {
  formatJson,
  InputError,
  type Instance,
  type Plan,
  type Roadmap,
  readPlanOrRoadmap,
  writeWhole,
} from '@plynet/model';
import { loadConfig, withFlags } from '../config.ts';
import { Exit } from '../exit.ts';
import { warnOfExposure } from '../exposure-warnings.ts';
import { interruption } from '../interruption.ts';
import { DEFAULT_TIME_LIMIT } from '../names.ts';
import { assertFormat, assertOutputs, formatOf } from '../outputs.ts';
import { ProgressDisplay } from '../progress.ts';
import { type Growing, readPeriods } from '../roadmap/read-periods.ts';
import { solveRoadmap } from '../roadmap/solve-roadmap.ts';
import { ROADMAP_FORMATS, writeRoadmapReport } from '../write-report.ts';
import { type RunFlags, secondsToWrite } from './solve.ts';

export interface RoadmapFlags extends RunFlags, Partial<Growing> {
  out: string;
  discount: number;
}

export async function roadmapAction(files: string[], flags: RoadmapFlags): Promise<void> {
  const { out, report, from, discount, periods, growth, verbose, plugin, config: configFile, ...settings } = flags;
  const config = withFlags(await loadConfig(configFile), { ...settings, plugins: plugin });
  const instances = readPeriods(files, growingOf(files, flags));
  assertFormat(out, 'json');
  if (report !== undefined) formatOf(report, ...ROADMAP_FORMATS);
  assertOutputs([out, report], [...files, configFile]);
  warnOfExposure(instances[instances.length - 1]);
  const display = new ProgressDisplay(process.stderr);
  const start = from === undefined ? undefined : startingPlans(instances, from, display);

  const limit = config.timeLimit ?? DEFAULT_TIME_LIMIT;
  const timeLimit = limit - Math.min(limit / 5, instances.length * secondsToWrite(instances[0], report));
  const planned = await solveRoadmap(
    instances,
    {
      ...config,
      timeLimit,
      discount,
      from: start,
      signal: interruption(),
      onWarning: (message) => display.warn(message),
      onProgress(progress) {
        if (verbose)
          display.note(
            `${progress.stage}: ${progress.found === undefined ? 'nothing found' : formatNumber(progress.found)}`,
          );
        display.update({ ...progress, seconds: process.uptime() });
      },
    },
    performance.timeOrigin,
  ).finally(() => display.finish());
  if (planned.cost === undefined) return explainAbsence(files, planned);

  const { periods: plans, ...head } = planned;
  const roadmap = { ...head, growth, periods: plans };
  const summary = summariseRoadmap(instances, roadmap);
  writeWhole(out, formatJson(roadmap));
  const written = [`Roadmap written to ${out}`];
  if (report !== undefined) written.push(await writeRoadmapReport(report, summary));
  const headline = [
    `Verified ${roadmap.status === 'optimal' ? 'optimal ' : ''}roadmap.`,
    ...roadmapVerdict(summary),
  ].join('\n');
  console.log(paragraphs(headline, roadmapTable(summary), written.join('\n')));
}

function growingOf(files: string[], { periods, growth }: RoadmapFlags): Growing | undefined {
  if (periods === undefined && growth === undefined) return undefined;
  if (periods === undefined || growth === undefined)
    throw new InputError('--periods and --growth go together: give both');
  if (files.length > 1) throw new InputError(`--periods and --growth grow one instance, and ${files.length} are given`);
  return { periods, growth };
}

/** A plan for the first period, or the plans of an earlier roadmap for as long as they hold, at today's prices. */
function startingPlans(instances: Instance[], file: string, display: ProgressDisplay): Plan[] {
  const given = readPlanOrRoadmap(file);
  const offered = given.format === 'plynet-roadmap/1' ? given.periods.slice(0, instances.length) : [given];
  const plans: Plan[] = [];
  for (const [t, plan] of offered.entries()) {
    const holding = repriced(instances[t], plan);
    if (!holding) {
      display.warn(`${file} does not hold for period ${t + 1}, which is planned anew`);
      break;
    }
    plans.push(holding);
  }
  return plans;
}

function explainAbsence(files: string[], { status, reasons = [] }: Roadmap): void {
  const isProven = status === 'infeasible';
  const head = isProven
    ? 'is infeasible: it is proven that no roadmap exists'
    : 'no roadmap was found within the limits, and none is ruled out; try a longer --time-limit';
  console.error([`${files.join(', ')}: ${head}`, ...reasons.map((reason) => `  ${reason}`)].join('\n'));
  process.exitCode = isProven ? Exit.infeasible : Exit.noPlan;
}
