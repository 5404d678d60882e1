import { type Hop, type Network, type Routing, type Walk, walker } from '@plynet/model';
import { threatsTo } from '../survey.ts';

/** A route, or a stretch of one. */
export interface Stretch {
  hops: Hop[];
  walk: Walk;
  threats: Set<number>;
}

/** So much traffic on two stretches with the same ends, which no failure hits together. */
export interface Pair {
  amount: number;
  working: Stretch;
  protection: Stretch;
}

/** The routes of one diversified demand. */
export class Flow {
  readonly routes: (Stretch & { amount: number })[] = [];
  readonly network: Network;
  readonly demand: number;
  private readonly walk: ReturnType<typeof walker>;

  constructor(network: Network, demand: number, walk: ReturnType<typeof walker>) {
    this.network = network;
    this.demand = demand;
    this.walk = walk;
  }

  stretch(from: number, hops: Hop[]): Stretch {
    const walk = this.walk(from, hops);
    return { hops, walk, threats: threatsTo(this.network, this.demand, walk) };
  }

  /** The part between two of its own nodes, by their positions. */
  part({ hops, walk }: Stretch, first: number, last: number): Stretch {
    return this.stretch(walk.own[first], hops.slice(first, last));
  }
}

export function disjoint(a: Stretch, b: Stretch): boolean {
  for (const failure of a.threats) if (b.threats.has(failure)) return false;
  return true;
}

/** Under one traffic matrix, whose routes are given. */
export function flowsOf(network: Network, routing: Routing, demands: number[]): Flow[] {
  const walk = walker(network, routing);
  const flows = new Map(demands.map((demand) => [demand, new Flow(network, demand, walk)]));
  for (const { demand, amount, hops } of routing.routes) {
    const flow = flows.get(demand);
    flow?.routes.push({ ...flow.stretch(network.demands[demand].from, hops), amount });
  }
  return [...flows.values()];
}
