import { Components } from '@plynet/graph';
import { isProtected, type Random, sum } from '@plynet/model';
import { FIBRES } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc } from '../state/path.ts';

/** Traffic between two nodes, straight on the links. */
export interface Flow {
  from: number;
  to: number;
  /** Of each copy, in the base unit. With capacity each way it counts half, as if as much came back. */
  volume: number;
  /** The failures that it need not survive. Undefined where it is not protected. */
  exposed: Int32Array | undefined;
  /** Of all its copies. */
  arcs: Arc[];
}

/**
 * A flow for each commodity. Where those are many, a sample of the small ones stands for them all, and flows without
 * volume keep all ends joined that the commodities join.
 */
export function flowsOf({ network, commodities }: Layout, random: Random): Flow[] {
  const sides = network.directions.capacityEachWay ? 2 : 1;
  const all = commodities.map((commodity): Flow => {
    const { from, to, layer, amount, stretch, exposed } = commodity;
    const volume = (amount * stretch * network.layers[layer].unit) / sides;
    return { from, to, volume, exposed: isProtected(commodity) ? exposed : undefined, arcs: [] };
  });
  if (all.length <= FIBRES.mostFlows) return all;
  const step = sum(all.map(({ volume }) => volume)) / FIBRES.mostFlows;
  const groups = [0, 1].map(() => new Components(network.nodes.length));
  let reached = 0;
  return random.shuffle(all).flatMap((flow) => {
    const joinsEnds = groups[Number(flow.exposed !== undefined)].merge(flow.from, flow.to);
    if (flow.volume >= step) return flow;
    reached += flow.volume;
    const isDrawn = reached >= step;
    if (isDrawn) reached -= step;
    return isDrawn || joinsEnds ? { ...flow, volume: isDrawn ? step : 0 } : [];
  });
}
