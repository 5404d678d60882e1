import { cheapestLabels } from '@plynet/graph';
import type { PathRule } from '@plynet/method';
import { failuresHitting, headFrom, type Network, sum } from '@plynet/model';
import { exceeds, NOISE } from '@plynet/tolerances';
import { type Estimate, expectedLinks, runsOnLinks, walkOf } from './estimates.ts';
import type { Prices } from './prices.ts';
import type { LogicalLink } from './stage.ts';

/** A way so far, and how often it has shared a failure with the first way. */
interface Detour extends Estimate {
  shared: number;
}

/** What the optical side offers a planner who must protect traffic: each logical link on a fixed way, and on a diverse one. */
export function withFixedWays(
  network: Network,
  links: LogicalLink[],
  prices: Prices,
  allowsPath?: PathRule,
): LogicalLink[] {
  const linkPrices = network.layers.map((_, layer) => prices.ofContainers(layer));
  return links.flatMap((link): LogicalLink[] => {
    const { layer, estimate } = link;
    if (!estimate || !runsOnLinks(estimate)) return [link];
    const other = diverseWay(network, link, estimate, linkPrices[layer]);
    const isAllowed = other !== undefined && allowsPath?.(layer, -1, walkOf(other)) !== false;
    return (isAllowed ? [estimate, other] : [estimate]).map((way) => ({
      ...link,
      cost: way.cost,
      km: way.km,
      estimate: way,
      way: expectedLinks(way),
    }));
  });
}

/** The cheapest of the ways that share the fewest failures with the first, if it escapes any of them. */
function diverseWay(
  network: Network,
  { layer, from, to }: LogicalLink,
  first: Estimate,
  prices: number[],
): Estimate | undefined {
  const { nodes, links } = network;
  const { maxKm, maxHops } = network.layers[layer];
  const risks = failuresHitting(network, walkOf(first));
  const countShared = (failures: number[]): number => failures.filter((s) => risks.has(s)).length;
  // One shared failure weighs more than any way costs.
  const weight = 1 + sum(prices.filter(Number.isFinite));
  const start: Detour = { node: from, cost: 0, km: 0, hops: 0, shared: 0 };
  const ways = cheapestLabels(start, {
    stateOf: ({ node }) => node,
    costOf: ({ cost, shared }) => cost + weight * shared,
    extend(at, offer) {
      for (const e of at.hops < maxHops ? nodes[at.node].links : []) {
        const node = headFrom(network, links[e], at.node);
        const km = at.km + links[e].km;
        if (node < 0 || !nodes[node].supports[layer] || exceeds(km, maxKm, NOISE)) continue;
        const shared = at.shared + countShared(links[e].failures) + countShared(nodes[node].failures);
        offer({ node, cost: at.cost + prices[e], km, hops: at.hops + 1, shared, hop: e, previous: at });
      }
    },
  });
  for (const way of ways) {
    if (way.node !== to) continue;
    const hit = failuresHitting(network, walkOf(way));
    return [...risks].some((s) => !hit.has(s)) ? way : undefined;
  }
  return undefined;
}
