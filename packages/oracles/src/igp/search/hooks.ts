import {
  type Network,
  type Plan,
  type PluginTools,
  planOf,
  Random,
  type Solution,
  solutionOf,
  walker,
} from '@plynet/model';
import type { Metered, Setting } from './backbone.ts';
import { LAST_RESORT } from './parameters.ts';
import { evenMetrics, improved, repaired } from './search.ts';
import { scopeOf } from './traffic.ts';

type Stated = Record<string, unknown>;

/** The plan with the metrics of the run's best plan, on the hops that run alike or at least join the same nodes. */
export function withMetricsOf(network: Network, layer: number, plan: Plan, best: Plan): Plan {
  const [own, other] = [plan, best].map((each) => {
    const solution = solutionOf(network, each);
    const walk = walker(network, solution);
    const keys = solution.groomingPaths.map((path) => {
      const ends = `${path.layer} ${[path.from, path.to].sort()}`;
      return [`${ends} ${walk(path.from, path.hops).links.sort()}`, ends];
    });
    return { solution, keys: [...network.links.map((_, e) => [String(e)]), ...keys] };
  });
  const known = metricsOf(network, best);
  const byKey = new Map(other.keys.flatMap((keys, hop) => keys.map((key) => [key, known[hop]])));
  const metrics = evenMetrics(own.solution).map(
    (even, hop) => own.keys[hop].map((key) => byKey.get(key)).find((metric) => metric !== undefined) ?? even,
  );
  return annotated(network, layer, plan, metrics);
}

export function repairPlan(network: Network, layer: number, plan: Plan, tools: PluginTools): Plan | undefined {
  const solution = solutionOf(network, plan);
  const known = plan.annotations?.igp ? metricsOf(network, plan) : undefined;
  const found = repaired(settingOf(network, layer, tools), solution, known, tools.seconds);
  return found && planWith(network, layer, found);
}

export function* improvePlan(
  network: Network,
  layer: number,
  plan: Plan,
  tools: PluginTools,
): Generator<Plan | undefined> {
  const start = { routing: solutionOf(network, plan), metrics: metricsOf(network, plan) };
  for (const found of improved(settingOf(network, layer, tools), start, tools.seconds)) {
    yield found && planWith(network, layer, found);
  }
}

function settingOf(network: Network, layer: number, tools: PluginTools): Setting {
  const { layers, demands, nodes, links } = network;
  return {
    network,
    scope: scopeOf(network, layer),
    random: new Random(tools.seed ?? 1),
    allowsPath: (l, demand, walk) =>
      tools.allowPath({
        layer: layers[l].id,
        demand: demands[demand]?.id,
        nodes: walk.nodes.map((v) => nodes[v].id),
        links: walk.links.map((e) => links[e].id),
        km: walk.km,
      }),
  };
}

/** By hop. One without a right metric is a last resort. */
function metricsOf({ links }: Network, { annotations, groomingPaths = [] }: Plan): number[] {
  const stated = new Map(Object.entries((annotations?.igp as { metrics?: Stated } | undefined)?.metrics ?? {}));
  return [...links, ...groomingPaths].map(({ id }) => {
    const metric = stated.get(id);
    return Number.isInteger(metric) && Number(metric) >= 1 ? Math.min(Number(metric), LAST_RESORT) : LAST_RESORT;
  });
}

function planWith(network: Network, layer: number, { routing, metrics }: Metered<Solution>): Plan {
  return annotated(network, layer, planOf(network, routing), metrics);
}

function annotated({ links, layers }: Network, layer: number, plan: Plan, byHop: number[]): Plan {
  const equipped = new Set(plan.links?.map(({ id }) => id));
  const servers = layers[layer].carriers.map((l) => layers[l].id);
  const hops = [
    ...links.map(({ id, supports }) => ({ id, carries: supports[layer] && equipped.has(id) })),
    ...(plan.groomingPaths ?? []).map((path) => ({ id: path.id, carries: servers.includes(path.layer) })),
  ];
  const metrics = Object.fromEntries(hops.flatMap(({ id, carries }, hop) => (carries ? [[id, byHop[hop]]] : [])));
  return { ...plan, annotations: { ...plan.annotations, igp: { layer: layers[layer].id, metrics } } };
}
