import { type Grid, type Network, sum } from '@plynet/model';
import { greatestCommonDivisor } from '@plynet/tolerances';
import type { Leg } from './legs.ts';
import { addSlot, allSlots, hasSlot, intersect, NONE, noSlots, removeSlot, type SlotSet } from './slot-set.ts';

/** One container of a leg. */
export interface Wave {
  index: number;
  leg: Leg;
  links: number[];
  width: number;
  /** Its first slot, counted from 0; NONE while it is unlit. */
  start: number;
  pinned: boolean;
}

/**
 * Who uses which slots of one grid on which link. Where all widths and stated channels have a common divisor, one slot
 * here stands for that many of the grid, which loses no assignment.
 */
export class Spectrum {
  readonly waves: Wave[] = [];
  /** The slots worth trying: a grid much wider than all waves together is cut short. */
  readonly slots: number;
  /** By link: how often it carries each slot. Call `recount` when it grows. */
  readonly systems: readonly number[];
  /** By link: the slots that can take one more wave. */
  readonly free: SlotSet[];
  private readonly step: number;
  private readonly wavesByLeg = new Map<Leg, Wave[]>();
  /** By link, then slot. */
  private readonly users: Wave[][][];

  constructor({ layers }: Network, { channels }: Grid, legs: Leg[], systems: readonly number[]) {
    const widthOf = (leg: Leg): number => layers[leg.layer].width;
    const offsets = legs.flatMap((leg) => [...leg.pinned, ...leg.channels].map((channel) => channel - 1));
    this.step = Math.max(1, [...legs.map(widthOf), ...offsets].reduce(greatestCommonDivisor, 0));
    const enough = offsets.reduce((a, b) => Math.max(a, b), 0) + 2 * sum(legs.map((leg) => leg.count * widthOf(leg)));
    this.slots = Math.floor(Math.min(channels, enough) / this.step);
    this.systems = systems;
    this.free = systems.map((count) => (count > 0 ? allSlots(this.slots) : noSlots(this.slots)));
    this.users = systems.map(() => []);
    for (const leg of legs) this.addWaves(leg, widthOf(leg) / this.step);
  }

  startOf(channel: number): number {
    return (channel - 1) / this.step;
  }

  channelOf({ start }: Wave): number {
    return start * this.step + 1;
  }

  wavesOf(leg: Leg): Wave[] {
    return this.wavesByLeg.get(leg) ?? [];
  }

  unlit(): Wave[] {
    return this.waves.filter((wave) => wave.start === NONE);
  }

  usersOf(link: number, slot: number): Wave[] {
    this.users[link][slot] ??= [];
    return this.users[link][slot];
  }

  /** The slots that are free on all of some links. */
  freeOn(links: number[]): SlotSet {
    return links.reduce((set, link) => intersect(set, this.free[link]), allSlots(this.slots));
  }

  /** The links on which a wave finds no room at a start. */
  blocked({ links, width }: Wave, start: number): number[] {
    return links.filter((link) => {
      for (let slot = start; slot < start + width; slot++) if (!hasSlot(this.free[link], slot)) return true;
      return false;
    });
  }

  /** By link: the slots that its waves need, lit or not. */
  demand(): Float64Array {
    const demand = new Float64Array(this.systems.length);
    for (const { links, width } of this.waves) for (const link of links) demand[link] += width;
    return demand;
  }

  /** Whether the waves of some link need more slots than it has, so that no assignment can light them all. */
  isOverfull(): boolean {
    return this.demand().some((slots, link) => slots > this.systems[link] * this.slots);
  }

  /** Moves a wave to a start that is free, or to NONE. */
  place(wave: Wave, start: number): void {
    if (wave.start !== NONE) this.release(wave);
    wave.start = start;
    if (start === NONE) return;
    for (const link of wave.links) {
      for (let slot = start; slot < start + wave.width; slot++) {
        const count = this.usersOf(link, slot).push(wave);
        if (count >= this.systems[link]) removeSlot(this.free[link], slot);
      }
    }
  }

  /** Takes note of a link's number of systems. */
  recount(link: number): void {
    for (let slot = 0; slot < this.slots; slot++) {
      const update = this.usersOf(link, slot).length < this.systems[link] ? addSlot : removeSlot;
      update(this.free[link], slot);
    }
  }

  private release(wave: Wave): void {
    for (const link of wave.links) {
      for (let slot = wave.start; slot < wave.start + wave.width; slot++) {
        const users = this.users[link][slot];
        users[users.indexOf(wave)] = users[users.length - 1];
        users.pop();
        addSlot(this.free[link], slot);
      }
    }
  }

  private addWaves(leg: Leg, width: number): void {
    const links = leg.hops.filter((hop) => hop < this.systems.length);
    const own: Wave[] = [];
    while (own.length < leg.count) {
      const wave = { index: this.waves.length, leg, links, width, start: NONE, pinned: false };
      own.push(wave);
      this.waves.push(wave);
    }
    this.wavesByLeg.set(leg, own);
  }
}
