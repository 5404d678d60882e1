import type { Plan } from '@plynet/model';
import type { Spending } from './bill.ts';
import { formatGap, shareOf } from './numbers.ts';
import type { Words } from './words.ts';

/** What could at most be saved, as a share of the new spending. Installed equipment is in every plan, and hides it. */
export function gapOnNew({ lowerBound }: Pick<Plan, 'lowerBound'>, cost: Spending): number | undefined {
  return lowerBound === undefined ? undefined : Math.min(1, shareOf(Math.max(0, cost.total - lowerBound), cost.new));
}

/** What a plan costs and what is proven of it, for a terminal. */
export function planVerdict(plan: Plan, cost: Spending, { money }: Words): string {
  const { status, lowerBound, gap } = plan;
  const isProven = lowerBound !== undefined && gap !== undefined;
  const proof = isProven
    ? `No plan costs less than ${money(lowerBound)}: the gap is ${formatGap(gap)}.`
    : 'No lower bound was proven.';
  const head = `Verified ${status === 'optimal' ? 'optimal ' : ''}plan of cost ${money(plan.cost ?? 0)}. ${proof}`;
  if (cost.sunk === 0) return head;
  const ofNew = isProven ? ` The gap on new spending is ${formatGap(gapOnNew(plan, cost) ?? 0)}.` : '';
  return `${head}\nOf that cost, ${money(cost.new)} is new spending and ${money(cost.sunk)} is already installed.${ofNew}`;
}
