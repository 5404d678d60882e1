import {
  billOfMaterials,
  type FailureOptions,
  gapOnNew,
  type PlanView,
  type RoadmapSummary,
  type Spending,
  spendingOf,
  tidy,
  totalTraffic,
  viewOf,
  type Words,
  wordsOf,
} from '@plynet/analysis';
import type { Instance, Plan } from '@plynet/model';
import { failuresFor, riskLines } from '../risks.ts';
import { failuresSheet, fibresSheet, pathSheets, routesSheet } from './network-sheets.ts';
import { equipmentSheet, orderSheet, type Purchase, pricesSheet, totalsSheet } from './order-sheets.ts';
import { type Value, workbookOf } from './sheet.ts';

/** A workbook for procurement, for a plan that holds. */
export function renderWorkbook(instance: Instance, plan: Plan, options: FailureOptions = {}): Promise<Buffer> {
  const view = viewOf(instance, plan);
  const bill = billOfMaterials(view);
  const words = wordsOf(instance);
  const summary = [
    ['Plan for', instance.name],
    [words.trafficHeading('Traffic'), totalTraffic(instance)],
    ...costRows(plan, spendingOf(bill), words),
  ];
  return assemble(view, summary, [{ bill }], options);
}

/** The same for a roadmap. The order is by period, and the network is that of the last. */
export function renderRoadmapWorkbook(
  { roadmap, periods, sunk, words }: RoadmapSummary,
  options: FailureOptions = {},
): Promise<Buffer> {
  const { cost: total = 0, discount, yearByYear } = roadmap;
  const last = periods[periods.length - 1];
  const summary = [
    ['Discount for each period', { share: discount }],
    ...costRows(roadmap, { total, sunk, new: tidy(total - sunk) }, words, ', discounted'),
    [words.moneyHeading('Planned year by year, discounted'), yearByYear],
    ...periods.flatMap(({ name, traffic, spending }, t) => [
      [`Period ${t + 1}`, name],
      [words.trafficHeading(`Traffic in period ${t + 1}`), traffic],
      [words.moneyHeading(`Spending in period ${t + 1}`), spending],
    ]),
  ];
  const purchases = periods.map(({ bill }, t) => ({ period: t + 1, bill }));
  return assemble(viewOf(last.instance, last.plan), summary, purchases, options);
}

function costRows(
  claims: Pick<Plan, 'lowerBound' | 'gap'>,
  cost: Spending,
  { moneyHeading }: Words,
  suffix = '',
): Value[][] {
  const share = (value: number | undefined): Value => (value === undefined ? undefined : { share: value });
  return [
    [moneyHeading(`New spending${suffix}`), cost.new],
    [moneyHeading('Already installed'), cost.sunk],
    [moneyHeading(`Cost${suffix}`), cost.total],
    [moneyHeading(`Lower bound${suffix}`), claims.lowerBound],
    ['Gap', share(claims.gap)],
    ['Gap on new spending', share(gapOnNew(claims, cost))],
  ];
}

async function assemble(
  view: PlanView,
  summary: Value[][],
  purchases: Purchase[],
  options: FailureOptions,
): Promise<Buffer> {
  const words = wordsOf(view.network.instance);
  const failures = await failuresFor(view, options);
  const risks = riskLines(view, failures).map((line) => ['Risk', line]);
  return workbookOf([
    {
      name: 'Summary',
      header: ['Figure', 'Value'],
      rows: [...summary.filter(([, value]) => value !== undefined), ...risks],
    },
    orderSheet(purchases, words),
    totalsSheet(purchases, words),
    equipmentSheet(view),
    fibresSheet(view),
    ...pathSheets(view, words),
    routesSheet(view, words),
    failuresSheet(failures, words),
    pricesSheet(view, words),
  ]);
}
