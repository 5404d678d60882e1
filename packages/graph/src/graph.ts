export interface Edge {
  from: number;
  to: number;
}

/** Arc 2e runs along edge e, and arc 2e + 1 against it. So `arc >> 1` is the edge, and `arc ^ 1` the opposite arc. */
export interface Graph {
  /** By arc: the node that it enters. */
  readonly heads: Int32Array;
  /** By node: the arcs that may be taken out of it. */
  readonly out: readonly Int32Array[];
}

export interface GraphOptions {
  /** Whether edges can be taken from `from` to `to` only. */
  isOneWay?: boolean;
  /** The edges that can be taken at all; every one unless given. */
  usable?: Iterable<number>;
}

export function graphOf(nodeCount: number, edges: readonly Edge[], options: GraphOptions = {}): Graph {
  const { isOneWay = false, usable = edges.keys() } = options;
  const out = Array.from({ length: nodeCount }, (): number[] => []);
  for (const e of usable) {
    out[edges[e].from].push(2 * e);
    if (!isOneWay) out[edges[e].to].push(2 * e + 1);
  }
  return {
    heads: Int32Array.from(edges.flatMap(({ from, to }) => [to, from])),
    out: out.map((arcs) => Int32Array.from(arcs)),
  };
}
