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

/** What moves in one failure. A restored demand that is not named keeps the routes that the failure does not hit. */
export interface IndexedReroute {
  failure: number;
  /** All routes of each demand that moves. */
  routes: IndexedRoute[];
  /** Demands that have no route. */
  dropped: number[];
}

/** How one traffic matrix is carried. */
export interface MatrixRouting {
  routes: IndexedRoute[];
  restoration?: IndexedReroute[];
}

/** Grooming paths may stand in any order. Its own routes carry the base traffic. */
export interface Routing extends MatrixRouting {
  groomingPaths: IndexedGroomingPath[];
  /** In the order of the network's scenarios. */
  scenarios?: MatrixRouting[];
}
