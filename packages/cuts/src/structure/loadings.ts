import { type Demand, dueInFailure, hasHeadroom, isRestored, matricesOf, type Network, sum } from '@plynet/model';

/**
 * The traffic that every plan has room for, as networks without scenarios whose routes may fill their hops: the base
 * traffic first, then each scenario that no other matrix covers, the heaviest first. They serve bounds on capacity.
 * Switching limits know no utilisation, and must not be read from them.
 */
export function loadingsOf(network: Network): Network[] {
  if (network.scenarios.length === 0 && !hasHeadroom(network)) return [network];
  const [base, ...scenarios] = matricesOf(network).map(withoutHeadroom);
  const kept = [base];
  for (const scenario of scenarios.sort((a, b) => volumeOf(b) - volumeOf(a))) {
    const covers = ({ demands }: Network): boolean =>
      demands.every(({ amount }, k) => amount >= scenario.demands[k].amount);
    if (!kept.some(covers)) kept.push(scenario);
  }
  return kept;
}

/** The base traffic with each demand at its largest. No plan need carry that: it says which demands there are. */
export function peakOf(network: Network): Network {
  const { demands, scenarios } = network;
  if (scenarios.length === 0) return network;
  const peak = (demand: Demand, k: number): Demand => ({
    ...demand,
    amount: scenarios.reduce((most, { amounts }) => Math.max(most, amounts[k]), demand.amount),
  });
  return { ...network, scenarios: [], demands: demands.map(peak) };
}

/** All traffic in the base unit, without backups. */
export function volumeOf({ demands, layers }: Network): number {
  return sum(demands.map(({ amount, layer }) => amount * layers[layer].unit));
}

/** Each demand grows by its headroom. Containers keep their size, and a failure gives the headroom back. */
function withoutHeadroom(network: Network): Network {
  if (!hasHeadroom(network)) return network;
  const layers = network.layers.map((layer) => ({
    ...layer,
    channels: undefined,
    utilisation: 1,
    utilisationInFailure: layer.utilisationInFailure / layer.utilisation,
  }));
  // The grown amounts are not whole, so what is due in a failure is rounded before, and not again.
  const demands = network.demands.map((demand) => ({
    ...demand,
    amount: demand.amount / network.layers[demand.layer].utilisation,
    restore: isRestored(demand) && demand.amount > 0 ? dueInFailure(network, demand) / demand.amount : demand.restore,
  }));
  return { ...network, flow: 'fractional', layers, demands };
}
