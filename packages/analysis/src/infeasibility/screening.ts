import type { Method } from '@plynet/method';
import type { Demand, Network } from '@plynet/model';
import { groupBy } from '../group.ts';
import { tooSmall } from './bottlenecks.ts';
import { protectionOutOfReach } from './protected-reach.ts';
import { isWithin, Reach } from './reach.ts';
import { mostCapacities } from './supply.ts';
import { figure, named, quoted } from './words.ts';

const MOST_REASONS = 12;

/** Proves, without a solver, the commonest kinds of infeasibility: a demand out of reach, and a node or site too small. */
export const screening: Method = {
  name: 'screening',
  async run({ network, shouldStop, reportInfeasible }) {
    const capacities = mostCapacities(network);
    let reasons = outOfReach(network, capacities, shouldStop);
    if (reasons.length === 0) reasons = protectionOutOfReach(network, capacities, shouldStop);
    if (reasons.length === 0) for (const reason of tooSmall(network, capacities)) reasons.push(reason);
    const rest = reasons.length > MOST_REASONS ? [`and ${reasons.length - MOST_REASONS} more such reasons`] : [];
    if (reasons.length > 0) reportInfeasible([...reasons.slice(0, MOST_REASONS), ...rest]);
  },
};

function outOfReach(network: Network, capacities: number[], shouldStop: () => boolean): string[] {
  const { nodes, layers } = network;
  const reach = new Reach(network, capacities);
  const reasons: string[] = [];
  const cutOff: { demand: Demand; end: number }[] = [];
  const reachedFrom = (layer: number, v: number): number =>
    reach.from(layer, v, true).km.filter((km) => km < Infinity).length;
  for (const demand of network.demands) {
    if (shouldStop()) break;
    const { id, layer, from, to, maxKm, maxHops, amount } = demand;
    const distances = reach.from(layer, from, true);
    if (amount === 0 || isWithin(distances, to, demand)) continue;
    const [km, hops] = [distances.km[to], distances.hops[to]];
    // Of two ends that cannot meet, the one that reaches less is the one that is cut off.
    if (km === Infinity) cutOff.push({ demand, end: reachedFrom(layer, from) < reachedFrom(layer, to) ? from : to });
    else if (hops > maxHops)
      reasons.push(`demand ${quoted(id)} is out of reach: it needs ${hops} hops, maxHops is ${maxHops}`);
    else reasons.push(`demand ${quoted(id)} is out of reach: it needs ${figure(km)} km, maxKm is ${maxKm}`);
  }
  const isolated = [...groupBy(cutOff, ({ demand, end }) => `${demand.layer} ${end}`).values()].map((group) => {
    const [{ demand, end }] = group;
    const limited = layers[demand.layer].carriers
      .map((c) => layers[c])
      .filter((layer) => Math.min(layer.maxKm, layer.maxHops) < Infinity);
    const limits = limited.length > 0 ? `, within the limits of ${named('layer', limited)}` : '';
    const demands = named(
      'demand',
      group.map((entry) => entry.demand),
    );
    const way = `no path of layer ${quoted(layers[demand.layer].id)} runs over links that can be given capacity${limits}`;
    return `node ${quoted(nodes[end].id)} is cut off for ${demands}: ${way}`;
  });
  return [...isolated, ...reasons];
}
