import type { Instance, Plan, Roadmap } from '@plynet/model';
import { type BillLine, billOfMaterials, spendingOf } from './bill.ts';
import { withWavesKept } from './growth/installed.ts';
import { totalTraffic } from './growth/scale.ts';
import { formatGap, formatShare, shareOf, tidy } from './numbers.ts';
import { billAfter } from './order.ts';
import { viewOf } from './plan-view.ts';
import { textTable } from './text-table.ts';
import { type Words, wordsOf } from './words.ts';

export interface Period {
  name: string;
  /** The period's instance, with what the period before has built as installed. */
  instance: Instance;
  plan: Plan;
  /** With all of the period before as installed. */
  bill: BillLine[];
  /** In the base unit. */
  traffic: number;
  /** What the period adds to the cost, and the same as of the first period. */
  spending: number;
  discounted: number;
}

export interface RoadmapSummary {
  roadmap: Roadmap;
  periods: Period[];
  /** The part of the roadmap's cost that was installed before its first period. */
  sunk: number;
  words: Words;
}

/** What each period of a roadmap that holds spends. */
export function summariseRoadmap(instances: Instance[], roadmap: Roadmap): RoadmapSummary {
  const plans = roadmap.periods;
  const bills = plans.map((plan, t) => billOfMaterials(viewOf(instances[t], plan)));
  const { sunk } = spendingOf(bills[0]);
  const periods = plans.map((plan, t): Period => {
    const spending = tidy((plan.cost ?? 0) - (plans[t - 1]?.cost ?? sunk));
    return {
      name: instances[t].name || `Period ${t + 1}`,
      instance: t === 0 ? instances[0] : withWavesKept(instances[t], plans[t - 1]),
      plan,
      bill: t === 0 ? bills[0] : billAfter(bills[t - 1], bills[t]),
      traffic: totalTraffic(instances[t]),
      spending,
      discounted: tidy(spending / (1 + roadmap.discount) ** t),
    };
  });
  return { roadmap, periods, sunk, words: wordsOf(instances[0]) };
}

/** What a roadmap costs, what is proven of it, and what looking ahead has saved, a sentence each. */
export function roadmapVerdict({ roadmap, periods, sunk, words: { money } }: RoadmapSummary): string[] {
  const { cost = 0, lowerBound, gap = 0, yearByYear, discount } = roadmap;
  const fresh = cost - sunk;
  const discounted = discount > 0 ? `, discounted at ${formatShare(discount)} a period` : '';
  const ofNew = (amount: number): string =>
    sunk > 0 ? `, or ${formatGap(shareOf(amount, fresh))} of the new spending` : '';
  const saving = tidy((yearByYear ?? cost) - cost);
  return [
    `The roadmap costs ${money(cost)}${discounted}.`,
    sunk > 0 && `Of that, ${money(sunk)} is already installed and ${money(fresh)} is new spending.`,
    lowerBound === undefined
      ? 'No lower bound was proven.'
      : `No roadmap costs less than ${money(lowerBound)}: the gap is ${formatGap(gap)}${ofNew(cost - lowerBound)}.`,
    yearByYear !== undefined &&
      periods.length > 1 &&
      (saving > 0
        ? `It saves ${money(saving)} (${formatShare(saving / yearByYear)}) over a short run that planned year by year.`
        : 'Planning year by year was as cheap.'),
  ].filter((sentence) => sentence !== false);
}

/** Spending by period, as a table for a terminal. */
export function roadmapTable({ periods, words }: RoadmapSummary): string {
  const costs = ['Spending', 'Discounted', 'Network cost'].map(words.moneyHeading);
  return textTable(
    ['Period', words.trafficHeading('Traffic'), ...costs],
    periods.map(({ name, traffic, spending, discounted, plan }) => [
      name,
      traffic,
      spending,
      discounted,
      plan.cost ?? 0,
    ]),
  );
}
