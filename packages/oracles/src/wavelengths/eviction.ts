import { hasSlot } from './slot-set.ts';
import type { Spectrum, Wave } from './spectrum.ts';

/** Finds the waves that must go dark to make room for another. It allocates nothing, as it runs for every start. */
export class Eviction {
  /** By wave: how reluctant the search is to put it out. */
  readonly weight: Float64Array;
  /** Of the last call of `priceOf`. */
  private readonly found: Wave[] = [];
  private count = 0;
  /** By wave: the last call that chose it. */
  private readonly chosenIn: Float64Array;
  private call = 0;

  constructor(private readonly spectrum: Spectrum) {
    this.weight = Float64Array.from(spectrum.waves, (wave) => wave.width);
    this.chosenIn = new Float64Array(spectrum.waves.length);
  }

  /** The weight of the waves in the way; Infinity where that reaches `limit`, or where pinned ones hold a slot. */
  priceOf({ links, width }: Wave, start: number, limit = Infinity): number {
    const { spectrum, weight, chosenIn } = this;
    const call = ++this.call;
    let price = 0;
    this.count = 0;
    for (const link of links) {
      const free = spectrum.free[link];
      for (let slot = start; slot < start + width; slot++) {
        if (hasSlot(free, slot)) continue;
        const victim = this.victimAmong(spectrum.usersOf(link, slot));
        if (!victim) return Infinity;
        if (chosenIn[victim.index] === call) continue;
        chosenIn[victim.index] = call;
        this.found[this.count++] = victim;
        price += weight[victim.index];
        if (price >= limit) return Infinity;
      }
    }
    return price;
  }

  /** Undefined where pinned waves hold a slot. */
  victimsOf(wave: Wave, start: number): Wave[] | undefined {
    return this.priceOf(wave, start) < Infinity ? this.found.slice(0, this.count) : undefined;
  }

  /** One that goes dark anyway, or else the lightest. */
  private victimAmong(users: Wave[]): Wave | undefined {
    let lightest: Wave | undefined;
    for (const user of users) {
      if (this.chosenIn[user.index] === this.call) return user;
      if (user.pinned) continue;
      if (!lightest || this.weight[user.index] < this.weight[lightest.index]) lightest = user;
    }
    return lightest;
  }
}
