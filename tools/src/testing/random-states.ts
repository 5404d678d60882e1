import { type Instance, isProtected, parseInstance } from '@plynet/model';
import { Dice } from './dice.ts';

/** The instance with some of headroom, restoration and scenarios drawn onto it. Some have no plan. */
export function withRandomStates(instance: Instance, seed: number): Instance {
  const dice = new Dice(seed + 7919);
  const features = dice.between(1, 7);
  const [hasHeadroom, hasRestoration, hasScenarios] = [1, 2, 4].map((bit) => (features & bit) > 0);
  const layers = instance.layers.map((layer, l) => {
    if (!hasHeadroom || (l > 0 && dice.chance(0.7))) return layer;
    const utilisation = dice.pick([0.5, 0.6, 0.8]);
    return { ...layer, utilisation, ...dice.sometimes(0.6, { utilisationInFailure: dice.pick([0.8, 0.9, 1]) }) };
  });
  const demands = instance.demands.map((demand, k): Instance['demands'][number] => {
    const { amount, protection = 'none' } = demand;
    if (!hasRestoration || isProtected({ amount, protection }) || (k > 0 && dice.chance(0.3))) return demand;
    return { ...demand, protection: 'restoration', ...dice.sometimes(0.3, { restore: dice.pick([0, 0.5, 0.7]) }) };
  });
  const scenarios = Array.from({ length: hasScenarios ? dice.between(1, 2) : 0 }, (_, s) => ({
    id: `matrix ${s + 1}`,
    amounts: Object.fromEntries(
      demands.flatMap(({ id, amount }) =>
        dice.chance(0.7) ? [[id, dice.between(0, Math.ceil(1.5 * amount) + 1)]] : [],
      ),
    ),
  }));
  return parseInstance({ ...instance, layers, demands, ...(hasScenarios && { scenarios }) }, `random states ${seed}`);
}
