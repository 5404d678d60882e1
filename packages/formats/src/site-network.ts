export const PROTECTIONS = ['none', 'diversified', '1+1', 'restoration'] as const;
export type Protection = (typeof PROTECTIONS)[number];

export type Position = [lon: number, lat: number];

/** Left out where a plan may choose. */
export type Use = 'required' | 'forbidden';

export interface Site {
  /** Unique within the network. */
  name: string;
  /** Another name by which tables may call it. */
  code?: string;
  use?: Use;
  /** The most that its equipment may take. */
  watts?: number;
  rackUnits?: number;
  lon?: number;
  lat?: number;
  /** Its share of gravity traffic, such as its population. */
  weight?: number;
  /** A place where fibres only branch. It gets no traffic, and of a stack only the element that fibres end at. */
  junction?: boolean;
  /** The shared risks that take the whole site down. */
  ducts?: string[];
}

export interface Module {
  capacity: number;
  cost: number;
}

/** A file's own capacities and prices for a link. A stack replaces them. */
export interface Tariff {
  modules: Module[];
  installed?: Module;
  setupCost?: number;
  routingCost?: number;
}

/** A two-way fibre route between two sites, by their names. */
export interface Fibre {
  /** Made from the ends where it is left out. */
  id?: string;
  ends: [string, string];
  km?: number;
  /** Fibres that share a duct fail together. */
  ducts?: string[];
  /** What it costs to use the fibre at all, as the table has it. A stack's `fibre.lease` prices it. */
  lease?: number;
  tariff?: Tariff;
  use?: Use;
  /** Line systems that are installed on it. */
  systems?: number;
  /** From end to end. */
  lossDb?: number;
  /** From its first end to its second. */
  course?: Position[];
  /** The file and row, for messages. */
  place?: string;
}

export interface Amount {
  /** In containers of its layer, unless `gbps` is set. */
  amount: number;
  /** Gbit/s in one unit of the amount, where the file names its unit. */
  gbps?: number;
}

export interface SiteDemand extends Amount {
  id?: string;
  ends: [string, string];
  /** By the name of a scenario or a later period. It keeps its own amount in any other. */
  scenarios?: Map<string, Amount>;
  /** The stack's first traffic layer where it is left out. */
  layer?: string;
  protection?: Protection;
  /** The share that must arrive in a failure. An unprotected demand with 0 gives way to restored ones, if there are any. */
  restore?: number;
  maxKm?: number;
  maxHops?: number;
  /** The capacity that one unit of the amount takes in a one-layer problem. */
  routingUnit?: number;
  /** The file and row, for messages. */
  place?: string;
}

export interface Traffic {
  demands: SiteDemand[];
  /** Each demand flows from its first end to its second only. */
  oneWay?: boolean;
  /** The names of further traffic matrices. */
  scenarios?: string[];
  /** Where those are later periods: the names of all periods, in order. */
  periods?: string[];
}

/** A network as planners describe it, before equipment: what every reader gives, and what a stack expands. */
export interface SiteNetwork extends Traffic {
  name: string;
  sites: Site[];
  fibres: Fibre[];
}
