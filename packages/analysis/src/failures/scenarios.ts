import { failuresHitting, type Hop, hasRestoration, type IndexedRoute, isRestored, routedAmount } from '@plynet/model';
import { sharedArray } from '@plynet/pool';
import type { PlanView } from '../plan-view.ts';
import { Impact, legOf, type Traffic, trafficOf } from './impact.ts';
import { Rerouting, type Restored } from './rerouting.ts';

/** All that a thread needs to run scenarios. Failure s hits `legs[start[s]]` up to `legs[start[s + 1]]`. */
export interface ScenarioData {
  traffic: Traffic;
  start: Int32Array;
  legs: Int32Array;
  restored?: Restored;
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

export function scenarioData({ network, solution, walk, capacity }: PlanView): ScenarioData {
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
  const restored = hasRestoration(network)
    ? { network, routing: { ...solution, scenarios: undefined }, capacity }
    : undefined;
  return { traffic: trafficOf(network.layers, demands, solution.routes), start, legs, restored };
}

type Visitor = (demand: number, hit: number, lost: number) => void;

/** What failures do to each demand, by the plan's protection and its restoration. */
export class Damages {
  private readonly impact: Impact;
  private readonly rerouting?: Rerouting;
  private readonly felt: boolean[];

  constructor(private readonly data: ScenarioData) {
    const { traffic, start, restored } = data;
    this.impact = new Impact(traffic);
    this.rerouting = restored && new Rerouting(restored);
    this.felt = Array.from(
      { length: start.length - 1 },
      (_, s) => start[s] < start[s + 1] || this.rerouting?.isFelt(s) === true,
    );
  }

  /** Those of some failures that make a difference. A single one always counts, as the plan may move traffic for it. */
  feltOf(failures: number[]): number[] {
    return failures.length === 1 ? failures : failures.filter((s) => this.felt[s]);
  }

  /** Visits each demand that is hit, or that loses traffic to make room. Under restoration, returns the routes in use. */
  visit(failures: number[], visitor: Visitor): IndexedRoute[] | undefined {
    const { impact, rerouting } = this;
    const { start, legs, restored } = this.data;
    const legLists = failures.map((s) => legs.subarray(start[s], start[s + 1]));
    if (!rerouting || !restored) {
      impact.visit(legLists, visitor);
      return undefined;
    }
    const routes = rerouting.routesIn(this.feltOf(failures));
    const lacking = rerouting.lostWith(routes);
    impact.visit(legLists, (k, hit, lost) => {
      visitor(k, Math.max(hit, lacking[k]), isRestored(restored.network.demands[k]) ? lacking[k] : lost);
      lacking[k] = 0;
    });
    for (const [k, lost] of lacking.entries()) if (lost > 0) visitor(k, lost, lost);
    return routes;
  }
}

export function runScenarios(data: ScenarioData, batch: Batch): Outcome[] {
  const damages = new Damages(data);
  // A pair with a link that the plan leaves unused repeats the outcome of its other failure.
  const known = new Map<string, Outcome>();
  return batch.map((failures) => {
    const felt = damages.feltOf(failures);
    const outcome = known.get(String(felt)) ?? outcomeOf(damages, felt);
    known.set(String(felt), outcome);
    return outcome;
  });
}

function outcomeOf(damages: Damages, failures: number[]): Outcome {
  const outcome = { hit: 0, lost: 0, demandsHit: 0, demandsLost: 0 };
  damages.visit(failures, (_, hit, lost) => {
    outcome.hit += hit;
    outcome.lost += lost;
    outcome.demandsHit++;
    if (lost > 0) outcome.demandsLost++;
  });
  return outcome;
}
