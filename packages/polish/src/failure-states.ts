import { type IndexedReroute, isRestored } from '@plynet/model';
import type { Draft } from './draft.ts';
import type { Room } from './room.ts';
import type { Route } from './routes.ts';

interface FailureState {
  failure: number;
  room: Room;
  /** The routes of each restored demand that moves; none where it is dropped. */
  moved: Map<number, Route[]>;
}

/** Unharmed traffic may be made to move in a failure only where its route was this many times as long as the new one. */
const WORTH_UNSETTLING = 1.5;

/** Under restoration: keeps each failure state of a draft right while its routes change. Its grooming paths must stay. */
export class FailureStates {
  private readonly draft: Draft;
  private readonly states: FailureState[];

  constructor(draft: Draft, restoration: IndexedReroute[] = []) {
    this.draft = draft;
    const all = draft.routesOf.flat();
    const unharmed = draft.room.copy();
    for (const route of all) {
      unharmed.take(draft.usageOfRoute(route.demand, route), -route.amount);
      unharmed.take(draft.usageOfRoute(route.demand, route, true), route.amount);
    }
    this.states = draft.network.failures.map((_, failure) => ({ failure, room: unharmed.copy(), moved: new Map() }));
    const take = ({ room }: FailureState, route: Route, sign: 1 | -1): void =>
      room.take(draft.usageOfRoute(route.demand, route, true), sign * route.amount);
    for (const { failure, routes, dropped } of restoration) {
      const state = this.states[failure];
      for (const demand of [...dropped, ...routes.map((route) => route.demand)]) state.moved.set(demand, []);
      for (const route of routes) state.moved.get(route.demand)?.push(route);
      for (const route of routes) take(state, route, 1);
      for (const demand of state.moved.keys()) for (const route of draft.routesOf[demand]) take(state, route, -1);
    }
    for (const route of all) {
      for (const failure of this.failuresLosing(route)) {
        if (!this.states[failure].moved.has(route.demand)) take(this.states[failure], route, -1);
      }
    }
  }

  /**
   * Follows a demand to other routes, unless a state has no room for them. Says whether it did. Where a failure hits
   * the new routes, the demand takes those that it had in that failure before.
   */
  tryRoutes(demand: number, after: Route[]): boolean {
    const { draft } = this;
    const before = draft.routesOf[demand];
    const [lostBefore, lostAfter] = [before, after].map((routes) => routes.map((route) => this.failuresLosing(route)));
    const mayUnsettle =
      isRestored(draft.network.demands[demand]) && draft.trafficKm(before) > WORTH_UNSETTLING * draft.trafficKm(after);
    const usual = this.changeOf(before, after);
    const steps: (() => void)[] = [];
    for (const { failure, room, moved } of this.states) {
      const wasHit = lostBefore.some((lost) => lost.has(failure));
      const had = moved.get(demand) ?? (wasHit ? before.filter((_, r) => !lostBefore[r].has(failure)) : before);
      if (!lostAfter.some((lost) => lost.has(failure))) {
        const change = had === before ? usual : this.changeOf(had, after);
        if (room.allows(change)) {
          steps.push(() => room.tryChange(change) && moved.delete(demand));
          continue;
        }
        const wasUnsettled = moved.has(demand) && !wasHit;
        if (!mayUnsettle && !wasUnsettled) return false;
      }
      const isLostAnyway = had.length === 0 && lostAfter.every((lost) => lost.has(failure));
      steps.push(() => (isLostAnyway ? moved.delete(demand) : moved.set(demand, had)));
    }
    for (const step of steps) step();
    return true;
  }

  restoration(): IndexedReroute[] {
    return this.states.map(({ failure, moved }) => ({
      failure,
      routes: [...moved.values()].flat(),
      dropped: [...moved.keys()].filter((demand) => moved.get(demand)?.length === 0),
    }));
  }

  /** The failures in which a route gives up its capacity. */
  private failuresLosing({ demand, hops }: Route): Set<number> {
    const { network, risks } = this.draft;
    return new Set(isRestored(network.demands[demand]) ? hops.flatMap((hop) => risks.ofHop(hop)) : []);
  }

  private changeOf(from: Route[], to: Route[]): Map<number, number> {
    return this.draft.addRoutes(this.draft.addRoutes(new Map(), from, -1, true), to, 1, true);
  }
}
