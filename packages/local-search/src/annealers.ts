import type { HardwareCut, PathRule } from '@plynet/method';
import { hasStates, type Network, type Random } from '@plynet/model';
import { Annealer } from './annealer.ts';
import type { Improver } from './improver.ts';
import { StateAnnealer } from './states/state-annealer.ts';

export function annealerFor(
  network: Network,
  random: Random,
  allowsPath?: PathRule,
  cuts?: readonly HardwareCut[],
): Improver {
  return new (hasStates(network) ? StateAnnealer : Annealer)(network, random, allowsPath, cuts);
}
