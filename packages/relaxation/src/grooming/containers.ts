import type { ContainerColumn, Layering, Sites } from '@plynet/cuts';
import { equalTo, type Problem, type Term } from '@plynet/lp';
import type { Network } from '@plynet/model';
import { hopEnds } from '@plynet/model';
import { append, sumOf } from '../terms.ts';
import type { Reach } from './reach.ts';

export type SitePair = readonly [from: number, to: number];

/** Side 0 is what leaves a place and side 1 what enters it. They are the same unless links are directed. */
type BySide = readonly [number, number];

/** The columns that count the containers of one layer from one site to another. */
export class Containers {
  /** By node that a useful grooming path can end at, the containers that do. */
  readonly atNode = new Map<number, BySide>();
  /** By site, those nodes. */
  readonly terminals = new Map<number, number[]>();
  /** By site, the containers to sites with which it forms no listed pair. */
  readonly unlisted = new Map<number, BySide>();
  readonly pairs: { pair: SitePair; column: number }[] = [];
  private readonly byKey = new Map<number, number>();

  constructor(
    problem: Problem,
    private readonly network: Network,
    { active, servers, owns }: Layering,
    private readonly sites: Sites,
    reach: Reach,
    private readonly layer: number,
    listed: { pairs: readonly SitePair[]; isComplete: boolean; isWhole: boolean },
  ) {
    const directed = network.directions.oneWayHops;
    const bySide = (integer: boolean, upper = Infinity): BySide => {
      const leaving = problem.addColumn({ integer, upper });
      return [leaving, directed ? problem.addColumn({ integer, upper }) : leaving];
    };
    const clients = active.filter((l) => servers[l].includes(layer));
    for (const [v, { supports }] of network.nodes.entries()) {
      if (!supports[layer] || !clients.some((l) => owns(l, v))) continue;
      this.atNode.set(v, bySide(true));
      append(this.terminals, sites.of[v], v);
    }
    const ends = [new Map<number, number[]>(), new Map<number, number[]>()];
    for (const pair of listed.pairs) {
      const [from, to] = pair;
      if (!this.terminals.has(from) || !this.terminals.has(to) || this.between(from, to) !== undefined) continue;
      if (!reach.joins(layer, from, to)) continue;
      const column = problem.addColumn({ integer: listed.isWhole });
      this.pairs.push({ pair, column });
      for (const key of sites.keysServed(from, to)) this.byKey.set(key, column);
      append(ends[0], from, column);
      append(ends[Number(directed)], to, column);
    }
    const isUnlisted = (from: number, to: number): boolean =>
      from !== to && this.between(from, to) === undefined && reach.joins(layer, from, to);
    const terminals = [...this.terminals.keys()];
    for (const site of listed.isComplete ? [] : terminals) {
      const hasPartner = terminals.some((other) => isUnlisted(site, other) || isUnlisted(other, site));
      this.unlisted.set(site, bySide(false, hasPartner ? Infinity : 0));
    }
    const total = problem.addColumn({ integer: true });
    for (const side of directed ? [0, 1] : [0]) {
      for (const site of this.terminals.keys()) {
        const parts = [ends[side].get(site) ?? [], this.unlisted.get(site)?.[side] ?? []].flat();
        problem.addRow(equalTo([...this.atSite(site, side), ...sumOf(parts, -1)], 0));
      }
      // Each container has two ends.
      const all = [...this.atNode.values()].map((columns) => columns[side]);
      problem.addRow(equalTo([...sumOf(all), [total, directed ? -1 : -2]], 0));
    }
  }

  between(from: number, to: number): number | undefined {
    return this.byKey.get(this.sites.key(from, to));
  }

  atSite(site: number, side: number): Term[] {
    return sumOf((this.terminals.get(site) ?? []).map((v) => (this.atNode.get(v) as BySide)[side]));
  }

  /** The same columns by pair of nodes, where they are all there and each site has one terminal. */
  byNodes(): ContainerColumn[] | undefined {
    if (this.unlisted.size > 0 || this.terminals.size < this.atNode.size) return undefined;
    return this.pairs.map(({ pair, column }) => {
      const [first, second] = pair.map((site) => (this.terminals.get(site) as number[])[0]);
      const [from, to] = hopEnds(this.network, first, second);
      return { layer: this.layer, from, to, column };
    });
  }
}
