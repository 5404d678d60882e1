import type { Graph } from '@plynet/graph';

export interface Commodity {
  source: number;
  sink: number;
  amount: number;
}

/** Sends commodities over a graph at the least cost, within a capacity for each edge or each arc. */
export interface FlowProblem {
  graph: Graph;
  commodities: readonly Commodity[];
  /** The commodities of each source. */
  groups: readonly { source: number; commodities: number[] }[];
  /** By arc: what one unit of flow costs. */
  costs: Float64Array;
  /** An arc shifted right by this is the capacity that it loads: 1 for its edge's, 0 for one of its own. */
  shift: number;
  capacityCount: number;
}

/** Part of a commodity on one path, whose arcs are listed from the sink back. */
export interface PathFlow {
  commodity: number;
  arcs: number[];
  amount: number;
}
