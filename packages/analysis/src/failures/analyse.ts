import {
  exposures,
  InputError,
  type Instance,
  isProtected,
  matricesOf,
  type Plan,
  sum,
  survivingAmount,
} from '@plynet/model';
import { defaultThreads, Pool, workerFile } from '@plynet/pool';
import { formatNumber, tidy } from '../numbers.ts';
import { type PlanView, viewOf } from '../plan-view.ts';
import { type Batch, type Outcome, runScenarios, type ScenarioData, scenarioData } from './scenarios.ts';
import type { FailureName } from './state-name.ts';
import { type Utilisation, utilisationOf } from './utilisation.ts';

const MOST_DOUBLES = 1_000_000;
const BATCH = 2000;
const BATCH_WITH_REROUTING = 200;

export interface FailureOptions {
  /** Adds every pair of the instance's failures. */
  double?: boolean;
  /** Threads of the pool. With 0 there is none, and the caller's thread does the work. */
  threads?: number;
}

/** A link, a node and a group may share an id, so the kind is part of the name. */
export interface Scenario extends Outcome {
  failures: FailureName[];
  /** What is hit and not lost. */
  saved: number;
}

export interface SinglePoint extends FailureName {
  lost: number;
  /** The part of the loss that no plan could save, as the failure leaves no way between its ends. */
  cutOff: number;
}

/** Of one traffic matrix, in the base unit. Scenarios and single points come worst first. */
export interface MatrixFailures {
  traffic: number;
  protectedTraffic: number;
  single: Scenario[];
  double?: Scenario[];
  /** Protected demands, with the failures that leave no way between their ends. */
  exposed: { demand: string; failures: FailureName[] }[];
  /** The failures that lose traffic on their own. */
  singlePoints: SinglePoint[];
}

export interface FailureAnalysis extends MatrixFailures {
  /** The same for each further traffic matrix of the instance. */
  scenarios?: (MatrixFailures & { id: string })[];
  /** Of each link and grooming path with capacity: those that routes run on first, and then the fullest. */
  utilisation?: Utilisation[];
}

/** What each failure of the instance does to the traffic of a plan that holds. */
export function analyseFailures(instance: Instance, plan: Plan, options?: FailureOptions): Promise<FailureAnalysis> {
  return failuresOf(viewOf(instance, plan), options);
}

export async function failuresOf(view: PlanView, options: FailureOptions = {}): Promise<FailureAnalysis> {
  const { network, solution } = view;
  const base = await failuresOfMatrix(view, options);
  const scenarios: FailureAnalysis['scenarios'] = [];
  for (const [s, matrix] of matricesOf(network).slice(1).entries()) {
    const { routes = [], restoration } = solution.scenarios?.[s] ?? {};
    const own = await failuresOfMatrix(
      { ...view, network: matrix, solution: { ...solution, routes, restoration } },
      options,
    );
    scenarios.push({ id: network.scenarios[s].id, ...own });
  }
  const utilisation = [...utilisationOf(view).values()].sort(
    (a, b) => Number(b.carriesRoutes) - Number(a.carriesRoutes) || b.worst - a.worst,
  );
  return { ...base, ...(scenarios.length > 0 && { scenarios }), utilisation };
}

async function failuresOfMatrix(view: PlanView, options: FailureOptions): Promise<MatrixFailures> {
  const { failures, demands, layers } = view.network;
  const names = failures.map(({ id, kind }): FailureName => ({ id, kind }));
  const sets = [...failures.map((_, s) => [s]), ...(options.double ? pairsBelow(failures.length) : [])];
  const outcomes = await run(scenarioData(view), sets, options.threads ?? defaultThreads());
  const scenarios = outcomes.map(
    ({ hit, lost, demandsHit, demandsLost }, i): Scenario => ({
      failures: sets[i].map((s) => names[s]),
      hit: tidy(hit),
      saved: tidy(hit - lost),
      lost: tidy(lost),
      demandsHit,
      demandsLost,
    }),
  );

  const traffic = demands.map(({ amount, layer }) => amount * layers[layer].unit);
  const exposed = exposures(view.network);
  const cutOff = new Float64Array(failures.length);
  for (const [k, list] of exposed.entries()) for (const s of list) cutOff[s] += traffic[k];
  return {
    traffic: tidy(sum(traffic)),
    protectedTraffic: tidy(sum(demands.map((demand) => survivingAmount(demand) * layers[demand.layer].unit))),
    single: scenarios.slice(0, failures.length).sort(worstFirst),
    ...(options.double && { double: scenarios.slice(failures.length).sort(worstFirst) }),
    exposed: exposed.flatMap((list, k) =>
      isProtected(demands[k]) && list.length > 0 ? { demand: demands[k].id, failures: list.map((s) => names[s]) } : [],
    ),
    singlePoints: names
      .map((name, s) => ({ ...name, lost: scenarios[s].lost, cutOff: tidy(cutOff[s]) }))
      .filter(({ lost }) => lost > 0)
      .sort((a, b) => b.lost - a.lost),
  };
}

function worstFirst(a: Scenario, b: Scenario): number {
  return b.lost - a.lost || b.hit - a.hit;
}

function pairsBelow(count: number): number[][] {
  const total = (count * (count - 1)) / 2;
  if (total > MOST_DOUBLES) {
    throw new InputError(
      `--double: ${formatNumber(count)} failures make ${formatNumber(total)} pairs, over the limit of ` +
        `${formatNumber(MOST_DOUBLES)}; name fewer in the instance's "failures"`,
    );
  }
  const pairs: number[][] = [];
  for (let s = 0; s < count; s++) for (let t = s + 1; t < count; t++) pairs.push([s, t]);
  return pairs;
}

async function run(data: ScenarioData, sets: Batch, threads: number): Promise<Outcome[]> {
  if (threads === 0) return runScenarios(data, sets);
  const size = data.restored ? BATCH_WITH_REROUTING : BATCH;
  const batches = Array.from({ length: Math.ceil(sets.length / size) }, (_, i) => sets.slice(i * size, (i + 1) * size));
  const pool = new Pool<Batch, Outcome[]>(workerFile(import.meta.url, 'failure-scenarios'), { threads, data });
  try {
    return (await pool.map(batches)).flat();
  } finally {
    await pool.close();
  }
}
