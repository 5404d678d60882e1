import { type Graph, graphOf } from '@plynet/graph';
import type { Hop } from '@plynet/model';
import type { Draft } from './draft.ts';
import type { Rider, Usage } from './room.ts';

/** The links with capacity and the grooming paths that one kind of path can take. It holds until one of them moves. */
export class LayerGraph {
  readonly graph: Graph;
  /** By edge. */
  readonly hops: Hop[] = [];
  /** By arc. */
  readonly km: Float64Array;
  readonly usage: Usage[];
  private readonly draft: Draft;
  private edgesByFailure?: number[][];

  constructor(draft: Draft, rider: Rider) {
    this.draft = draft;
    const { nodes, links, layers, flat, directions } = draft.network;
    const { layer, isRoute } = rider;
    const mayPass = (v: number): boolean => nodes[v].supports[layer] || (flat && isRoute);
    const carriers = flat && !isRoute ? [] : layers[layer].carriers;
    const carries = [
      ...links.map((link) => link.supports[layer]),
      ...draft.paths.map((path) => carriers.includes(path.layer)),
    ];
    for (const hop of carries.keys()) {
      const { from, to } = draft.endsOf(hop);
      if (carries[hop] && draft.room.hasCapacity(hop) && mayPass(from) && mayPass(to)) this.hops.push(hop);
    }
    const edges = this.hops.map((hop) => draft.endsOf(hop));
    this.graph = graphOf(nodes.length, edges, { isOneWay: directions.oneWayHops });
    this.km = Float64Array.from(this.graph.heads, (_, arc) => draft.kmOf([this.hops[arc >> 1]]));
    this.usage = Array.from(this.graph.heads, (_, arc) => {
      const hop = this.hops[arc >> 1];
      const isAgainst = arc % 2 === 1;
      return draft.room.usageOn(rider, hop, isAgainst, draft.walkOfHop(hop, isAgainst));
    });
  }

  edgesHitBy(failure: number): number[] {
    if (!this.edgesByFailure) {
      this.edgesByFailure = this.draft.network.failures.map((): number[] => []);
      for (const [edge, hop] of this.hops.entries()) {
        for (const s of this.draft.risks.ofHop(hop)) this.edgesByFailure[s].push(edge);
      }
    }
    return this.edgesByFailure[failure];
  }

  /** By arc: its km where so many containers fit once `freed` is given back, and else Infinity. */
  kmWithRoom(count: number, freed: ReadonlyMap<number, number>): Float64Array {
    return this.km.map((km, arc) => (this.draft.room.fits(this.usage[arc], count, freed) ? km : Infinity));
  }
}

/** The graphs of routes, by layer, each made when it is first needed. */
export function routeGraphs(draft: Draft): (layer: number) => LayerGraph {
  const graphs: LayerGraph[] = [];
  return (layer) => {
    graphs[layer] ??= new LayerGraph(draft, { layer, isRoute: true });
    return graphs[layer];
  };
}
