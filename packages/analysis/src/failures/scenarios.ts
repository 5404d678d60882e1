import { failuresHitting, type Hop, routedAmount } from '@plynet/model';
import { sharedArray } from '@plynet/pool';
import type { PlanView } from '../plan-view.ts';
import { Impact, legOf, type Traffic, trafficOf } from './impact.ts';

/** All that a thread needs to run scenarios. Failure s hits `legs[start[s]]` up to `legs[start[s + 1]]`. */
export interface ScenarioData {
  traffic: Traffic;
  start: Int32Array;
  legs: Int32Array;
}

/** Each scenario is one failure, or two that come together. */
export type Batch = number[][];

/** Traffic is in the base unit. */
export interface Outcome {
  hit: number;
  lost: number;
  demandsHit: number;
  demandsLost: number;
}

export function scenarioData({ network, solution, walk }: PlanView): ScenarioData {
  const hitBy = network.failures.map((): number[] => []);
  const byHop = [...network.links, ...solution.groomingPaths].map(({ from }, hop) =>
    Array.from(failuresHitting(network, walk(from, [hop]))),
  );
  const enter = (hops: Hop[], leg: number): void => {
    for (const hop of hops) for (const s of byHop[hop]) if (hitBy[s].at(-1) !== leg) hitBy[s].push(leg);
  };
  for (const [r, { hops, backup = [] }] of solution.routes.entries()) {
    enter(hops, legOf(r, false));
    enter(backup, legOf(r, true));
  }
  const start = new Int32Array(hitBy.length + 1);
  for (const [s, legs] of hitBy.entries()) start[s + 1] = start[s] + legs.length;
  const legs = sharedArray(Int32Array, start[hitBy.length]);
  for (const [s, hit] of hitBy.entries()) legs.set(hit, start[s]);
  const demands = network.demands.map((demand) => ({ ...demand, routed: routedAmount(demand) }));
  return { traffic: trafficOf(network.layers, demands, solution.routes), start, legs };
}

function legsHitBy({ start, legs }: ScenarioData, failure: number): Int32Array {
  return legs.subarray(start[failure], start[failure + 1]);
}

export function runScenarios(data: ScenarioData, batch: Batch): Outcome[] {
  const impact = new Impact(data.traffic);
  // A pair with a link that the plan leaves unused repeats the outcome of its other failure.
  const known = new Map<string, Outcome>();
  return batch.map((failures) => {
    const felt = failures.filter((s) => data.start[s] < data.start[s + 1]);
    const outcome =
      known.get(String(felt)) ??
      outcomeOf(
        impact,
        felt.map((s) => legsHitBy(data, s)),
      );
    known.set(String(felt), outcome);
    return outcome;
  });
}

function outcomeOf(impact: Impact, legLists: Int32Array[]): Outcome {
  const outcome = { hit: 0, lost: 0, demandsHit: 0, demandsLost: 0 };
  impact.visit(legLists, (_, hit, lost) => {
    outcome.hit += hit;
    outcome.lost += lost;
    outcome.demandsHit++;
    if (lost > 0) outcome.demandsLost++;
  });
  return outcome;
}
