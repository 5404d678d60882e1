/** A link's index, or `network.links.length` plus the index of a grooming path in the same routing. */
export type Hop = number;

export interface IndexedGroomingPath {
  /** Set on the instance's existing paths only, which keep their id, orientation and hops. */
  id?: string;
  layer: number;
  from: number;
  to: number;
  containers: number;
  hops: Hop[];
  /** Channels for the assignment to keep where they fit. Methods need give none, and `routingOf` reads none. */
  channels?: number[];
}

export interface IndexedRoute {
  demand: number;
  amount: number;
  hops: Hop[];
  backup?: Hop[];
  /** As on a grooming path. */
  channels?: number[];
  backupChannels?: number[];
}

/** Grooming paths may stand in any order. */
export interface Routing {
  groomingPaths: IndexedGroomingPath[];
  routes: IndexedRoute[];
}
