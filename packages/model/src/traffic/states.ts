import type { Network } from '../network.ts';
import { exposures } from './exposure.ts';
import { carriedAmount, hasProtection, survivingAmount } from './protection.ts';

/** Traffic that the hardware of every plan has room for, all at once. A bound may rely on each state alone. */
export interface State {
  /** The failure that is down, if any. */
  failure?: number;
  /** The least of a demand that takes capacity on what is left, in containers of its layer. */
  amountOf(demand: number): number;
}

/** The state with nothing down and, where anything is protected, one for each failure in their order. */
export function statesOf(network: Network): State[] {
  const { demands, failures } = network;
  const normal: State = { amountOf: (k) => carriedAmount(demands[k]) };
  if (!hasProtection(network)) return [normal];
  const exposed = exposures(network);
  const inFailure = (failure: number): State => ({
    failure,
    amountOf: (k) => (exposed[k].includes(failure) ? 0 : survivingAmount(demands[k])),
  });
  return [normal, ...[...failures.keys()].map(inFailure)];
}
