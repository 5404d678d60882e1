import { type Edge, graphOf, MinCuts, ShortestPaths } from '@plynet/graph';
import type { Network } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import type { LimitedWays } from '../family.ts';
import type { Layering } from '../structure/layering.ts';
import { isTooLong } from '../structure/limits.ts';
import type { Sites } from '../structure/sites.ts';

type Way = Pick<LimitedWays, 'from' | 'to' | 'maxKm'>;

/** Finds sets of links that meet every way between two sites within a limit on km. */
export class ShortWays {
  private readonly edges: Edge[];
  private readonly usable: number[];
  private readonly isOneWay: boolean;
  private readonly paths: ShortestPaths;
  private readonly pathsBack: ShortestPaths;
  private readonly cuts: MinCuts;
  private readonly km: Float64Array;
  private readonly capacities: Float64Array;
  private readonly all: Distances;
  private inUse: Distances;

  constructor({ links, directions }: Network, { density }: Layering, sites: Sites) {
    this.edges = sites.edges;
    this.usable = [...links.keys()].filter((e) => density[e] > 0);
    this.isOneWay = directions.oneWayHops;
    const { edges, usable, isOneWay } = this;
    const turned = edges.map(({ from, to }) => ({ from: to, to: from }));
    this.paths = new ShortestPaths(graphOf(sites.count, edges, { isOneWay, usable }));
    this.pathsBack = new ShortestPaths(graphOf(sites.count, turned, { isOneWay, usable }));
    this.cuts = new MinCuts(graphOf(sites.count, edges, { usable }));
    this.km = Float64Array.from(links, ({ km }) => km);
    this.capacities = new Float64Array(2 * links.length);
    this.all = { lengths: this.km, from: [], to: [] };
    this.inUse = this.all;
  }

  /** Says how far each link is in use, for the calls that follow. */
  open(used: readonly number[]): void {
    this.inUse = { lengths: this.km.map((km, e) => (used[e] > NOISE ? km : Infinity)), from: [], to: [] };
  }

  /**
   * Minimal sets whose room adds up to less than `need`. To find the narrowest is NP-hard, so this takes the minimum
   * cuts among the arcs that lie on some short way over the links in use.
   */
  narrowCuts(way: Way, roomOn: (link: number) => number, need: number): number[][] {
    const { capacities } = this;
    capacities.fill(0);
    for (const arc of this.arcsOn(way, this.inUse)) capacities[arc] = roomOn(arc >> 1);
    const cuts = this.cuts.below(capacities, way.from, way.to, need);
    const linksOf = (arcs: number[]): number[] => arcs.filter((arc) => capacities[arc] > 0).map((arc) => arc >> 1);
    const distinct = new Map(cuts.map(linksOf).map((links) => [links.join(), links]));
    return [...distinct.values()].flatMap((links) => this.completed(way, links));
  }

  /** Adds the idle links to a cut, and then leaves out each link that opens no short way. */
  private completed(way: Way, cut: number[]): number[][] {
    const onSomeWay = new Set(this.arcsOn(way, this.all).map((arc) => arc >> 1));
    const idle = [...onSomeWay].filter((e) => this.inUse.lengths[e] === Infinity);
    const candidates = [...cut, ...idle];
    const lengths = this.km.slice();
    const isCut = (): boolean => {
      this.paths.grow(way.from, lengths);
      return isTooLong(this.paths.distance[way.to], way);
    };
    for (const e of candidates) lengths[e] = Infinity;
    // The inequality rests on this check alone.
    if (!isCut()) return [];
    for (const e of candidates) {
      lengths[e] = this.km[e];
      if (!isCut()) lengths[e] = Infinity;
    }
    return [candidates.filter((e) => lengths[e] === Infinity).sort((a, b) => a - b)];
  }

  /** The arcs that lie on some walk within the limit. */
  private arcsOn(way: Way, distances: Distances): number[] {
    const { lengths } = distances;
    const search = (paths: ShortestPaths, site: number): Float64Array => {
      paths.grow(site, lengths);
      return paths.distance.slice();
    };
    distances.from[way.from] ??= search(this.paths, way.from);
    distances.to[way.to] ??= search(this.pathsBack, way.to);
    const before = distances.from[way.from];
    const after = distances.to[way.to];
    const arcs: number[] = [];
    for (const e of this.usable) {
      const { from, to } = this.edges[e];
      if (!isTooLong(before[from] + lengths[e] + after[to], way)) arcs.push(2 * e);
      if (!this.isOneWay && !isTooLong(before[to] + lengths[e] + after[from], way)) arcs.push(2 * e + 1);
    }
    return arcs;
  }
}

/** Lengths by link, and the distances from and to each site that has been asked for. */
interface Distances {
  lengths: Float64Array;
  from: Float64Array[];
  to: Float64Array[];
}
