import type { Network, State } from '@plynet/model';

/** The capacity that a demand takes in a state, in the base unit. */
export function volumeIn({ demands, layers }: Network, state: State, demand: number): number {
  const { layer } = demands[demand];
  return (state.amountOf(demand) * layers[layer].unit) / state.utilisationOf(layer);
}
