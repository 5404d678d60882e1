import type { HardwareColumns } from '@plynet/formulation';
import type { Row } from '@plynet/lp';
import type { Network } from '@plynet/model';

/** The column that counts the containers of all grooming paths of one layer between two nodes. */
export interface ContainerColumn {
  layer: number;
  /** Ordered where links are directed. */
  from: number;
  to: number;
  column: number;
}

/** Ways between two of the `Sites` that are at most `maxKm` long, and of which no two share a guarded link. */
export interface LimitedWays {
  from: number;
  to: number;
  maxKm: number;
  /** How many are needed or, with a column, the most that it counts. */
  copies: number;
  /** At most the fewest guarded links in use that meet all such ways, and `copies` where none do. */
  column?: number;
}

/** The variables that cuts are written in. Every model has the hardware; the rest is optional. */
export interface CutSpace {
  network: Network;
  hardware: HardwareColumns;
  /** For a layer that appears here at all, every pair of nodes between which its grooming paths can carry traffic. */
  containers?: readonly ContainerColumn[];
  /** The columns of `addOrientation`: at 2e where link e points along its ends, at 2e + 1 against them. */
  orientation?: readonly number[];
  /** Columns that the model holds above their value in a plan. A cut must not get tighter as they rise. */
  ample?: ReadonlySet<number>;
  /** Besides those that the demands with a limit on km need. */
  limitedWays?: readonly LimitedWays[];
}

export interface Separator {
  /** Rows worth having before the first solve. */
  initial?(): Row[];
  /** Valid inequalities that the point violates, the most violated first. */
  separate(point: ArrayLike<number>, shouldStop: () => boolean): Row[];
  /** The same on a pool of threads, which lives until `close`. */
  separateOnPool?(point: ArrayLike<number>, shouldStop: () => boolean, threads: number): Promise<Row[]>;
  close?(): Promise<void>;
}

/** Inequalities that hold for every plan. A family that does not apply to a space returns nothing. */
export interface CutFamily {
  readonly name: string;
  /** Takes next to no time, and is worth asking at every node of a tree. */
  readonly isQuick?: boolean;
  /** Asked only when the other families find nothing. */
  readonly isCostly?: boolean;
  /** Takes the network as it is. Any other family is made once for each of `loadingsOf` it. */
  readonly knowsStates?: boolean;
  create(space: CutSpace): Separator | undefined;
}
