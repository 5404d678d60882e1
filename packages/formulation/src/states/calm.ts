import { failuresHitting, type IndexedReroute, type IndexedRoute, isRestored, sum } from '@plynet/model';
import { FEASIBILITY, NOISE } from '@plynet/tolerances';
import type { StateColumns } from './state-columns.ts';

/** One demand's move can make room for another's. */
const PASSES = 2;

const totalOf = (routes: IndexedRoute[]): number => sum(routes.map(({ amount }) => amount));
const sameHops = (a: IndexedRoute, b: IndexedRoute): boolean => String(a.hops) === String(b.hops);

/**
 * Turns the routes that a solver chose for a failure into an entry that moves little. A solver routes only what is due,
 * and anywhere. Here each demand goes back to its unharmed routes, and gets its whole amount, where that fits.
 */
export class Calming {
  /** By restored demand: its normal routes, and the ways that it could take, each with the failures that hit it. */
  private readonly restored = new Map<number, Record<'normal' | 'ways', { route: IndexedRoute; hit: Set<number> }[]>>();
  private readonly staying: IndexedRoute[];
  /** By load row of the path model: what is left in the failure at hand. */
  private room = new Map<number, number>();

  constructor(
    private readonly states: StateColumns,
    private readonly point: ArrayLike<number>,
    normal: IndexedRoute[],
    ways: IndexedRoute[],
  ) {
    const { network, paths } = states.model;
    this.staying = normal.filter(({ demand }) => !isRestored(network.demands[demand]));
    for (const [kind, routes] of [['normal', normal] as const, ['ways', ways] as const]) {
      for (const route of routes) {
        const demand = network.demands[route.demand];
        if (!isRestored(demand)) continue;
        const lists = this.restored.get(route.demand) ?? { normal: [], ways: [] };
        lists[kind].push({ route, hit: failuresHitting(network, paths.walk(demand.from, route.hops)) });
        this.restored.set(route.demand, lists);
      }
    }
  }

  /** `chosen` carry what is due in the failure, and fit. */
  entryFor(failure: number, chosen: IndexedRoute[]): IndexedReroute {
    const { layers, demands } = this.states.model.network;
    const unhit = (list: { route: IndexedRoute; hit: Set<number> }[]): IndexedRoute[] =>
      list.filter(({ hit }) => !hit.has(failure)).map(({ route }) => route);
    const flows = [...this.restored].map(([demand, { normal, ways }]) => {
      const routes = chosen.filter((route) => route.demand === demand);
      const [home, amount] = [unhit(normal), totalOf(normal.map(({ route }) => route))];
      const options = optionsOf(home, [...routes, ...unhit(ways)], amount, totalOf(routes));
      // Channels that a solver has assigned hold for its own routes only.
      const isFixed =
        layers[demands[demand].layer].channels !== undefined && [...home, ...routes].some((r) => r.channels);
      return { demand, routes, home, options: isFixed ? [] : options };
    });
    this.room = new Map();
    this.take([...this.staying, ...chosen], 1);
    for (let pass = 0; pass < PASSES; pass++) {
      for (const flow of flows) {
        this.take(flow.routes, -1);
        flow.routes = flow.options.find((option) => this.fits(option)) ?? flow.routes;
        this.take(flow.routes, 1);
      }
    }
    const moved = flows.filter(({ routes, home }) => routes !== home && routes.length + home.length > 0);
    return {
      failure,
      routes: moved.flatMap(({ routes }) => routes),
      dropped: moved.filter(({ routes }) => routes.length === 0).map(({ demand }) => demand),
    };
  }

  private fits(routes: IndexedRoute[]): boolean {
    const rows = this.take(routes, 1);
    const isWithin = rows.every((row) => this.roomIn(row) >= -FEASIBILITY);
    this.take(routes, -1);
    return isWithin;
  }

  /** Returns the rows that the routes load. */
  private take(routes: IndexedRoute[], sign: number): number[] {
    const entries = routes.flatMap((route) => [...this.states.model.loadOf(route, route.amount, true).values]);
    for (const [row, load] of entries) this.room.set(row, this.roomIn(row) - sign * load);
    return entries.map(([row]) => row);
  }

  private roomIn(row: number): number {
    return this.room.get(row) ?? -sum(this.states.builtTerms(row).map(([column, value]) => value * this.point[column]));
  }
}

/** A demand's routes in a failure, the best first: all its amount with what is unharmed left in place, or that alone. */
function optionsOf(home: IndexedRoute[], ways: IndexedRoute[], amount: number, due: number): IndexedRoute[][] {
  const missing = amount - totalOf(home);
  if (missing <= NOISE) return [home];
  const withRestOn = (way: IndexedRoute): IndexedRoute[] => {
    const there = home.filter((route) => sameHops(route, way));
    return [...home.filter((route) => !there.includes(route)), { ...way, amount: missing + totalOf(there) }];
  };
  const whole = ways.toSorted((a, b) => a.hops.length - b.hops.length).map(withRestOn);
  return totalOf(home) >= due - NOISE ? [...whole, home] : whole;
}
