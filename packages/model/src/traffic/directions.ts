import { type Graph, graphOf } from '@plynet/graph';
import type { Directions, Network } from '../network.ts';
import type { Instance } from '../schema.ts';

type Directed = Pick<Network, 'directions'>;
type Ends = { from: number; to: number };

export function directionsOf({ direction = 'undirected' }: Pick<Instance, 'direction'>): Directions {
  return {
    oneWayDemands: direction !== 'undirected',
    oneWayHops: direction === 'directed',
    capacityEachWay: direction === 'bidirected',
  };
}

/** The ends of a grooming path, in an order that is the same for all paths that join them alike. */
export function hopEnds({ directions }: Directed, from: number, to: number): [number, number] {
  return directions.oneWayHops || from < to ? [from, to] : [to, from];
}

/** The ends of a demand, in an order that is the same for all demands that load hops alike. */
export function demandEnds({ directions }: Directed, from: number, to: number): [number, number] {
  return directions.oneWayDemands || from < to ? [from, to] : [to, from];
}

/** The ends at which a link or a grooming path can be entered. */
export function tailsOf({ directions }: Directed, { from, to }: Ends): number[] {
  return directions.oneWayHops ? [from] : [from, to];
}

/** Where a link or a grooming path leads from one of its ends; -1 if it cannot be entered there. */
export function headFrom({ directions }: Directed, { from, to }: Ends, tail: number): number {
  if (from === tail) return to;
  return directions.oneWayHops ? -1 : from;
}

/** The arcs over which links can be taken, of all links or of the `usable` ones. */
export function linkGraph(network: Pick<Network, 'nodes' | 'links' | 'directions'>, usable?: Iterable<number>): Graph {
  return graphOf(network.nodes.length, network.links, { isOneWay: network.directions.oneWayHops, usable });
}
