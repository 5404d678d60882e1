import { roundUp } from '@plynet/tolerances';
import type { Demand, Network } from '../network.ts';
import { exposures } from './exposure.ts';
import { carriedAmount, hasProtection, hasRestoration, isRestored, survivingAmount } from './protection.ts';

/** Traffic that the hardware of every plan has room for, all at once. A bound may rely on each state alone. */
export interface State {
  /** The scenario whose amounts it has; none for the base traffic. */
  scenario?: number;
  /** The failure that is down, if any. */
  failure?: number;
  /** The least of a demand that takes capacity on what is left, in containers of its layer. */
  amountOf(demand: number): number;
  /** The share of a hop that the routes of a layer may fill. */
  utilisationOf(layer: number): number;
}

/**
 * For the base traffic and then for each scenario: the state with nothing down and, where anything is protected, one
 * for each failure in their order.
 */
export function statesOf(network: Network): State[] {
  const { layers, failures } = network;
  const matrices = matricesOf(network);
  const exposed = matrices.some(hasProtection) ? exposures(network) : [];
  // Without restoration, what survives a failure is a part of the normal state.
  const inFailure = hasRestoration(network) ? 'utilisationInFailure' : 'utilisation';
  return matrices.flatMap((matrix, m): State[] => {
    const { demands } = matrix;
    const scenario = m === 0 ? undefined : m - 1;
    const normal: State = {
      scenario,
      amountOf: (k) => carriedAmount(demands[k]),
      utilisationOf: (l) => layers[l].utilisation,
    };
    const down = (failure: number): State => ({
      scenario,
      failure,
      amountOf: (k) => (exposed[k].includes(failure) ? 0 : dueInFailure(network, demands[k])),
      utilisationOf: (l) => layers[l][inFailure],
    });
    return hasProtection(matrix) ? [normal, ...[...failures.keys()].map(down)] : [normal];
  });
}

/** What must arrive of a demand in a failure that it must survive, rounded up where routes are whole. */
export function dueInFailure({ flow, layers }: Pick<Network, 'flow' | 'layers'>, demand: Demand): number {
  const isWhole = flow === 'integer' || layers[demand.layer].channels !== undefined;
  return isWhole && isRestored(demand) ? roundUp(survivingAmount(demand)) : survivingAmount(demand);
}

/** The network under each traffic matrix alone: the base traffic, then each scenario. */
export function matricesOf(network: Network): Network[] {
  const base = { ...network, scenarios: [] };
  const scenarios = network.scenarios.map(({ amounts }) => ({
    ...base,
    demands: network.demands.map((demand, k) => ({ ...demand, amount: amounts[k] })),
    // Existing routes bind the base traffic only, and routing cost is paid on it alone.
    links: network.links.map((link) => ({ ...link, routingCost: 0 })),
    existing: { groomingPaths: network.existing.groomingPaths, routes: [] },
  }));
  return [base, ...scenarios];
}

/** Whether a plan has more than one routing. */
export function hasStates(network: Network): boolean {
  return network.scenarios.length > 0 || hasRestoration(network);
}

/** Whether some routes may not fill their hops. */
export function hasHeadroom({ layers }: Pick<Network, 'layers'>): boolean {
  return layers.some(({ utilisation }) => utilisation < 1);
}

/** What one container of a route takes of a hop in a state: of a link where one is given, or of a grooming path. */
export function routeSize(network: Network, layer: number, link: number | undefined, isFailure: boolean): number {
  const { unit, utilisation, utilisationInFailure } = network.layers[layer];
  const size = link === undefined ? unit : network.links[link].size[layer];
  return size / (isFailure ? utilisationInFailure : utilisation);
}
