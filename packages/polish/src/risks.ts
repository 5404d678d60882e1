import {
  exposures,
  failuresHitting,
  type Hop,
  hasDedicatedProtection,
  hasProtection,
  isDiversified,
  type Network,
  routedAmount,
  sum,
  survivingAmount,
  type Walk,
} from '@plynet/model';
import { exceeds, FEASIBILITY } from '@plynet/tolerances';
import type { Route } from './routes.ts';

/** Which failures hit a draft's paths, and which of them a protected demand must keep clear of. */
export class Risks {
  private readonly network: Network;
  private readonly walkOf: (hop: Hop) => Walk;
  private exposed?: number[][];
  private byHop: number[][] = [];

  constructor(network: Network, walkOf: (hop: Hop) => Walk) {
    this.network = network;
    this.walkOf = walkOf;
  }

  /** To be called once a grooming path has moved. */
  forget(): void {
    this.byHop = [];
  }

  ofHop(hop: Hop): number[] {
    this.byHop[hop] ??= [...failuresHitting(this.network, this.walkOf(hop))];
    return this.byHop[hop];
  }

  /** The failures that hit a leg, and that its demand must survive. */
  ofLeg(demand: number, hops: Hop[]): Set<number> {
    const hit = new Set<number>();
    for (const hop of hops) for (const s of this.ofHop(hop)) hit.add(s);
    for (const s of this.exposedTo(demand)) hit.delete(s);
    return hit;
  }

  /** The failures that would take too much of a diversified demand, should they hit the `moving` among its routes. */
  barredTo(demand: number, routes: Route[], moving: Route[]): number[] {
    if (!isDiversified(this.network.demands[demand])) return [];
    const amount = sum(moving.map((route) => route.amount));
    const staying = routes.filter((route) => !moving.includes(route));
    const lost = this.losses(demand, staying);
    const failures = this.isTooMuch(demand, amount) ? [...this.network.failures.keys()] : [...lost.keys()];
    const exposed = this.exposedTo(demand);
    return failures.filter((s) => !exposed.includes(s) && this.isTooMuch(demand, amount + (lost.get(s) ?? 0)));
  }

  /** Whether a demand's routes survive all that they must. */
  areSafe(demand: number, routes: Route[]): boolean {
    if (!hasDedicatedProtection(this.network.demands[demand])) return true;
    return [...this.losses(demand, routes).values()].every((lost) => !this.isTooMuch(demand, lost));
  }

  /** By failure: the amount of these routes that it takes down. */
  private losses(demand: number, routes: Route[]): Map<number, number> {
    const lost = new Map<number, number>();
    for (const { hops, backup, amount } of routes) {
      const ofBackup = backup && this.ofLeg(demand, backup);
      for (const s of this.ofLeg(demand, hops))
        if (!ofBackup || ofBackup.has(s)) lost.set(s, (lost.get(s) ?? 0) + amount);
    }
    return lost;
  }

  private isTooMuch(k: number, lost: number): boolean {
    const demand = this.network.demands[k];
    return exceeds(lost, routedAmount(demand) - survivingAmount(demand), FEASIBILITY);
  }

  private exposedTo(demand: number): number[] {
    this.exposed ??= hasProtection(this.network) ? exposures(this.network) : [];
    return this.exposed[demand] ?? [];
  }
}
