import { ShortestPaths } from '@plynet/graph';
import { linkGraph } from '@plynet/model';
import { FIBRES } from '../parameters.ts';
import { areDisjoint } from '../routing/risk-penalties.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc } from '../state/path.ts';

/** Shortest ways over the links, alone and in pairs that no failure hits both of. */
export class FibreWays {
  private readonly search: ShortestPaths;
  private readonly raised: Float64Array;
  private readonly penalised: Float64Array;
  private readonly hit: Int32Array;

  constructor(private readonly layout: Layout) {
    this.search = new ShortestPaths(linkGraph(layout.network));
    this.raised = new Float64Array(layout.network.links.length);
    this.penalised = new Float64Array(layout.network.links.length);
    this.hit = new Int32Array(layout.carriers.words);
  }

  shortest(from: number, to: number, lengths: Float64Array): Arc[] | undefined {
    const { search } = this;
    search.grow(from, lengths, to);
    return search.distance[to] < Infinity ? search.arcsTo(to).reverse() : undefined;
  }

  /**
   * A short pair that shares only `exposed` failures. Where the first way leaves no second one, the links that the two
   * could not keep apart on get longer for the next try. Finding none proves nothing.
   */
  disjoint(from: number, to: number, lengths: Float64Array, exposed: Int32Array): Arc[][] | undefined {
    const { raised, penalised } = this;
    raised.set(lengths);
    for (let tries = 0; tries < FIBRES.pairTries; tries++) {
      const first = this.shortest(from, to, raised);
      if (!first) return undefined;
      const penalty = FIBRES.sharingFactor * (this.search.distance[to] || 1);
      penalised.set(lengths);
      this.penalise(penalised, first, exposed, penalty);
      const second = this.shortest(from, to, penalised) as Arc[];
      if (areDisjoint(this.layout.carriers, first, second, exposed)) return [first, second];
      const shared = first.filter((arc) => !areDisjoint(this.layout.carriers, [arc], second, exposed));
      for (const arc of shared) raised[arc >> 1] += penalty;
    }
    return undefined;
  }

  /** Lengthens each link that fails together with a way. */
  private penalise(lengths: Float64Array, way: Arc[], exposed: Int32Array, penalty: number): void {
    const { hit } = this;
    const { carriers } = this.layout;
    const { risks, words } = carriers;
    for (let w = 0; w < words; w++) hit[w] = carriers.riskWord(way, w) & ~exposed[w];
    for (let e = 0; e < lengths.length; e++) {
      let shared = 0;
      for (let w = 0; w < words; w++) shared |= risks[e * words + w] & hit[w];
      if (shared !== 0) lengths[e] += penalty;
    }
  }
}
