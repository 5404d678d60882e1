// The report's page runs this module too, so it imports nothing of the model.
import { MARGIN, scaled } from '@plynet/tolerances';

const [WORKING, BOTH] = [1, 3];

/** The demands and routes of a plan, as far as failures concern them. Amounts are in containers. */
export interface Traffic {
  /** By demand. `spare` is what its routes carry beyond its amount. */
  amount: Float64Array;
  spare: Float64Array;
  unit: Float64Array;
  /** By route. */
  demandOf: Int32Array;
  carried: Float64Array;
  hasBackup: Uint8Array;
}

/** A demand's `routed` is what its routes add up to. */
export function trafficOf(
  layers: readonly { unit: number }[],
  demands: readonly { layer: number; amount: number; routed: number }[],
  routes: readonly { demand: number; amount: number; backup?: unknown }[],
): Traffic {
  return {
    amount: Float64Array.from(demands, ({ amount }) => amount),
    spare: Float64Array.from(demands, ({ amount, routed }) => routed - amount),
    unit: Float64Array.from(demands, ({ layer }) => layers[layer].unit),
    demandOf: Int32Array.from(routes, ({ demand }) => demand),
    carried: Float64Array.from(routes, ({ amount }) => amount),
    hasBackup: Uint8Array.from(routes, ({ backup }) => (backup ? 1 : 0)),
  };
}

/** The number of a route's working path or backup, among the legs of all routes. */
export function legOf(route: number, isBackup: boolean): number {
  return 2 * route + Number(isBackup);
}

/** Works out what failures do to the demands. Nothing is rerouted: only the plan's own protection saves traffic. */
export class Impact {
  private readonly legsDown: Uint8Array;
  private readonly hit: Float64Array;
  private readonly down: Float64Array;
  /** The routes and demands that one visit touches. */
  private readonly routes: Int32Array;
  private readonly demands: Int32Array;

  constructor(private readonly traffic: Traffic) {
    this.legsDown = new Uint8Array(traffic.demandOf.length);
    this.hit = new Float64Array(traffic.amount.length);
    this.down = new Float64Array(traffic.amount.length);
    this.routes = new Int32Array(traffic.demandOf.length);
    this.demands = new Int32Array(traffic.amount.length);
  }

  /** Visits each demand whose working traffic is hit when all these legs fail, with amounts in the base unit. */
  visit(legLists: readonly ArrayLike<number>[], visitor: (demand: number, hit: number, lost: number) => void): void {
    const { amount, spare, unit, demandOf, carried, hasBackup } = this.traffic;
    const { legsDown, hit, down, routes, demands } = this;
    let [routeCount, demandCount] = [0, 0];
    for (const legs of legLists) {
      for (let i = 0; i < legs.length; i++) {
        const route = legs[i] >> 1;
        if (legsDown[route] === 0) routes[routeCount++] = route;
        legsDown[route] |= 1 << (legs[i] & 1);
      }
    }
    for (let i = 0; i < routeCount; i++) {
      const route = routes[i];
      if (legsDown[route] & WORKING) {
        const k = demandOf[route];
        if (hit[k] === 0) demands[demandCount++] = k;
        hit[k] += carried[route];
        if (!hasBackup[route] || legsDown[route] === BOTH) down[k] += carried[route];
      }
      legsDown[route] = 0;
    }
    for (let i = 0; i < demandCount; i++) {
      const k = demands[i];
      const struck = Math.min(hit[k], amount[k]);
      const short = Math.min(down[k] - spare[k], struck);
      visitor(k, struck * unit[k], short > scaled(MARGIN, spare[k]) ? short * unit[k] : 0);
      hit[k] = 0;
      down[k] = 0;
    }
  }
}
