import { costOf, type Solution } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { anneal } from './anneal.ts';
import { Backbone, type Metered, type Setting } from './backbone.ts';
import { COOLING, EFFORT, LAST_RESORT, METRICS } from './parameters.ts';
import { withoutGoverned } from './traffic.ts';

/** Metrics that are all alike, on the hops that have capacity. */
export function evenMetrics({ linkDesigns, groomingPaths }: Solution): number[] {
  const hasCapacity = [
    ...linkDesigns.map((counts) => counts.some((count) => count > 0)),
    ...groomingPaths.map(() => true),
  ];
  return hasCapacity.map((has) => (has ? METRICS.first : LAST_RESORT));
}

/** A solution with metrics, and with the capacity that they lack. Its routes stay. Nothing where limits forbid that. */
export function repaired(
  setting: Setting,
  solution: Solution,
  known: number[] | undefined,
  seconds: number,
): Metered<Solution> | undefined {
  const isSmall = (metric: number): boolean => metric === LAST_RESORT || metric <= METRICS.mostTakenOver;
  const starts = [evenMetrics(solution), ...(known?.every(isSmall) ? [known] : [])]
    .map((metrics) => new Backbone(setting, { routing: solution, metrics }))
    .filter((backbone) => backbone.isConnected);
  const backbone = starts.sort((a, b) => a.energy - b.energy)[0];
  if (!backbone) return undefined;
  Array.from(
    anneal(backbone, {
      moves: EFFORT.leastMoves + EFFORT.repairMoves * backbone.forwarding.hops.length,
      seconds: Math.min(EFFORT.mostRepairSeconds, EFFORT.repairShare * seconds),
      from: COOLING.repairPoint,
    }),
  );
  return backbone.sizing.isWithinLimits ? backbone.result() : undefined;
}

/** Ever cheaper solutions with other hops and metrics, and nothing in between. */
export function* improved(
  setting: Setting,
  start: Metered<Solution>,
  seconds: number,
): Generator<Metered<Solution> | undefined> {
  const end = performance.now() + 1000 * (seconds * (1 - EFFORT.reserveShare) - EFFORT.reserveSeconds);
  const remaining = (): number => (end - performance.now()) / 1000;
  let best = start;
  let secondsToFinish = 0;
  for (let round = 0, idle = 0; idle < EFFORT.patience && remaining() > secondsToFinish; round++, idle++) {
    const backbone = new Backbone(setting, { ...best, routing: withoutGoverned(best.routing, setting.scope) });
    if (!backbone.isConnected) return;
    const share = round === 0 ? EFFORT.firstShare : 1;
    const moves = EFFORT.leastMoves + share * EFFORT.annealMoves * backbone.forwarding.hops.length ** 2;
    yield* anneal(backbone, { moves, seconds: share * (remaining() - secondsToFinish), from: 0 });
    const annealed = performance.now();
    const found = backbone.sizing.isWithinLimits ? withRoutes(setting, backbone) : undefined;
    // Its review takes about as long again.
    secondsToFinish = (2 * (performance.now() - annealed)) / 1000;
    if (!found || costOf(setting.network, found.routing) >= costOf(setting.network, best.routing) * (1 - NOISE))
      continue;
    best = found;
    idle = -1;
    yield best;
  }
}

/** A plan also needs routes that obey the instance. They mostly fit into the room that forwarding takes. */
function withRoutes(setting: Setting, backbone: Backbone): Metered<Solution> | undefined {
  const linkCount = setting.network.links.length;
  const { routing: own, metrics } = backbone.result();
  const routed = backbone.sizing.completed(own);
  if (!routed) return undefined;
  // Both sets of grooming paths go in, and those that run alike become one again.
  const shift = routed.groomingPaths.length;
  const shifted = own.groomingPaths.map((path) => ({
    ...path,
    hops: path.hops.map((hop) => (hop < linkCount ? hop : hop + shift)),
  }));
  const both = new Backbone(setting, {
    routing: { ...routed, groomingPaths: [...routed.groomingPaths, ...shifted] },
    metrics: metrics.toSpliced(linkCount, 0, ...routed.groomingPaths.map(() => LAST_RESORT)),
  });
  return both.isConnected && both.sizing.isWithinLimits ? both.result() : undefined;
}
