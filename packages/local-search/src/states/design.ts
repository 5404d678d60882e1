import type { PathRule } from '@plynet/method';
import { type Network, type Random, sum } from '@plynet/model';
import { Layout } from '../state/layout.ts';
import { Builder } from './builder.ts';
import { Bypasses } from './bypasses.ts';
import { Cutsets } from './cutsets.ts';
import { Journal } from './journal.ts';
import { Meters } from './meters.ts';
import { Rerouter } from './rerouter.ts';
import { Supply } from './supply.ts';
import { envelopeOf, Traffic } from './traffic.ts';

/** The plan under search where there are several states: one supply, and a routing for each state. */
export class Design {
  readonly layout: Layout;
  readonly supply: Supply;
  readonly traffic: Traffic;
  readonly journal: Journal;
  readonly cutsets: Cutsets;
  readonly meters: Meters;
  readonly rerouter: Rerouter;
  readonly builder: Builder;
  readonly bypasses: Bypasses;
  /** In the energy: the charge for room that normal states take, and the credit for room that nodes have to spare. */
  volumeWeight = 0;
  slackWeight = 0;

  constructor(
    readonly network: Network,
    readonly random: Random,
    readonly allowsPath?: PathRule,
  ) {
    const existing = { ...network.existing, routes: [] };
    this.layout = new Layout({ ...envelopeOf(network), existing }, true);
    this.supply = new Supply(this.layout);
    this.traffic = new Traffic(network, this.supply);
    this.journal = new Journal(this.layout);
    this.cutsets = new Cutsets(network, this.supply);
    this.meters = new Meters(this.layout);
    this.rerouter = new Rerouter(this.supply, this.journal, this.traffic.normals[0], random, allowsPath);
    this.builder = new Builder(this.supply, this.cutsets, random, allowsPath);
    this.bypasses = new Bypasses(this.supply);
  }

  get cost(): number {
    return this.layout.energy.cost + this.traffic.normals[0].routingCost;
  }

  get energy(): number {
    const { normals } = this.traffic;
    const { worth, width, spareWorth, groomedWorth } = this.supply;
    const { value, roomWeight } = this.layout.energy;
    // The peak load of all states is whatever rerouting left, so the room above it says nothing.
    const hardware = value + roomWeight * spareWorth;
    const volume = groomedWorth + sum(normals.map((state) => state.worth)) / normals.length;
    const slack = (this.cutsets.slack() * worth) / width;
    return hardware + normals[0].routingCost + this.volumeWeight * volume - this.slackWeight * slack;
  }

  /** Call after the layout has changed. Returns whether any carrier has lost room. */
  sync(): boolean {
    const { journal, cutsets, traffic } = this;
    let hasLost = false;
    this.supply.sync((c, change) => {
      cutsets.change(c, change);
      journal.touched.add(c);
      if (change > 0) return;
      journal.suspects.add(c);
      hasLost = true;
    });
    if (traffic.normals[0].load.length < 2 * this.supply.room.length) for (const state of traffic.all) state.makeRoom();
    return hasLost;
  }

  /** Holds on each carrier just what the states need of it. */
  fit(carriers: Iterable<number>): void {
    const { supply, traffic, meters } = this;
    const { held, linkCount } = supply.carriers;
    for (const c of carriers) {
      const peak = traffic.peakOn(c);
      const mayShrink = c < linkCount || peak <= supply.room[c] - supply.stepOf(c) || held[c] < supply.room[c];
      if (mayShrink || peak > held[c]) supply.hold(c, peak);
    }
    if (meters.isNeeded) meters.equipFor(traffic.all);
    this.sync();
  }

  commit(): void {
    this.meters.commit();
    this.layout.commit();
    this.journal.commit();
    this.builder.reset();
  }

  undo(): void {
    this.journal.undo();
    this.meters.undo();
    this.layout.undo();
    this.sync();
    this.commit();
  }
}
