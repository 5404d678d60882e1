import type { Hop } from '@plynet/model';
import type { Prefix } from './prefix.ts';

/** A hop as a search sees it. Prices are per base unit. */
export interface Arc {
  head: number;
  /** For a container, which loads both directions. */
  price: number;
  /** Still to be divided by the utilisation of the route's layer. */
  routePrice: number;
  /** What a route pays on top, for visiting the nodes of the physical walk after the first. */
  visits: number;
  km: number;
  links: number;
  /** A link or a priced grooming path; -1 for a new grooming path. */
  hop: Hop;
  /** The end of a new grooming path. */
  path: Label | undefined;
}

/** A path from the source of a search, as its last arc and the label before it. */
export interface Label {
  layer: number;
  node: number;
  price: number;
  visits: number;
  km: number;
  hops: number;
  links: number;
  /** What the heap sorts by. */
  key: number;
  previous: Label | undefined;
  arc: Arc | undefined;
  /** Where known paths are ruled out: the prefix of one that this path is, or else the one at which it left them. */
  prefix: Prefix | undefined;
  left: Prefix | undefined;
  /** The label that was settled at the same node before this one. */
  sibling: Label | undefined;
}

/** The label of a source, from which a search starts. */
export function labelAt(layer: number, node: number, price: number): Label {
  return {
    layer,
    node,
    price,
    visits: 0,
    km: 0,
    hops: 0,
    links: 0,
    key: price,
    previous: undefined,
    arc: undefined,
    prefix: undefined,
    left: undefined,
    sibling: undefined,
  };
}

/** Makes `next` the path that goes on from `previous` by an arc, but for its prices. */
export function step(next: Label, previous: Label, arc: Arc): void {
  next.node = arc.head;
  next.km = previous.km + arc.km;
  next.hops = previous.hops + 1;
  next.links = previous.links + arc.links;
  next.previous = previous;
  next.arc = arc;
  next.prefix = previous.prefix?.next.get(arc.hop);
  next.left = next.prefix ? undefined : (previous.prefix ?? previous.left);
}

/** Hops, of which some are new grooming paths. Plain data, so that it passes between threads. */
export type Draft = (Hop | { layer: number; hops: Draft })[];

export function draftOf(end: Label): Draft {
  const hops: Draft = [];
  for (let label = end; label.arc; label = label.previous as Label) {
    const { hop, path } = label.arc;
    hops.push(path ? { layer: path.layer, hops: draftOf(path) } : hop);
  }
  return hops.reverse();
}
