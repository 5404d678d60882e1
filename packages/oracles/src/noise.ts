import type { OsnrOptions } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';

/** −10 log₁₀(h ν Δν / 1 mW) at 1550 nm, in the reference band of 0.1 nm. */
const QUANTUM_NOISE = 58;

/** Noise over signal, as ratios, which add up along a path. */
export interface LineNoise {
  /** Of the amplifier at each node between a path's ends. */
  node: number;
  /** Of the amplifiers of a link that is cut into equal spans. */
  ofLink(km: number): number;
  /** The most that a path may gather, for a threshold in dB. */
  budgetOf(threshold: number): number;
}

export function lineNoise(options: Omit<OsnrOptions, 'thresholds'>): LineNoise {
  const { spanKm = 80, lossPerKm = 0.22, noiseFigure = 5.5, launchPower = 0, nodeLoss = 15, margin = 0 } = options;
  const afterLoss = (loss: number): number => 10 ** ((loss + noiseFigure - launchPower - QUANTUM_NOISE) / 10);
  return {
    node: nodeLoss > 0 ? afterLoss(nodeLoss) : 0,
    ofLink(km) {
      const spans = Math.ceil(km / spanKm);
      return spans === 0 ? 0 : spans * afterLoss((lossPerKm * km) / spans);
    },
    // The slack keeps the order of a sum from deciding a path that lies exactly on the threshold.
    budgetOf: (threshold) => 10 ** (-(threshold + margin) / 10) * (1 + NOISE),
  };
}
