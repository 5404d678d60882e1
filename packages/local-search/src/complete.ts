import type { MethodContext } from '@plynet/method';
import { type Hardware, loadsOf, type Network, Random, type Routing, type Solution, walker } from '@plynet/model';
import { annealerFor } from './annealers.ts';
import { CONSTRUCTION } from './parameters.ts';
import { Layout } from './state/layout.ts';

/**
 * The cheapest hardware found for a routing as it stands, complete or not, or undefined where it exceeds a limit.
 * Each link's designs and each node's cards and designs are exact; the choice between them is by local search.
 */
export function cheapestHardware(network: Network, routing: Routing): Hardware | undefined {
  const { carriers, equipment, energy } = new Layout({ ...network, demands: [] });
  const { forward, backward } = loadsOf(network, routing, true);
  const walk = walker(network, routing);
  const paths = routing.groomingPaths.map((path) => ({ ...path, count: path.containers, isRoute: false }));
  for (const { demand, amount, hops, backup } of routing.routes) {
    for (const leg of backup ? [hops, backup] : [hops]) {
      paths.push({ ...network.demands[demand], containers: 0, hops: leg, count: amount, isRoute: true });
    }
  }
  const meters = network.nodes.some(({ switching }) => switching === 'flow' || switching === 'paths');
  for (const { layer, from, hops, count, isRoute } of paths) {
    for (const hop of hops) if (hop < carriers.linkCount) equipment.takeSlots(hop, layer, count);
    if (!meters) continue;
    const { own, nodes } = walk(from, hops);
    equipment.meter('paths', own, count);
    if (isRoute) equipment.meter('flow', nodes, count * network.layers[layer].unit);
  }
  for (const e of network.links.keys()) {
    carriers.load[2 * e] = forward[e];
    carriers.load[2 * e + 1] = backward[e];
    equipment.update(e);
  }
  equipment.chooseRules();
  return energy.totals.broken === 0 ? equipment.hardware() : undefined;
}

/**
 * A whole solution from a part of one. The given routes stay, the missing amounts are routed greedily with the given
 * containers as paid for, and containers that stay empty are dropped. Only where that exceeds a limit are routes moved.
 */
export function completeRouting(context: MethodContext, partial: Routing): Solution | undefined {
  const annealer = annealerFor(context.network, new Random(context.seed), context.allowsPath, context.oracleCuts());
  if (!annealer.start(partial, () => context.shouldStop())) return undefined;
  const length = annealer.commodityCount;
  const moves = length > 0 ? CONSTRUCTION.repairMoves + CONSTRUCTION.repairMovesEach * length : 0;
  for (let move = 0; move < moves && !annealer.best && !context.shouldStop(); move++) {
    if (move % CONSTRUCTION.repairBatch === 0) annealer.cool(CONSTRUCTION.repairPoint);
    annealer.step();
  }
  return annealer.best?.solution();
}
