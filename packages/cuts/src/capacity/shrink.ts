import { Components, type Parts } from '@plynet/graph';
import type { SupplyEdge } from './supply-graph.ts';

/** Contracts edges, those of highest priority first, until `size` parts remain or no edge does. */
export function shrink(
  nodeCount: number,
  edges: readonly SupplyEdge[],
  priority: (edge: SupplyEdge) => number,
  size: number,
): Parts {
  const components = new Components(nodeCount);
  const ranked = edges.map((edge) => ({ edge, rank: priority(edge) })).sort((a, b) => b.rank - a.rank);
  for (const { edge } of ranked) if (components.count > size) components.merge(edge.from, edge.to);
  return components.parts();
}
