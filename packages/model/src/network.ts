import type { Routing } from './routing.ts';
import type { Instance } from './schema.ts';

export interface Layer {
  id: string;
  unit: number;
  /** Every layer that can carry this one, directly or not. */
  carriers: number[];
  maxKm: number;
  maxHops: number;
  /** The slots of its grid. */
  channels?: number;
  /** Its index in `Network.grids`; set exactly where it has channels. */
  grid?: number;
  /** The adjacent slots that one container takes. */
  width: number;
  /** The share of a hop that its routes may fill. Grooming paths are not affected. */
  utilisation: number;
  utilisationInFailure: number;
}

/** One spectrum on each installed link design. A layer with channels that names no grid has one of its own. */
export interface Grid {
  /** The name that its layers give it, or else the id of its one layer. */
  id: string;
  /** Its number of slots. */
  channels: number;
  layers: number[];
}

export interface Card {
  id: string;
  cost: number;
  slotType: number;
  slots: number;
  /** By port type. */
  ports: number[];
}

/** A design as offered at one node or link, with its local price and bounds (whole, unless it is continuous). */
export interface Offer {
  id: string;
  cost: number;
  min: number;
  max: number;
}

export interface NodeOffer extends Offer {
  /** By slot type. */
  slots: number[];
  switching: number;
}

export interface LinkOffer extends Offer {
  capacity: number;
  /** By port type, at each end. */
  ports: number[];
  continuous: boolean;
}

export interface Node {
  id: string;
  /** By layer. */
  supports: boolean[];
  offers: NodeOffer[];
  minDesigns: number;
  maxDesigns: number;
  /** By card. */
  installedCards: number[];
  /** What the node's switching capacity limits; undefined where it has no such limit. */
  switching?: 'capacity' | 'flow' | 'paths';
  /** The links that end here, in either direction. */
  links: number[];
  /** The failures that hold this node. */
  failures: number[];
}

export interface Link {
  id: string;
  from: number;
  to: number;
  /** By layer, as the link states it. Its ends may support less. */
  supports: boolean[];
  /** By layer: the capacity that one container takes, which is its footprint or else its unit. */
  size: number[];
  km: number;
  offers: LinkOffer[];
  minDesigns: number;
  maxDesigns: number;
  setupCost: number;
  routingCost: number;
  /** The failures that hold this link. Those that hold one of its ends are listed at the node. */
  failures: number[];
}

export interface Demand {
  id: string;
  from: number;
  to: number;
  layer: number;
  amount: number;
  protection: 'none' | 'diversified' | '1+1' | 'restoration';
  /** The share that must arrive in a failure under restoration; 1 under any other protection. */
  restore: number;
  /** The tighter of the demand's and its layer's limit. A reroute need only keep the layer's. */
  maxKm: number;
  maxHops: number;
}

/** One more traffic matrix. */
export interface Scenario {
  id: string;
  /** By demand. */
  amounts: number[];
}

export interface Failure {
  id: string;
  kind: 'link' | 'node' | 'group';
  links: number[];
  nodes: number[];
}

/** What an instance's `direction` means. */
export interface Directions {
  /** A demand flows from its first end to its second only. */
  oneWayDemands: boolean;
  /** So does everything on a link or a grooming path. */
  oneWayHops: boolean;
  /** A hop has its capacity in each direction. A route loads the one that it travels, and a grooming path both. */
  capacityEachWay: boolean;
}

/** An instance on integer indices, in the order of its lists, with defaults filled in. No limit is Infinity. */
export interface Network {
  instance: Instance;
  flow: 'integer' | 'fractional' | 'single-path';
  directions: Directions;
  flat: boolean;
  layers: Layer[];
  /** All layers, each before the layers that can carry it. */
  topDown: number[];
  grids: Grid[];
  portTypes: string[];
  slotTypes: string[];
  cards: Card[];
  nodes: Node[];
  links: Link[];
  demands: Demand[];
  failures: Failure[];
  scenarios: Scenario[];
  /** What every plan keeps. Its grooming paths have their ids. */
  existing: Routing;
}
