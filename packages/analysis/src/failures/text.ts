import { exceeds } from '@plynet/tolerances';
import { counted, formatNumber, formatShare, shareOf } from '../numbers.ts';
import { paragraphs, textTable } from '../text-table.ts';
import type { FailureAnalysis, FailureName, Scenario } from './analyse.ts';

const MOST_NAMED = 5;

/** The result in a few sentences. */
export function failureVerdict(analysis: FailureAnalysis, separator = ' '): string {
  const { traffic, protectedTraffic, single, double, exposed, singlePoints } = analysis;
  if (single.length === 0) return 'The instance names no failures.';
  const losses = (scenarios: Scenario[], kind: string): string => {
    const losing = scenarios.filter(({ lost }) => lost > 0).length;
    const all = counted(scenarios.length, `${kind} failure`);
    if (losing === 0) return `No traffic is lost in any of ${all}.`;
    const worst = formatShare(shareOf(scenarios[0].lost, traffic));
    return `Traffic is lost in ${formatNumber(losing)} of ${all}, at worst ${worst} of it.`;
  };
  const protection =
    protectedTraffic > 0
      ? `${formatShare(shareOf(protectedTraffic, traffic))} of the traffic is protected.`
      : 'No demand asks for protection.';
  const unavoidable = singlePoints.length > 0 && singlePoints.every(({ lost, cutOff }) => !exceeds(lost, cutOff));
  return [
    protection,
    losses(single, 'single'),
    unavoidable && 'No plan could save that traffic, as those failures leave no way between its ends.',
    double && losses(double, 'double'),
    exposed.length > 0 && `${counted(exposed.length, 'protected demand is', 'protected demands are')} exposed.`,
  ]
    .filter(Boolean)
    .join(separator);
}

export function failureNames(failures: FailureName[], separator: string): string {
  const named = failures.slice(0, MOST_NAMED).map(({ kind, id }) => `${kind} ${id}`);
  return named.join(separator) + (failures.length > MOST_NAMED ? ` and ${failures.length - MOST_NAMED} more` : '');
}

/** The analysis for a terminal, with the `top` rows of each table. */
export function failuresText(analysis: FailureAnalysis, top = Infinity): string {
  const scenarios = (title: string, list: Scenario[] = []): string =>
    textTable(
      [title, 'Hit', 'Saved', 'Lost', 'Demands hit', 'Demands with loss'],
      list.map((s) => [failureNames(s.failures, ' + '), s.hit, s.saved, s.lost, s.demandsHit, s.demandsLost]),
      { top },
    );
  return paragraphs(
    `Traffic: ${formatNumber(analysis.traffic)} in the base unit.\n${failureVerdict(analysis, '\n')}`,
    scenarios('Failure', analysis.single),
    scenarios('Double failure', analysis.double),
    textTable(
      ['Single point of failure', 'Lost', 'Of which no plan could save'],
      analysis.singlePoints.map((point) => [failureNames([point], ''), point.lost, point.cutOff]),
      { top },
    ) || 'No single point of failure.',
    textTable(
      ['Exposed demand', 'Has no way left after'],
      analysis.exposed.map(({ demand, failures }) => [demand, failureNames(failures, ', ')]),
      { top, left: [0, 1] },
    ) || 'No protected demand is exposed.',
  );
}
