import { localSearch } from '@plynet/local-search';
import { type MethodContext, type PathRule, within } from '@plynet/method';
import { runAlone } from '@plynet/method/host';
import { carriedAmount, compile, type Network, solutionOf, sum } from '@plynet/model';
import { Estimates } from './estimates.ts';
import { logicalLinks } from './logical-links.ts';
import { oneLayerInstance } from './one-layer.ts';
import type { Prices } from './prices.ts';
import type { Order, PlannedStage, Stage } from './stage.ts';
import { withFixedWays } from './ways.ts';

export interface Practice {
  prices: Prices;
  /** Whether protection avoids the risks that logical links share, whose ways are then fixed beforehand. */
  knowsRisks: boolean;
}

export interface TopDown {
  /** From the top. A layer for which no plan was found is left out. */
  stages: PlannedStage[];
  /** What the top layer's plan, and the demands of the other layers, were expected to cost. */
  estimatedCost: number;
}

/** The share of the time that is left: for a layer that leaves others to be planned, and for one that does not. */
const SHARE = { upper: 0.65, last: 0.9 };
/** A search may take this many moves for each order, at most. */
const MOVES_FOR_AN_ORDER = 4000;

/** Plans each layer by itself, and hands the containers of its logical links down as demands. */
export async function planTopDown(context: MethodContext, practice: Practice): Promise<TopDown> {
  const { network } = context;
  const estimates = new Estimates(network, practice.prices, context.allowsPath);
  const isKept = new Set(network.existing.routes.map((route) => route.demand));
  const hasTraffic = (amount: number, k: number): boolean =>
    amount > 0 || network.scenarios.some(({ amounts }) => amounts[k] > 0);
  const demands = network.demands.flatMap((demand, k): Order[] =>
    hasTraffic(demand.amount, k) && !isKept.has(k) ? [{ ...demand, origin: k }] : [],
  );
  const handedDown: Order[] = [];
  const result: TopDown = { stages: [], estimatedCost: 0 };
  for (const layer of network.topDown) {
    const [own, containers] = [demands, handedDown].map((orders) => orders.filter((order) => order.layer === layer));
    // Flat grooming paths run on links only, so they cannot be planned with the layer's own demands.
    for (const orders of network.flat ? [own, containers] : [[...own, ...containers]]) {
      if (orders.length === 0) continue;
      const offered = network.flat && orders === containers ? [] : logicalLinks(network, layer, orders, estimates);
      const logical = practice.knowsRisks
        ? withFixedWays(network, offered, practice.prices, context.allowsPath)
        : offered;
      const stage = { layer, orders, logical, physical: physicalLinks(network, layer, network.flat && orders === own) };
      const time = within(context, context.remaining() * shareOf(stage, demands));
      const planned = await planStage(context, time, stage, practice);
      if (!planned) continue;
      result.stages.push(planned);
      result.estimatedCost += result.stages.length === 1 ? planned.cost : estimateOf(orders, estimates);
      for (const [i, link] of logical.entries()) {
        const [amount] = planned.solution.linkDesigns[stage.physical.length + i];
        if (amount === 0 || link.existing || link.way) continue;
        const { maxKm, maxHops } = network.layers[link.layer];
        handedDown.push({ ...link, amount, protection: 'none', restore: 1, maxKm, maxHops, origin: link });
      }
    }
  }
  return result;
}

function shareOf({ layer, logical }: Stage, demands: Order[]): number {
  const handsDown = logical.some(({ way, existing }) => !way && !existing);
  return handsDown || demands.some((demand) => demand.layer !== layer) ? SHARE.upper : SHARE.last;
}

/** What the instance's own demands among the orders are expected to cost. */
function estimateOf(orders: Order[], estimates: Estimates): number {
  const priceOf = ({ layer, from, to }: Order): number => estimates.from(layer, from).get(to)?.cost ?? 0;
  const demands = orders.filter(({ origin }) => typeof origin === 'number');
  return sum(demands.map((order) => carriedAmount(order) * priceOf(order)));
}

function physicalLinks({ links, nodes }: Network, layer: number, onAnyNode: boolean): number[] {
  return [...links.keys()].filter((e) => {
    const { supports, from, to } = links[e];
    return supports[layer] && (onAnyNode || (nodes[from].supports[layer] && nodes[to].supports[layer]));
  });
}

/** The search stops with `time`, but not before it has a plan. */
async function planStage(
  context: MethodContext,
  time: MethodContext,
  stage: Stage,
  { prices, knowsRisks }: Practice,
): Promise<(PlannedStage & { cost: number }) | undefined> {
  const network = compile(oneLayerInstance(context.network, stage, prices, knowsRisks));
  const patience = within(context, context.remaining() * 0.85);
  let hasPlan = false;
  const isSmall = stage.orders.length * MOVES_FOR_AN_ORDER < 20_000 * time.remaining();
  const { plan } = await runAlone(localSearch, network, {
    backends: context.backends,
    seed: context.seed,
    iterations: context.iterations ?? (isSmall ? stage.orders.length * MOVES_FOR_AN_ORDER : undefined),
    allowsPath: ruleOf(context, stage),
    remaining: time.remaining,
    shouldStop: () => (hasPlan ? time : patience).shouldStop(),
    onReport: (_report, { plan }) => {
      hasPlan = plan !== undefined;
    },
  });
  return (
    plan && {
      ...stage,
      solution: solutionOf(network, plan),
      cost: plan.cost,
      isOneWay: network.directions.capacityEachWay,
    }
  );
}

/** The plugins' rule for the paths of a stage that run on links alone. */
function ruleOf({ allowsPath }: MethodContext, { layer, orders, physical }: Stage): PathRule | undefined {
  if (!allowsPath) return undefined;
  return (_layer, k, walk) => {
    if (walk.links.some((hop) => hop >= physical.length)) return true;
    const { origin } = orders[k];
    return allowsPath(layer, typeof origin === 'number' ? origin : -1, {
      ...walk,
      links: walk.links.map((hop) => physical[hop]),
    });
  };
}
