import { type MinCuts, ShortestPaths } from '@plynet/graph';
import type { Row } from '@plynet/lp';
import { linkGraph, type State, statesOf, sum } from '@plynet/model';
import { roundedMetric } from '../capacity/metric.ts';
import { brokenJoins, type Ends, minCutsOf, spanningPairs, usedArcs } from '../connectivity/joins.ts';
import type { CutSpace } from '../family.ts';
import { overloadedLengths, type Router } from '../metric/lengths.ts';
import { roomAt, throughputs } from '../metric/room.ts';
import { bridgesOf } from '../structure/bridges.ts';
import { layeringOf } from '../structure/layering.ts';
import { volumeIn } from '../structure/volumes.ts';

/** What a demand sends in one state, in the base unit. */
interface Volume extends Ends {
  volume: number;
}

/** Checks whether what a failure leaves of a point's links can carry the demands that must survive it. */
export class StateCheck {
  /** By failure. */
  private readonly states: State[];
  private readonly throughput: number[];
  private readonly bridges: Set<number>;
  private readonly paths: ShortestPaths;
  private readonly cuts: MinCuts;

  constructor(private readonly space: CutSpace) {
    this.states = statesOf(space.network).filter(({ failure }) => failure !== undefined);
    this.throughput = throughputs(space, layeringOf(space.network).density);
    this.bridges = new Set(bridgesOf(space.network).keys());
    this.paths = new ShortestPaths(linkGraph(space.network));
    this.cuts = minCutsOf(space.network);
  }

  /** Connectivity cuts of the failure state where the point breaks any, else a metric inequality. */
  check(s: number, point: ArrayLike<number>): Row[] {
    const { network } = this.space;
    const { links, nodes } = network.failures[s];
    const lost = new Set([...links, ...nodes.flatMap((v) => network.nodes[v].links)]);
    if ([...lost].every((e) => this.bridges.has(e))) return [];
    const survives = (e: number): boolean => !lost.has(e) && this.throughput[e] > 0;
    const demands = network.demands.flatMap(({ from, to }, k): Volume[] => {
      const volume = volumeIn(network, this.states[s], k);
      return volume > 0 ? [{ from, to, volume }] : [];
    });
    const join = { pairs: spanningPairs(network, demands), arcs: usedArcs(this.space, (e) => +survives(e)), need: 1 };
    const broken = brokenJoins(this.cuts, join, point, () => false);
    return broken.length > 0 ? broken.slice(0, 4) : this.metric(demands, survives, point);
  }

  /** Any lengths μ give Σ μ · capacity ≥ Σ demand · distance. */
  private metric(demands: Volume[], survives: (link: number) => boolean, point: ArrayLike<number>): Row[] {
    const bySource = new Map<number, Volume[]>();
    for (const demand of demands) if (!bySource.get(demand.from)?.push(demand)) bySource.set(demand.from, [demand]);
    const room = roomAt(this.space, this.throughput, point);
    const watched = [...room.keys()].filter((e) => survives(e) && room[e] > 0 && !this.bridges.has(e));
    const closed = (lengths: Float64Array): Float64Array =>
      lengths.map((length, e) => ((this.bridges.has(e) || room[e] > 0) && survives(e) ? length : Infinity));
    const route: Router = (lengths, loads) => this.route(bySource, closed(lengths), loads);
    for (const found of overloadedLengths(watched, room, route, () => false)) {
      const lengths = closed(found);
      const need = this.route(bySource, lengths, new Float64Array(room.length));
      // A link without capacity is as long as the way round it, so that it makes no path shorter.
      const weights = lengths.map((length, e) => {
        if (!survives(e)) return 0;
        if (length < Infinity) return this.throughput[e] * length;
        this.paths.grow(this.space.network.links[e].from, lengths);
        return this.throughput[e] * Math.min(this.paths.distance[this.space.network.links[e].to], sum(found));
      });
      const row = need < Infinity && roundedMetric(this.space, weights, need, point);
      if (row) return [row];
    }
    return [];
  }

  /** Puts each demand on a shortest path. Fills in the loads, and returns Σ demand · distance. */
  private route(bySource: Map<number, Volume[]>, lengths: Float64Array, loads: Float64Array): number {
    const { distance, via, order, heads } = this.paths;
    const beyond = new Float64Array(distance.length);
    let total = 0;
    loads.fill(0);
    for (const [source, demands] of bySource) {
      const reached = this.paths.grow(source, lengths);
      beyond.fill(0);
      for (const { to, volume } of demands) {
        beyond[to] += volume;
        total += volume * distance[to];
      }
      for (let i = reached - 1; i > 0; i--) {
        const arc = via[order[i]];
        loads[arc >> 1] += beyond[order[i]];
        beyond[heads[arc ^ 1]] += beyond[order[i]];
      }
    }
    return total;
  }
}
