import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import {
  billOfMaterials,
  detourWarning,
  formatNumber,
  inWords,
  paragraphs,
  planVerdict,
  printable,
  readPlanOf,
  sharedSiteLines,
  sharedSitesOf,
  summaryOf,
  summaryText,
  viewOf,
} from '@plynet/analysis';
import { formatJson, type Instance, type Plan, readInstance, readPlan, writeWhole } from '@plynet/model';
import { accountsText } from '../accounts-text.ts';
import { loadConfig, withFlags } from '../config.ts';
import { Exit } from '../exit.ts';
import { warnOfExposure } from '../exposure-warnings.ts';
import type { ModuleFlags } from '../flags.ts';
import { interruption } from '../interruption.ts';
import { DEFAULT_TIME_LIMIT } from '../names.ts';
import type { Config, RunOptions, SolveOptions } from '../options.ts';
import { assertFormat, assertOutputs, formatOf } from '../outputs.ts';
import { ProgressDisplay } from '../progress.ts';
import type { Account } from '../run/accounts.ts';
import { solveChecked } from '../solve.ts';
import { assertRelated } from '../starting-plan.ts';
import { PLAN_FORMATS, writePlanReport } from '../write-report.ts';

export interface RunFlags
  extends ModuleFlags,
    Pick<Config, 'method' | 'timeLimit' | 'gap' | 'threads' | 'seed' | 'iterations'> {
  out?: string;
  report?: string;
  from?: string;
  verbose?: boolean;
}

export interface SolveFlags extends RunFlags {
  checkBounds?: string;
}

export async function solveAction(file: string, flags: SolveFlags): Promise<void> {
  const { out: named, report, from, checkBounds, verbose, plugin, config: configFile, ...settings } = flags;
  const config = withFlags(await loadConfig(configFile), { ...settings, plugins: plugin });
  const instance = readInstance(file);
  const start = from === undefined ? undefined : readPlan(from);
  if (start) assertRelated(instance, start, from as string);
  const known = checkBounds === undefined ? undefined : readPlanOf(instance, checkBounds);
  const out = named === '-' ? undefined : (named ?? (process.stdout.isTTY ? unusedName(file) : undefined));
  assertFormat(out, 'json');
  const isPage = report !== undefined && formatOf(report, ...PLAN_FORMATS) === 'html';
  assertOutputs([out, report], [file, configFile]);
  const exposure = warnOfExposure(instance);

  const limit = config.timeLimit ?? DEFAULT_TIME_LIMIT;
  const timeLimit = limit - Math.min(limit / 5, secondsToWrite(instance, report));
  const accounts: Account[] = [];
  const onAccounts: RunOptions['onAccounts'] = (all) => accounts.push(...all);
  const plan = await solveInteractively(instance, {
    ...config,
    timeLimit,
    from: start,
    checkBounds: known,
    onAccounts,
  });
  if (verbose) console.error(`\n${accountsText(accounts, plan)}\n`);

  const hasPlan = plan.cost !== undefined;
  // A run without a plan leaves an earlier run's files alone.
  const mayWrite = (target: string): boolean => hasPlan || !existsSync(target);
  if (out === undefined) process.stdout.write(formatJson(plan));
  else if (hasPlan || (named !== undefined && mayWrite(out))) writeWhole(out, formatJson(plan));
  else if (named !== undefined) console.error(`${out} is left as it was.`);
  // Only a page can say why there is no plan.
  const reported = report && mayWrite(report) && (hasPlan || isPage) && (await writePlanReport(report, instance, plan));
  if (!hasPlan) return explainAbsence(file, plan);
  const view = viewOf(instance, plan);
  const detours = detourWarning(view);
  if (detours) console.error(`warning: ${detours}`);
  const summary = summaryOf(view, billOfMaterials(view));
  const sharedSites = sharedSiteLines(sharedSitesOf(view, exposure)).map(printable);
  const written = [out && `Plan written to ${out}`, reported].filter(Boolean).join('\n');
  const findings = verbose ? findingsText(plan) : '';
  const parts = [
    planVerdict(plan, summary.cost, summary.words),
    summaryText(summary),
    ...sharedSites,
    findings,
    written,
  ];
  (out === undefined ? console.error : console.log)(paragraphs(...parts));
}

/** The limit is for the whole command, so it keeps back the time to verify and write the results. */
export function secondsToWrite({ demands }: Instance, report: string | undefined): number {
  return (0.05 + demands.length / 30_000) * (report ? 3 : 1) + (report ? 0.5 : 0);
}

function unusedName(instanceFile: string): string {
  for (let n = 1; ; n++) {
    const name = `${parse(instanceFile).name}${n > 1 ? `-${n}` : ''}.plan.json`;
    if (!existsSync(name)) return name;
  }
}

/** Shows progress, and turns Ctrl-C into an early end with the best plan so far. */
async function solveInteractively(instance: Instance, options: RunOptions): Promise<Plan> {
  const display = new ProgressDisplay(process.stderr);
  const onProgress: SolveOptions['onProgress'] = (progress) => display.update(progress);
  const onWarning: SolveOptions['onWarning'] = (message) => display.warn(message);
  try {
    return await solveChecked(
      instance,
      { ...options, signal: interruption(), onProgress, onWarning },
      performance.timeOrigin,
    );
  } finally {
    display.finish();
  }
}

function findingsText({ findings = {} }: Plan): string {
  return Object.entries(findings)
    .map(([name, value]) => `${inWords(name)}: ${formatNumber(value)}`)
    .join('\n');
}

function explainAbsence(file: string, { status, reasons = [] }: Plan): void {
  const isProven = status === 'infeasible';
  const head = isProven
    ? 'is infeasible: it is proven that no plan exists'
    : 'no plan was found within the limits, and none is ruled out; try a longer --time-limit';
  console.error([`${file}: ${head}`, ...reasons.map((reason) => `  ${reason}`)].join('\n'));
  process.exitCode = isProven ? Exit.infeasible : Exit.noPlan;
}
