import { type Network, type Routing, walker } from '@plynet/model';
import { type CourseRules, coursesOf, startsOn } from './courses.ts';
import type { Equipment } from './equipment.ts';
import { Eviction } from './eviction.ts';
import { type Leg, loadOf } from './legs.ts';
import type { Riders } from './riders.ts';
import { NONE } from './slot-set.ts';
import type { Spectrum, Wave } from './spectrum.ts';

/** How many of the legs in a wave's way are asked to move. */
const MOST_ASKED = 12;

/** Lights waves by moving legs to other links. */
export class Detours {
  private readonly eviction: Eviction;

  constructor(
    private readonly network: Network,
    private readonly routing: Routing,
    private readonly spectrum: Spectrum,
    private readonly equipment: Equipment,
    private readonly riders: Riders,
  ) {
    this.eviction = new Eviction(spectrum);
  }

  /** Moves the wave's own leg, or else one that alone keeps it from some slots. */
  light(wave: Wave, mayBuy: boolean): boolean {
    if (this.move(wave.leg, mayBuy)) return true;
    const { spectrum } = this;
    const asked = new Set([wave.leg]);
    for (let start = 0; start + wave.width <= spectrum.slots && asked.size <= MOST_ASKED; start++) {
      const victims = this.eviction.victimsOf(wave, start);
      if (victims?.length !== 1 || asked.has(victims[0].leg)) continue;
      const [victim] = victims;
      const victimStart = victim.start;
      asked.add(victim.leg);
      spectrum.place(victim, NONE);
      spectrum.place(wave, start);
      if (this.move(victim.leg, mayBuy)) return true;
      spectrum.place(wave, NONE);
      spectrum.place(victim, victimStart);
    }
    return false;
  }

  /** Puts a whole leg on a course where all its waves are lit, or leaves everything as it was. */
  private move(leg: Leg, mayBuy: boolean): boolean {
    if (!this.riders.mayMove(leg)) return false;
    const { spectrum, equipment } = this;
    const waves = spectrum.wavesOf(leg);
    const before = { hops: [...leg.hops], starts: waves.map((wave) => wave.start) };
    const rules = this.rulesFor(leg, mayBuy);
    for (const wave of waves) spectrum.place(wave, NONE);
    for (const course of coursesOf(this.network, spectrum, leg, rules)) {
      const starts = startsOn(spectrum, leg, course);
      leg.hops.splice(0, Infinity, ...course.links);
      if (!starts || !this.riders.allows(leg)) continue;
      // Two purchases at one node may exclude each other, which shows only here.
      if (!course.bought.every((link) => equipment.buy(link))) continue;
      equipment.loadsChanged();
      for (const [i, wave] of waves.entries()) {
        wave.links = course.links;
        spectrum.place(wave, starts[i]);
      }
      return true;
    }
    leg.hops.splice(0, Infinity, ...before.hops);
    for (const [i, wave] of waves.entries()) spectrum.place(wave, before.starts[i]);
    return false;
  }

  private rulesFor(leg: Leg, mayBuy: boolean): CourseRules {
    const { network, equipment } = this;
    const { own } = walker(network, this.routing)(leg.from, leg.hops);
    return {
      avoid: this.riders.failuresToAvoid(leg),
      spare: this.spareWithout(leg),
      // A node whose switching limits the traffic through it takes no more of it.
      mayPass: (v) => own.includes(v) || (network.nodes[v].switching ?? 'capacity') === 'capacity',
      quote: mayBuy ? (link) => equipment.quote(link) : undefined,
    };
  }

  private spareWithout(leg: Leg): CourseRules['spare'] {
    const { directions } = this.network;
    const hops = [...leg.hops];
    if (leg.route && directions.capacityEachWay) {
      // It loads one direction only, which need not be the fuller one.
      leg.hops.length = 0;
      const spare = this.equipment.measureSpare();
      leg.hops.push(...hops);
      return (e) => spare[e];
    }
    const spare = this.equipment.spare();
    return (e) => spare[e] + (hops.includes(e) ? loadOf(this.network, leg, e) : 0);
  }
}
