import { exceeds } from '@plynet/tolerances';
import { counted, formatNumber, formatShare, shareOf } from '../numbers.ts';
import { paragraphs, printable, textTable } from '../text-table.ts';
import type { FailureAnalysis, MatrixFailures, Scenario } from './analyse.ts';
import { type FailureName, failureText, stateText } from './state-name.ts';
import type { Utilisation } from './utilisation.ts';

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
    fullestText(analysis.utilisation),
  ]
    .filter(Boolean)
    .join(separator);
}

/** Nothing where every hop is fullest with the base traffic and nothing down. */
function fullestText(hops: Utilisation[] = []): string | false {
  if (hops.every(({ worst, normal }) => worst === normal)) return false;
  const [{ id, worst, state }] = hops;
  return printable(
    `No hop of a route is fuller than ${formatShare(worst)}, which ${id} reaches with ${stateText(state)}.`,
  );
}

function matrixRow({ id, traffic, single, double }: MatrixFailures & { id: string }): (string | number)[] {
  const worst = (list: Scenario[]): (string | number)[] => [
    list[0]?.lost ?? 0,
    list[0]?.lost ? failureNames(list[0].failures, ' + ') : '',
  ];
  return [
    id,
    traffic,
    single.filter(({ lost }) => lost > 0).length,
    ...worst(single),
    ...(double ? worst(double) : []),
  ];
}

function utilisationTable(hops: Utilisation[] = [], top: number): string {
  const hasMetrics = hops.some(({ metric }) => metric !== undefined);
  const rows = hops.map(({ id, sites, capacity, normal, worst, state, metric = '' }) => [
    id,
    sites.join(' - '),
    stateText(state),
    capacity,
    formatShare(normal),
    formatShare(worst),
    ...(hasMetrics ? [metric] : []),
  ]);
  const header = [
    'Utilisation of',
    'Between',
    'Worst with',
    'Capacity',
    'Normal',
    'Worst',
    ...(hasMetrics ? ['Metric'] : []),
  ];
  return textTable(header, rows, { top, left: [0, 1, 2] });
}

export function failureNames(failures: FailureName[], separator: string): string {
  const named = failures.slice(0, MOST_NAMED).map(failureText);
  return named.join(separator) + (failures.length > MOST_NAMED ? ` and ${failures.length - MOST_NAMED} more` : '');
}

/** The analysis for a terminal, with the `top` rows of each table. Lines on `exposure` replace the table of exposed demands. */
export function failuresText(analysis: FailureAnalysis, top = Infinity, exposure?: string[], unit?: string): string {
  const scenarios = (title: string, list: Scenario[] = []): string =>
    textTable(
      [title, 'Hit', 'Saved', 'Lost', 'Demands hit', 'Demands with loss'],
      list.map((s) => [failureNames(s.failures, ' + '), s.hit, s.saved, s.lost, s.demandsHit, s.demandsLost]),
      { top },
    );
  return paragraphs(
    `Traffic: ${formatNumber(analysis.traffic)} ${printable(unit ?? 'in the base unit')}.\n${failureVerdict(analysis, '\n')}`,
    scenarios('Failure', analysis.single),
    scenarios('Double failure', analysis.double),
    textTable(
      [
        'Scenario',
        'Traffic',
        'Failures with loss',
        'Most lost',
        'In',
        ...(analysis.double ? ['Most lost to two', 'In'] : []),
      ],
      (analysis.scenarios ?? []).map(matrixRow),
      { top, left: [0, 4, 6] },
    ),
    utilisationTable(analysis.utilisation, top),
    textTable(
      ['Single point of failure', 'Lost', 'Of which no plan could save'],
      analysis.singlePoints.map((point) => [failureNames([point], ''), point.lost, point.cutOff]),
      { top },
    ) || 'No single point of failure.',
    exposure?.join('\n') ||
      textTable(
        ['Exposed demand', 'Has no way left after'],
        analysis.exposed.map(({ demand, failures }) => [demand, failureNames(failures, ', ')]),
        { top, left: [0, 1] },
      ) ||
      'No protected demand is exposed.',
  );
}
