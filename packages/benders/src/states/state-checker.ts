import { type Clock, furtherStates, networkIn, PathSet, type RoutingCheck, RoutingLp } from '@plynet/formulation';
import type { Backends } from '@plynet/lp';
import type { Network } from '@plynet/model';

/** A state that does not fit a point's hardware. */
export type Misfit = Pick<RoutingCheck, 'cut' | 'linkDuals'>;

export interface StateRound {
  /** Of the master, whose first columns are the hardware. */
  point: Float64Array;
  /** The round ends once it has found this many. */
  mostMisfits: number;
}

/** The routing LPs of further states that one thread keeps. Past this many, it builds one anew for each check. */
const MOST_KEPT = 100;

/** Checks one share of the further states, each by a routing LP of its own. Close it after use. */
export class StateChecker {
  private readonly kept = new Map<number, RoutingLp>();
  /** Its states, of which those that last failed come first. */
  private order: number[];

  constructor(
    private readonly network: Network,
    private readonly backends: Backends,
    { share, shares }: { share: number; shares: number },
  ) {
    this.order = [...furtherStates(network).keys()].filter((state) => state % shares === share);
  }

  async check({ point, mostMisfits }: StateRound, clock: Clock): Promise<Misfit[]> {
    const misfits = new Map<number, Misfit>();
    const fitting = new Set<number>();
    for (const state of this.order) {
      if (misfits.size >= mostMisfits || clock.shouldStop()) break;
      const lp = this.kept.get(state) ?? this.routingLpOf(state);
      if (this.kept.size < MOST_KEPT) this.kept.set(state, lp);
      const { status, cut, linkDuals } = await lp.check(point, clock);
      if (status === 'unroutable') misfits.set(state, { cut, linkDuals });
      else fitting.add(state);
      if (!this.kept.has(state)) await lp.close();
    }
    const unseen = this.order.filter((state) => !misfits.has(state) && !fitting.has(state));
    this.order = [...misfits.keys(), ...unseen, ...fitting];
    return [...misfits.values()];
  }

  async close(): Promise<void> {
    await Promise.all([...this.kept.values()].map((lp) => lp.close()));
  }

  /** The run's plans and paths are those of another state. Without the plugins' rules a cut is weaker, and still true. */
  private routingLpOf(state: number): RoutingLp {
    const { network, backends } = this;
    const alone = {
      backends,
      threads: 1,
      bestCost: () => Infinity,
      incumbent: () => undefined,
      sharedPaths: () => [],
      oracleCuts: () => [],
    };
    return new RoutingLp(alone, new PathSet(networkIn(network, furtherStates(network)[state])));
  }
}
