import { textTable } from '@plynet/analysis';
import type { Plan } from '@plynet/model';
import type { Account } from './run/accounts.ts';

/** What each stage of a run cost and gained, and which ones found its answer. */
export function accountsText(accounts: Account[], { foundBy = {} }: Plan): string {
  const rows = accounts.map(({ stage, seconds, plans, costGain, boundGain }) => [
    stage,
    seconds.toFixed(1),
    plans,
    costGain,
    boundGain,
  ]);
  const table = textTable(['Stage', 'Thread seconds', 'Better plans', 'Cost lowered by', 'Bound raised by'], rows);
  const plan = foundBy.plan && `The plan is from: ${foundBy.plan}`;
  const bound = foundBy.lowerBound && `The bound is from: ${foundBy.lowerBound}`;
  return [table, plan, bound].filter(Boolean).join('\n');
}
