import { carriedAmount, isRestored, type Network, type State, statesOf, sum } from '@plynet/model';
import { wholeAbove } from './node-cuts.ts';
import { volumeIn } from './volumes.ts';

/** What crosses a cut under one traffic matrix, whichever of its ways is down. Volumes are in the base unit. */
export interface Crossing {
  /** Restored traffic, which moves to the ways that are left. */
  moved: number;
  /** Traffic that keeps its capacity, hit or not. */
  fixed: number;
  /** All that must arrive. */
  due: number;
}

/** A cut of the links, as ways that fail one at a time, and the traffic that crosses it in grooming paths. */
export interface FailureCut {
  /** Each is a set of links that one failure hits, and together they are the cut. */
  ways: number[][];
  /** For each loading that has traffic to keep up. */
  crossings: Crossing[];
}

/** Finds how the failures divide a cut. */
export class FailureCuts {
  /** By loading that has protection: its states, by failure. */
  private readonly loadings: { loading: Network; states: State[] }[];

  constructor(
    private readonly network: Network,
    loadings: Network[],
  ) {
    const failing = (loading: Network): State[] => statesOf(loading).filter(({ failure }) => failure !== undefined);
    this.loadings = loadings
      .map((loading) => ({ loading, states: failing(loading) }))
      .filter(({ states }) => states.length > 0);
  }

  /** Nothing where one of the links lies in no failure that some of the demands must survive. */
  of(cut: number[], demands: number[]): FailureCut | undefined {
    const { links, nodes } = this.network;
    const hitBy = new Map<number, number[]>();
    for (const e of cut) {
      const { from, to, failures } = links[e];
      for (const s of new Set([...failures, ...nodes[from].failures, ...nodes[to].failures])) {
        hitBy.set(s, [...(hitBy.get(s) ?? []), e]);
      }
    }
    const failures = [...hitBy].map(([s, hit]) => {
      const crossings = this.loadings.map(({ loading, states }) => crossingIn(loading, states[s], demands));
      return { hit, crossings, due: sum(crossings.map(({ due }) => due)) };
    });
    // The fewer the ways, the more each of them carries.
    failures.sort((a, b) => b.hit.length - a.hit.length || b.due - a.due);
    const left = new Set(cut);
    const ways: number[][] = [];
    let crossings: Crossing[] | undefined;
    for (const failure of failures.filter(({ due }) => due > 0)) {
      const way = failure.hit.filter((e) => left.delete(e));
      if (way.length === 0) continue;
      ways.push(way);
      crossings = failure.crossings.map((crossing, m) => lesserOf(crossing, crossings?.[m] ?? crossing));
    }
    crossings = crossings?.filter(({ due }) => due > 0);
    return left.size === 0 && ways.length > 1 && crossings?.length ? { ways, crossings } : undefined;
  }
}

/**
 * The capacity of the grooming paths across a cut of which `count` ways are in use. What each failure leaves of it
 * carries what is due, and the failures together take all of it once. `unit` divides each path's capacity, unless 0.
 */
export function capacityAcross({ crossings }: FailureCut, count: number, unit: number): number {
  const spare = count / (count - 1);
  const whole = (volume: number): number => (unit > 0 ? unit * wholeAbove(volume / unit) : volume);
  return Math.max(...crossings.map(({ moved, fixed, due }) => Math.max(fixed + spare * moved, spare * whole(due))));
}

function crossingIn(loading: Network, state: State, demands: number[]): Crossing {
  const crossing = { moved: 0, fixed: 0, due: 0 };
  for (const k of demands) {
    const demand = loading.demands[k];
    const due = volumeIn(loading, state, k);
    crossing.due += due;
    if (isRestored(demand)) crossing.moved += due;
    else
      crossing.fixed += (carriedAmount(demand) * loading.layers[demand.layer].unit) / state.utilisationOf(demand.layer);
  }
  return crossing;
}

function lesserOf(a: Crossing, b: Crossing): Crossing {
  return { moved: Math.min(a.moved, b.moved), fixed: Math.min(a.fixed, b.fixed), due: Math.min(a.due, b.due) };
}
