import { type Incumbent, type Method, type MethodContext, within } from '@plynet/method';
import {
  everyRoute,
  hasProtection,
  hasRestoration,
  type IndexedRoute,
  isDiversified,
  isProtected,
  type MatrixRouting,
  mapEveryRoute,
  matricesOf,
  type Network,
  planOf,
  type Solution,
  verify,
} from '@plynet/model';
import { exceeds, NOISE } from '@plynet/tolerances';
import { Draft } from './draft.ts';
import { FailureStates } from './failure-states.ts';
import { rerouteTogether } from './lp/reroute.ts';
import { shortenPaths } from './shorten-paths.ts';
import { shortenRoutes } from './shorten-routes.ts';

/** What an attempt may change. Each also lets the shorter leg of a pair work. */
interface Scope {
  paths: boolean;
  routes: 'all' | 'unprotected' | 'none';
}

/** A plugin may object to any change, so each attempt that fails is followed by a smaller one. */
const SCOPES: Scope[] = [
  { paths: true, routes: 'all' },
  { paths: false, routes: 'all' },
  { paths: false, routes: 'unprotected' },
  { paths: true, routes: 'none' },
  { paths: false, routes: 'none' },
];

/** The share of the time that an attempt may take. The rest is for the verifier, the plugins and smaller attempts. */
const ATTEMPT_SHARE = 0.8;
/** The share of an attempt's time left that one LP may take, with its rounding. */
const LP_SHARE = 0.85;
/** Shorter grooming paths change which routes are best, and other routes leave room for shorter paths. */
const MOST_ROUNDS = 3;
/** The LP is solved again only if shorter grooming paths have saved this share of the traffic-km since. */
const WORTH_ANOTHER_LP = 0.002;

/** Shortens the best plan's grooming paths and routes, and joins split routes, on the hardware that it has. */
export const polish: Method = {
  name: 'polish',
  async run(context) {
    const { network } = context;
    const start = context.incumbent();
    if (!start) return;
    // Under restoration, a grooming path's way over the fibres was chosen for the failures that it shares.
    const scopes = SCOPES.filter(({ paths }) => !paths || !hasRestoration(network)).filter(
      ({ routes }) => routes !== 'unprotected' || hasProtection(network),
    );
    for (const scope of scopes) {
      const solution = polished(
        within(context, ATTEMPT_SHARE * context.remaining()),
        withChannels(network, start),
        scope,
      );
      if (scope.paths && breaksScenarios(network, solution)) continue;
      const verdict = await context.submit(solution);
      if (verdict.accepted && !exceeds(verdict.cost, start.cost, NOISE)) return;
      if (context.remaining() <= 0) return;
    }
  },
};

/** Grooming paths move for the base traffic, which knows nothing of the scenarios' routes on them. */
function breaksScenarios(network: Network, solution: Solution): boolean {
  if (network.scenarios.length === 0) return false;
  return verify(network.instance, planOf(network, solution), { ignoreChannels: true }).faults.length > 0;
}

/** One traffic matrix after the other, each in its share of the time. */
function polished(context: MethodContext, start: Solution, scope: Scope): Solution {
  const matrices = matricesOf(context.network);
  const share = (m: number): MethodContext => ({
    ...within(context, context.remaining() / (matrices.length - m)),
    network: matrices[m],
  });
  const base = polishedMatrix(share(0), start, scope);
  const scenarios = start.scenarios?.map(({ routes, restoration }, s): MatrixRouting => {
    const done = polishedMatrix(share(s + 1), { ...base, routes, restoration }, { ...scope, paths: false });
    return { routes: done.routes, restoration: done.restoration };
  });
  return { ...base, scenarios };
}

function polishedMatrix(context: MethodContext, start: Solution, scope: Scope): Solution {
  const { network, shouldStop } = context;
  const draft = new Draft(network, start, context.allowsPath);
  const demands = demandsIn(network, scope);
  if (hasRestoration(network)) {
    // The LP knows no failure states, so routes move one by one.
    const states = new FailureStates(draft, start.restoration);
    for (let round = 0; round < MOST_ROUNDS; round++) shortenRoutes(draft, demands, shouldStop, states);
    return { ...draft.solution(), restoration: states.restoration() };
  }
  const hasTurns = demands.some((k) => isDiversified(network.demands[k]));
  for (let round = 0; round < MOST_ROUNDS && !shouldStop(); round++) {
    const before = draft.trafficKm();
    const moves = scope.paths ? shortenPaths(draft, shouldStop) : 0;
    const needsLp = round === 0 || hasTurns || draft.trafficKm() < before * (1 - WORTH_ANOTHER_LP);
    if (needsLp) rerouteTogether(within(context, LP_SHARE * context.remaining()), draft, demands, round);
    else if (moves === 0) break;
    shortenRoutes(draft, demands, shouldStop);
  }
  return draft.solution();
}

/** In an order in which those of one layer and first end follow one another, and so share their shortest paths. */
function demandsIn(network: Network, { routes }: Scope): number[] {
  const { demands, layers } = network;
  if (routes === 'none') return [];
  // The slots that are free in a failure are not known.
  const mayHaveChannels = !hasRestoration(network);
  return [...demands.keys()]
    .filter((k) => routes === 'all' || !isProtected(demands[k]))
    .filter((k) => mayHaveChannels || layers[demands[k].layer].channels === undefined)
    .sort((a, b) => demands[a].layer - demands[b].layer || demands[a].from - demands[b].from);
}

/** A solution with the channels of its plan, in every state. */
function withChannels(network: Network, { solution, plan = { format: 'plynet-plan/1' } }: Incumbent): Solution {
  // A solution has its scenarios in the order of the instance, whatever that of the plan.
  const scenarios = network.scenarios.flatMap(({ id }) => plan.scenarios?.find((other) => other.id === id) ?? []);
  const named = everyRoute({ ...plan, scenarios });
  const namedOf = new Map(everyRoute(solution).map((route, r) => [route, named[r]]));
  const groomingPaths = solution.groomingPaths.map((path, q) => ({
    ...path,
    channels: plan.groomingPaths?.[q].channels,
  }));
  return mapEveryRoute({ ...solution, groomingPaths }, (route: IndexedRoute) => {
    const { channels, backupChannels } = namedOf.get(route) ?? {};
    return { ...route, channels, backupChannels };
  });
}
