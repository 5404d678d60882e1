import type { Network } from '@plynet/model';

/** A link, or all grooming paths of one layer between two nodes. Links come first, under their own indices. */
export interface Edge {
  from: number;
  to: number;
  /** The layer of the grooming paths; -1 for a link. */
  layer: number;
}

/** The edges that one kind of path in one layer may use. */
export interface LayerGraph {
  layer: number;
  /** Routes of demands, or else grooming paths. */
  isRoutes: boolean;
  usable: number[];
  /** What is routed here: demands, or the edges that stand for this layer's grooming paths. */
  wanted: number[];
}

/** The edges of the node-arc model, and its graphs from the top layer down. */
export function layerGraphs(network: Network): { edges: Edge[]; graphs: LayerGraph[] } {
  const { layers, nodes, links, demands, flat } = network;
  const edges = links.map(({ from, to }): Edge => ({ from, to, layer: -1 }));
  const graphs: LayerGraph[] = [];
  const pooled = layers.map(() => new Map<number, number>());
  const poolOf = (layer: number, from: number, to: number): number => {
    const key = from * nodes.length + to;
    if (!pooled[layer].has(key)) pooled[layer].set(key, edges.push({ from, to, layer }) - 1);
    return pooled[layer].get(key) as number;
  };
  const addGraph = (layer: number, isRoutes: boolean, wanted: number[]): void => {
    if (wanted.length === 0) return;
    const visits = (v: number): boolean => nodes[v].supports[layer] || (flat && isRoutes);
    const usable = [...links.keys()].filter(
      (e) => links[e].supports[layer] && visits(links[e].from) && visits(links[e].to),
    );
    for (const carrier of flat && !isRoutes ? [] : layers[layer].carriers) {
      const ends = [...nodes.keys()].filter((v) => visits(v) && nodes[v].supports[carrier]);
      for (const u of ends) {
        for (const v of ends) if (network.directions.oneWayHops ? u !== v : u < v) usable.push(poolOf(carrier, u, v));
      }
    }
    graphs.push({ layer, isRoutes, usable, wanted });
  };
  for (const layer of network.topDown) {
    const own = [...demands.keys()].filter((k) => demands[k].layer === layer && demands[k].amount > 0);
    addGraph(layer, true, own);
    addGraph(layer, false, [...pooled[layer].values()]);
  }
  return { edges, graphs };
}
