import { groupBy } from '@plynet/analysis';
import { OPTIMAL_GAP, type Plan, type Sample } from '@plynet/model';
import { exceeds } from '@plynet/tolerances';
import type { Case, Run } from '../suite/suite.ts';
import type { BestKnown } from './best-known.ts';
import { gapOf, type Row } from './row.ts';
import { greatest, least, mean, primalIntegral } from './statistics.ts';
import type { Store } from './store.ts';

/** The method that the saving of integrated planning is measured against. */
const BASELINE = 'sequential';

/** A row with the figures that depend on the other runs. */
export interface Score extends Row {
  run: Run;
  provenGap?: number;
  gapToBest?: number;
  firstPlan?: number;
  primalIntegral?: number;
  saving?: number;
}

/** All runs of one case, merged. */
export interface Standing {
  case: Case;
  scores: Score[];
  /** The run with the cheapest plan. */
  winner?: Score;
  lowerBound?: number;
  bestKnown?: number;
  /** Runs whose bound, or proof of infeasibility, a known plan contradicts. The merge leaves their claims out. */
  refuted: Score[];
}

/** In the order of the suite, without the runs that are still to do. */
export function standingsOf(runs: readonly Run[], store: Pick<Store, 'get'>, known: BestKnown): Standing[] {
  const finished = runs.flatMap((run): Score[] => {
    const row = store.get(run.key);
    return row ? [{ ...row, run }] : [];
  });
  return [...groupBy(finished, ({ run }) => run.case)].map(([item, rows]) => {
    const cheapest = least(rows.map((row) => row.cost));
    const bestKnown = least([cheapest, known.cost(item)]);
    const baseline = mean(rows.filter(({ run }) => run.settings.method === BASELINE).map((row) => row.cost));
    const scores = rows.map((row) => scoreOf(row, bestKnown, baseline));
    const isRefuted = ({ status, lowerBound = 0 }: Row): boolean =>
      bestKnown !== undefined && (status === 'infeasible' || exceeds(lowerBound, bestKnown));
    return {
      case: item,
      scores,
      winner: scores.find((score) => score.cost !== undefined && score.cost === cheapest),
      lowerBound: greatest(scores.map((score) => (isRefuted(score) ? undefined : score.lowerBound))),
      bestKnown,
      refuted: scores.filter(isRefuted),
    };
  });
}

function scoreOf(row: Score, best: number | undefined, baseline: number | undefined): Score {
  const { cost, run } = row;
  const { timeLimit } = run.settings;
  if (cost === undefined || best === undefined) {
    return { ...row, primalIntegral: row.status === 'infeasible' ? undefined : timeLimit };
  }
  const history = historyOf(row);
  return {
    ...row,
    provenGap: gapOf(cost, row.lowerBound),
    gapToBest: cost === best ? 0 : best > 0 ? cost / best - 1 : undefined,
    firstPlan: history.find((sample) => sample.cost !== undefined)?.seconds,
    primalIntegral: primalIntegral(history, best, timeLimit),
    saving: baseline ? 1 - cost / baseline : undefined,
  };
}

/** A run's history, carried on to its end. */
export function historyOf({ history, seconds = 0, cost, lowerBound }: Row): Sample[] {
  return [...history, { seconds: Math.max(seconds, history.at(-1)?.seconds ?? 0), cost, lowerBound }];
}

/** The cheapest plan of any run, with the best bound of any run. */
export function mergedPlan({ winner, lowerBound: bound }: Standing, store: Pick<Store, 'plan'>): Plan | undefined {
  if (winner?.cost === undefined) return undefined;
  const lowerBound = bound === undefined ? undefined : Math.min(bound, winner.cost);
  const gap = gapOf(winner.cost, lowerBound);
  const { lowerBound: _bound, gap: _gap, ...plan } = store.plan(winner);
  if (gap === undefined) return { ...plan, status: 'feasible' };
  return { ...plan, status: gap <= OPTIMAL_GAP ? 'optimal' : 'feasible', lowerBound, gap };
}
