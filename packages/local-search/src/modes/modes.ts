import type { Network } from '@plynet/model';

/**
 * The layers that could take the place of `server` under `client`. The modes of a transponder are layers that run on
 * links alone and carry the same client. A layer that others can carry has no such alternative.
 */
export function modesOf({ layers }: Network, client: number, server: number): number[] {
  const runsOnLinks = (layer: number): boolean => layers[layer].carriers.length === 0;
  return runsOnLinks(server) ? layers[client].carriers.filter(runsOnLinks) : [server];
}

export function hasReach({ layers }: Network, layer: number): boolean {
  const { carriers, maxKm, maxHops } = layers[layer];
  return carriers.length === 0 && Math.min(maxKm, maxHops) < Infinity;
}

/** Whether a client's containers differ by the pair that they join: in their mode, or in whether one reaches. */
export function dependsOnPair(network: Network, modes: number[]): boolean {
  return modes.length > 1 || hasReach(network, modes[0]);
}

/** For each layer that has several modes to choose from, those modes. */
export function modeChoices(network: Network): number[][] {
  const choices = network.layers.map(({ carriers }) => carriers.filter((l) => network.layers[l].carriers.length === 0));
  return choices.filter((modes) => modes.length > 1);
}
