import { Random, sum } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import type { Detours } from './detours.ts';
import type { Equipment } from './equipment.ts';
import type { Leg } from './legs.ts';
import { placeFirstFit, TabuSearch } from './placement.ts';
import { NONE } from './slot-set.ts';
import type { Spectrum, Wave } from './spectrum.ts';

/** Tabu steps without progress that end a round. */
const STEPS = { first: 1000, later: 300 };
/** Rounds without a detour that are sat out before the first system is bought. */
const PATIENCE = 1;
/** After this many such rounds, no more detours are tried but for a wave that no purchase helps. */
const DETOUR_ROUNDS = 3;

export interface Means {
  equipment: Equipment;
  /** Without it, every leg stays where it is. */
  detours?: Detours;
  /** On the clock of `performance.now()`. From then on, what is left gets more systems. */
  deadline: number;
}

/** Gives the legs of one grid their channels, by the cheapest means first. Says whether that could be done. */
export function assignChannels(spectrum: Spectrum, legs: Leg[], { equipment, detours, deadline }: Means): boolean {
  if (!keepChannels(spectrum, legs, equipment)) return false;
  const search = new TabuSearch(spectrum, new Random(1));
  const hasTime = (): boolean => performance.now() < deadline;
  let idleRounds = 0;
  for (let steps = STEPS.first; ; steps = STEPS.later) {
    placeFirstFit(spectrum);
    if (hasTime() && !spectrum.isOverfull()) search.run(steps);
    const unlit = spectrum.unlit();
    if (unlit.length === 0) break;
    const movable = detours && idleRounds <= DETOUR_ROUNDS ? unlit : [];
    const lit = movable.filter((wave) => wave.start === NONE && hasTime() && detours?.light(wave, false));
    if (lit.length > 0) continue;
    idleRounds++;
    if (idleRounds <= PATIENCE) continue;
    const stuck = buyForMost(spectrum, equipment);
    if (stuck && !detours?.light(stuck, true)) return false;
  }
  for (const leg of legs) leg.channels = spectrum.wavesOf(leg).map((wave) => spectrum.channelOf(wave));
  return true;
}

/** Pins the channels of the existing routing, buying systems where they need them, then takes the plan's where they fit. */
function keepChannels(spectrum: Spectrum, legs: Leg[], equipment: Equipment): boolean {
  for (const leg of legs) {
    for (const [i, wave] of spectrum.wavesOf(leg).slice(0, leg.pinned.length).entries()) {
      const start = spectrum.startOf(leg.pinned[i]);
      if (!spectrum.blocked(wave, start).every((link) => equipment.buy(link))) return false;
      spectrum.place(wave, start);
      wave.pinned = true;
    }
  }
  for (const leg of legs) {
    const others = spectrum.wavesOf(leg).filter((wave) => !wave.pinned);
    for (const [i, wave] of others.slice(0, leg.channels.length).entries()) {
      const start = spectrum.startOf(leg.channels[i]);
      if (spectrum.blocked(wave, start).length === 0) spectrum.place(wave, start);
    }
  }
  return true;
}

/** Buys the system that helps the unlit waves most for its price, unless there is one that no purchase helps. */
function buyForMost(spectrum: Spectrum, equipment: Equipment): Wave | undefined {
  const priceOf = (link: number): number => (equipment.quote(link)?.price ?? Infinity) + NOISE;
  const worth = new Map<number, number>();
  for (const wave of spectrum.unlit()) {
    const choices = Array.from({ length: spectrum.slots - wave.width + 1 }, (_, start) =>
      spectrum.blocked(wave, start),
    );
    const prices = choices.map((links) => sum(links.map(priceOf)));
    const least = prices.reduce((a, b) => Math.min(a, b));
    if (least === Infinity) return wave;
    for (const link of choices[prices.indexOf(least)]) worth.set(link, (worth.get(link) ?? 0) + 1 / least);
  }
  const [best] = [...worth].sort((a, b) => b[1] - a[1]);
  if (best) equipment.buy(best[0]);
  return undefined;
}
