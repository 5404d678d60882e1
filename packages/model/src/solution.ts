import { byId, countOf, indexById } from './counts.ts';
import type { Network } from './network.ts';
import type { Hop, IndexedRoute, MatrixRouting, Routing } from './routing.ts';
import type { Plan, Route } from './schema.ts';

/** Counts by node or link, then by offer or card. */
export interface Hardware {
  nodeDesigns: number[][];
  cards: number[][];
  linkDesigns: number[][];
}

/** A plan on integer indices, without channels. */
export interface Solution extends Routing, Hardware {}

/** The routing of a plan whose ids all resolve. `areExisting` marks every grooming path as the instance's own. */
export function routingOf(
  network: Network,
  plan: Pick<Plan, 'groomingPaths' | 'routes' | 'restoration' | 'scenarios'>,
  areExisting = false,
): Routing {
  const { groomingPaths = [] } = plan;
  const [layers, nodes, demands] = [network.layers, network.nodes, network.demands].map(indexById);
  const hopIndex = indexById([...network.links, ...groomingPaths]);
  const hopsOf = (ids: string[]): Hop[] => ids.map((id) => hopIndex.get(id) as number);
  const kept = new Set(network.existing.groomingPaths.map((path) => path.id));
  const routesOf = (routes: Route[] = []): IndexedRoute[] =>
    routes.map((route) => ({
      demand: demands.get(route.demand) as number,
      amount: route.amount,
      hops: hopsOf(route.hops),
      backup: route.backup && hopsOf(route.backup),
    }));
  const matrixOf = ({ routes, restoration }: Pick<Plan, 'routes' | 'restoration'> = {}): MatrixRouting => ({
    routes: routesOf(routes),
    ...(restoration && {
      restoration: restoration.map((entry) => ({
        failure: network.failures.findIndex(({ kind, id }) => entry[kind] === id),
        routes: routesOf(entry.routes),
        dropped: (entry.dropped ?? []).map((id) => demands.get(id) as number),
      })),
    }),
  });
  const scenarios = byId(plan.scenarios);
  return {
    groomingPaths: groomingPaths.map((path) => ({
      id: areExisting || kept.has(path.id) ? path.id : undefined,
      layer: layers.get(path.layer) as number,
      from: nodes.get(path.ends[0]) as number,
      to: nodes.get(path.ends[1]) as number,
      containers: path.containers,
      hops: hopsOf(path.hops),
    })),
    ...matrixOf(plan),
    ...(scenarios.size > 0 && { scenarios: network.scenarios.map(({ id }) => matrixOf(scenarios.get(id))) }),
  };
}

/** A plan whose ids all resolve, on integer indices. */
export function solutionOf(network: Network, plan: Plan): Solution {
  const [nodes, links] = [byId(plan.nodes), byId(plan.links)];
  return {
    ...routingOf(network, plan),
    nodeDesigns: network.nodes.map(({ id, offers }) => offers.map((o) => countOf(nodes.get(id)?.designs, o.id))),
    cards: network.nodes.map(({ id }) => network.cards.map((card) => countOf(nodes.get(id)?.cards, card.id))),
    linkDesigns: network.links.map(({ id, offers }) => offers.map((o) => countOf(links.get(id)?.designs, o.id))),
  };
}
