import { costOf } from './loads.ts';
import type { Network } from './network.ts';
import type { Hop, IndexedRoute, MatrixRouting } from './routing.ts';
import type { Plan, Route } from './schema.ts';
import type { Solution } from './solution.ts';

/** A solution in the user's ids. Grooming paths without containers and routes without an amount are left out. */
export function planOf(network: Network, solution: Solution): Plan & { cost: number } {
  const { nodes, links, layers, demands } = network;
  const hopIds = [...links.map((link) => link.id), ...groomingPathIds(network, solution)];
  const named = (hops: Hop[]): string[] => hops.map((hop) => hopIds[hop]);
  const counted = (items: { id: string }[], counts: number[]): Record<string, number> =>
    Object.fromEntries(items.flatMap(({ id }, i) => (counts[i] === 0 ? [] : [[id, counts[i]]])));
  const any = (counts: number[]): boolean => counts.some((count) => count !== 0);
  const routesOf = (routes: IndexedRoute[]): Route[] =>
    routes
      .filter((route) => route.amount !== 0)
      .sort((a, b) => a.demand - b.demand)
      .map(({ demand, amount, hops, backup, channels, backupChannels }) => ({
        demand: demands[demand].id,
        amount,
        hops: named(hops),
        ...(backup && { backup: named(backup) }),
        ...(channels && { channels }),
        ...(backupChannels && { backupChannels }),
      }));
  const matrixOf = ({ routes, restoration = [] }: MatrixRouting): Pick<Plan, 'routes' | 'restoration'> => {
    const entries = restoration
      .filter((entry) => entry.routes.length + entry.dropped.length > 0)
      .sort((a, b) => a.failure - b.failure)
      .map(({ failure, routes, dropped }) => ({
        [network.failures[failure].kind]: network.failures[failure].id,
        routes: routesOf(routes),
        ...(dropped.length > 0 && { dropped: dropped.map((k) => demands[k].id) }),
      }));
    return { routes: routesOf(routes), ...(entries.length > 0 && { restoration: entries }) };
  };
  return {
    format: 'plynet-plan/1',
    instance: network.instance.name ?? '',
    status: 'feasible',
    cost: costOf(network, solution),
    nodes: nodes.flatMap(({ id, offers }, v) => {
      const [designs, cards] = [solution.nodeDesigns[v], solution.cards[v]];
      if (!any(designs) && !any(cards)) return [];
      return { id, designs: counted(offers, designs), cards: counted(network.cards, cards) };
    }),
    links: links.flatMap(({ id, offers }, e) =>
      any(solution.linkDesigns[e]) ? { id, designs: counted(offers, solution.linkDesigns[e]) } : [],
    ),
    groomingPaths: solution.groomingPaths.flatMap(({ layer, from, to, containers, hops, channels }, q) => {
      if (containers === 0) return [];
      const ends: [string, string] = [nodes[from].id, nodes[to].id];
      const id = hopIds[links.length + q];
      return { id, layer: layers[layer].id, ends, containers, hops: named(hops), ...(channels && { channels }) };
    }),
    ...matrixOf(solution),
    ...(solution.scenarios?.length && {
      scenarios: solution.scenarios.map((matrix, s) => ({ id: network.scenarios[s].id, ...matrixOf(matrix) })),
    }),
  };
}

function groomingPathIds(network: Network, { groomingPaths }: Solution): string[] {
  const taken = new Set([...network.links, ...groomingPaths].map((item) => item.id));
  const serial = network.layers.map(() => 0);
  return groomingPaths.map(({ id, layer, containers }) => {
    if (id !== undefined || containers === 0) return id ?? '';
    let fresh: string;
    do fresh = `${network.layers[layer].id}-${++serial[layer]}`;
    while (taken.has(fresh));
    taken.add(fresh);
    return fresh;
  });
}
