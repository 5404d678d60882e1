import type { Demand, Solution } from '@plynet/model';
import type { Estimate } from './estimates.ts';

/** A link that the layer above plans on, as a rule before anyone knows its path. */
export interface LogicalLink {
  layer: number;
  from: number;
  to: number;
  /** For one container. */
  cost: number;
  km: number;
  estimate?: Estimate;
  /** The links that it takes, where they are fixed beforehand. The layer below then has nothing to plan for it. */
  way?: number[];
  /** Set for the spare room in one of the instance's existing grooming paths. */
  existing?: { path: number; room: number };
}

/** What one layer has to carry: a demand of the instance, or the containers of a logical link above. */
export interface Order extends Omit<Demand, 'id'> {
  origin: number | LogicalLink;
}

/** One layer, planned by itself. Its hops are the physical links, and then the logical ones. */
export interface Stage {
  layer: number;
  orders: Order[];
  physical: number[];
  logical: LogicalLink[];
}

export interface PlannedStage extends Stage {
  /** Its demands are the orders, and its links the hops. */
  solution: Solution;
  isOneWay: boolean;
}
