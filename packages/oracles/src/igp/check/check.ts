import { countOf, type Instance, type Plan, type Route } from '@plynet/model';
import { exceeds } from '@plynet/tolerances';
import { topLayer } from '../top-layer.ts';
import { failuresOf, hopsOf, isHit, type StatedFailure, type StatedHop, waysLeft } from './hops.ts';
import { type Interface, Routers } from './routers.ts';

const MOST_METRIC = 65_535;
const MOST_OBJECTIONS = 200;

type Demand = Instance['demands'][number];

type HopInterface = Interface & { hop: StatedHop; side: number };

/** What is the same in every state. */
interface Subject {
  instance: Instance;
  plan: Plan;
  layer: Instance['layers'][number];
  hops: Map<string, StatedHop>;
  /** Of the hops that routers can forward over. */
  metrics: Map<StatedHop, number>;
  governed: Set<Demand>;
  demands: Map<string, Demand>;
}

interface State extends Pick<Plan, 'routes' | 'restoration'> {
  amounts?: Record<string, number>;
  failure?: StatedFailure;
}

const quoted = (id: string): string => JSON.stringify(id);
const figure = (value: number): number => Number(value.toPrecision(7));

/** What forwarding by a plan's metrics puts on its hops. */
export interface ForwardedTraffic {
  metrics: Map<string, number>;
  /** The demands that it holds. */
  demands: Set<string>;
  /** By hop: the volume along it and against it. */
  volumesIn(scenario?: string, failure?: Pick<StatedFailure, 'kind' | 'id'>): Map<string, number[]>;
}

/** Nothing where the plan has no metrics, or wrong ones. */
export function forwardedTraffic(instance: Instance, plan: Plan): ForwardedTraffic | undefined {
  if (!plan.annotations?.igp) return undefined;
  const stated = instance.layers.find(
    ({ id }) => id === (plan.annotations?.igp as { layer?: unknown } | undefined)?.layer,
  );
  const { subject, faults } = subjectOf(instance, plan, topLayer(instance, stated?.id));
  if (faults.length > 0) return undefined;
  const failures = failuresOf(instance);
  return {
    metrics: new Map([...subject.metrics].map(([{ id }, metric]) => [id, metric])),
    demands: new Set([...subject.governed].map(({ id }) => id)),
    volumesIn(scenario, down) {
      const { amounts } = instance.scenarios?.find(({ id }) => id === scenario) ?? {};
      const failure = failures.find(({ kind, id }) => kind === down?.kind && id === down.id);
      const volumes = new Map<string, number[]>();
      for (const { hop, side, sent } of simulate(subject, { amounts, failure }).interfaces) {
        volumes.set(hop.id, (volumes.get(hop.id) ?? [0, 0]).with(side, sent * hop.sizeOf(subject.layer.id)));
      }
      return volumes;
    },
  };
}

/** Simulates forwarding by a plan's stated metrics in every state. The plan must pass the verifier. */
export function objectionsTo(instance: Instance, plan: Plan, layer: number): string[] {
  const { subject, faults } = subjectOf(instance, plan, layer);
  if (faults.length > 0) return faults;
  const isRestoring = [...subject.governed].some(({ protection }) => protection === 'restoration');
  const matrices = [
    { names: [], routes: plan.routes, restoration: plan.restoration },
    ...(instance.scenarios ?? []).map(({ id, amounts }) => ({
      ...plan.scenarios?.find((scenario) => scenario.id === id),
      names: [`scenario ${quoted(id)}`],
      amounts,
    })),
  ];
  for (const { names, ...matrix } of matrices) {
    for (const failure of [undefined, ...(isRestoring ? failuresOf(instance) : [])]) {
      const state = [...names, failure ? `${failure.kind} ${quoted(failure.id)} down` : 'nothing down'].join(', ');
      for (const fault of faultsIn(subject, { ...matrix, failure })) faults.push(`${state}: ${fault}`);
      if (faults.length >= MOST_OBJECTIONS) return faults;
    }
  }
  return faults;
}

function subjectOf(instance: Instance, plan: Plan, layerIndex: number): { subject: Subject; faults: string[] } {
  const layer = instance.layers[layerIndex];
  const hops = hopsOf(instance, plan);
  const { metrics, faults } = statedMetrics(instance, plan, layer.id, hops);
  const own = instance.demands.filter((demand) => demand.layer === layer.id);
  const restored = own.filter(({ protection }) => protection === 'restoration');
  const governed = new Set(
    restored.length > 0 ? restored : own.filter(({ protection = 'none' }) => protection === 'none'),
  );
  const demands = new Map(instance.demands.map((demand) => [demand.id, demand]));
  return { subject: { instance, plan, layer, hops, metrics, governed, demands }, faults };
}

function statedMetrics(
  { nodes, grooming }: Instance,
  plan: Plan,
  layer: string,
  hops: Subject['hops'],
): Pick<Subject, 'metrics'> & { faults: string[] } {
  const metrics = new Map<StatedHop, number>();
  const stated = (plan.annotations?.igp as { metrics?: unknown } | null | undefined)?.metrics;
  if (typeof stated !== 'object' || stated === null || Array.isArray(stated)) {
    return { metrics, faults: ['the plan states no metrics: annotations.igp.metrics must give one for each hop'] };
  }
  const byId = new Map(Object.entries(stated));
  const faults = [...byId.keys()].filter((id) => !hops.has(id)).map((id) => `metrics: unknown hop ${quoted(id)}`);
  const routers = new Set(
    nodes.filter((node) => grooming === 'flat' || node.layers.includes(layer)).map(({ id }) => id),
  );
  for (const hop of hops.values()) {
    if (!hop.carries(layer) || hop.capacity === 0 || !hop.ends.every((end) => routers.has(end))) continue;
    const metric = byId.get(hop.id);
    if (Number.isInteger(metric) && metric >= 1 && metric <= MOST_METRIC) metrics.set(hop, metric);
    else if (metric === undefined) faults.push(`${hop.name} has no metric`);
    else
      faults.push(
        `${hop.name} has the metric ${JSON.stringify(metric)}, and needs a whole one from 1 to ${MOST_METRIC}`,
      );
  }
  return { metrics, faults };
}

function simulate(subject: Subject, state: State): { interfaces: HopInterface[]; stranded: string[] } {
  const { instance, metrics } = subject;
  const interfaces: HopInterface[] = [];
  for (const [hop, metric] of metrics) {
    for (const side of isHit(hop, state.failure) ? [] : instance.direction === 'directed' ? [0] : [0, 1]) {
      interfaces.push({ from: hop.ends[side], to: hop.ends[1 - side], metric, sent: 0, hop, side });
    }
  }
  const routers = new Routers(interfaces);
  const stranded = [...trafficIn(subject, state)].flatMap(([destination, amounts]) =>
    routers.send(destination, amounts).map((source) => `${quoted(source)} has no way to ${quoted(destination)}`),
  );
  return { interfaces, stranded };
}

function* faultsIn(subject: Subject, state: State): Generator<string> {
  const { layer } = subject;
  const { interfaces, stranded } = simulate(subject, state);
  yield* stranded;
  const taken = takenByOthers(subject, state);
  const utilisation = utilisationOf(layer, state);
  for (const { hop, side, from, sent } of interfaces) {
    const others = taken.get(hop)?.[side] ?? 0;
    const volume = sent * hop.sizeOf(layer.id);
    if (!exceeds(volume / utilisation + others, hop.capacity)) continue;
    const room = Math.max(0, hop.capacity - others) * utilisation;
    yield `shortest paths put ${figure(volume)} on ${hop.name} from ${quoted(from)}, which may take ${figure(room)}`;
  }
}

/** By destination and source. */
function trafficIn({ instance, governed }: Subject, { amounts, failure }: State): Map<string, Map<string, number>> {
  const traffic = new Map<string, Map<string, number>>();
  const hasWay = failure && waysLeft(instance, failure);
  const isOneWay = (instance.direction ?? 'undirected') !== 'undirected';
  for (const { id, ends, amount: base, protection, restore = Number(protection === 'restoration') } of governed) {
    const amount = countOf(amounts, id, base) * (hasWay ? restore * Number(hasWay(...ends)) : 1);
    for (const [from, to] of amount === 0 ? [] : isOneWay ? [ends] : [ends, ends.toReversed()]) {
      const sources = traffic.get(to) ?? new Map<string, number>();
      traffic.set(to, sources.set(from, (sources.get(from) ?? 0) + amount));
    }
  }
  return traffic;
}

/** By hop and direction: the room that grooming paths take, and the routes of the demands that keep them. */
function takenByOthers({ instance, plan, hops, governed, demands }: Subject, state: State): Map<StatedHop, number[]> {
  const taken = new Map<StatedHop, number[]>();
  const carry = (layer: string, from: string, ids: string[], count: number, isOneWay: boolean): void => {
    let at = from;
    for (const hop of ids.flatMap((id) => hops.get(id) ?? [])) {
      const along = Number(hop.ends[0] !== at);
      const sides = taken.get(hop) ?? [0, 0];
      for (const side of isOneWay ? [along] : [0, 1]) sides[side] += count * hop.sizeOf(layer);
      taken.set(hop, sides);
      at = hop.ends[1 - along];
    }
  };
  for (const path of plan.groomingPaths ?? []) carry(path.layer, path.ends[0], path.hops, path.containers, false);

  const { failure } = state;
  const entry = failure && state.restoration?.find((other) => other[failure.kind] === failure.id);
  const moved = new Set([...(entry?.dropped ?? []), ...(entry?.routes ?? []).map(({ demand }) => demand)]);
  const stays = (route: Route): boolean =>
    demands.get(route.demand)?.protection !== 'restoration' ||
    !(moved.has(route.demand) || route.hops.some((id) => isHit(hops.get(id) as StatedHop, failure)));
  const isOther = (route: Route): boolean => !governed.has(demands.get(route.demand) as Demand);
  for (const route of [
    ...(state.routes ?? []).filter(isOther).filter(stays),
    ...(entry?.routes ?? []).filter(isOther),
  ]) {
    const { layer, ends } = demands.get(route.demand) as Demand;
    const count = route.amount / utilisationOf(instance.layers.find(({ id }) => id === layer) ?? {}, state);
    for (const leg of [route.hops, route.backup ?? []])
      carry(layer, ends[0], leg, count, instance.direction === 'bidirected');
  }
  return taken;
}

function utilisationOf(layer: { utilisation?: number; utilisationInFailure?: number }, { failure }: State): number {
  return (failure && layer.utilisationInFailure) ?? layer.utilisation ?? 1;
}
