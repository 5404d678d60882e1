import { type Random, sum } from '@plynet/model';
import { Eviction } from './eviction.ts';
import { firstRun, NONE } from './slot-set.ts';
import type { Spectrum, Wave } from './spectrum.ts';

/** What a wave gains in weight, for each slot, each time that it is lit anew. */
const WEIGHT_STEP = 0.2;
/** The steps for which a wave may not return to the slots that it lost: at least, and at random on top. */
const TENURE = { least: 2, spread: 10 };
/** The largest random addition to the price of a start, for each slot. */
const JITTER = 0.5;

/** First fit for the unlit waves: the widest first, and of those the ones on the fullest links. */
export function placeFirstFit(spectrum: Spectrum): void {
  const demand = spectrum.demand();
  const fillOf = (link: number): number => demand[link] / Math.max(1, spectrum.systems[link]);
  const pressure = spectrum.waves.map(({ links }) => sum(links.map(fillOf)));
  const unlit = spectrum.unlit().sort((a, b) => b.width - a.width || pressure[b.index] - pressure[a.index]);
  for (const wave of unlit) spectrum.place(wave, firstRun(spectrum.freeOn(wave.links), wave.width));
}

/**
 * Tabu search over assignments without a clash: an unlit wave takes the slots whose users weigh least, and they go
 * dark. Weights grow on the waves that are hard to place, and last from one call to the next.
 */
export class TabuSearch {
  private readonly eviction: Eviction;
  /** By wave: the start that it last lost, and the step until which it keeps off it. */
  private readonly lostStart: Int32Array;
  private readonly tabuUntil: Float64Array;
  private step = 0;

  constructor(
    private readonly spectrum: Spectrum,
    private readonly random: Random,
  ) {
    this.eviction = new Eviction(spectrum);
    this.lostStart = new Int32Array(spectrum.waves.length);
    this.tabuUntil = new Float64Array(spectrum.waves.length);
  }

  /** Stops after `patience` steps without progress, on the latest of the assignments with the fewest unlit waves. */
  run(patience: number): void {
    const { spectrum, random, eviction } = this;
    const unlit = spectrum.unlit();
    let fewest = unlit.length;
    const best = Int32Array.from(spectrum.waves, (wave) => wave.start);
    const moved = new Set<Wave>();
    for (let idle = 0; idle < patience && unlit.length > 0; idle++) {
      this.step++;
      const at = random.below(unlit.length);
      const wave = unlit[at];
      const start = this.cheapestStart(wave);
      if (start === NONE) continue;
      const victims = eviction.victimsOf(wave, start) ?? [];
      for (const victim of victims) this.putOut(victim);
      spectrum.place(wave, start);
      eviction.weight[wave.index] += WEIGHT_STEP * wave.width;
      unlit.splice(at, 1, ...victims);
      moved.add(wave);
      for (const victim of victims) moved.add(victim);
      if (unlit.length > fewest) continue;
      if (unlit.length < fewest) idle = 0;
      fewest = unlit.length;
      for (const other of moved) best[other.index] = other.start;
      moved.clear();
    }
    for (const wave of moved) spectrum.place(wave, NONE);
    for (const wave of moved) spectrum.place(wave, best[wave.index]);
  }

  private putOut(wave: Wave): void {
    this.lostStart[wave.index] = wave.start;
    this.tabuUntil[wave.index] = this.step + TENURE.least + this.random.below(TENURE.spread);
    this.spectrum.place(wave, NONE);
  }

  private cheapestStart(wave: Wave): number {
    const { index, width } = wave;
    const tabu = this.tabuUntil[index] > this.step ? this.lostStart[index] : NONE;
    let best = NONE;
    let least = Infinity;
    for (let start = 0; start + width <= this.spectrum.slots; start++) {
      if (start === tabu) continue;
      const surcharge = width * JITTER * this.random.next();
      if (surcharge >= least) continue;
      const price = surcharge + this.eviction.priceOf(wave, start, least - surcharge);
      if (price >= least) continue;
      least = price;
      best = start;
    }
    return best;
  }
}
