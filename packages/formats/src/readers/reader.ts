import type { InputContext } from '../input/context.ts';
import type { Document } from '../input/document.ts';
import type { Fibre, Site, SiteDemand, Traffic } from '../site-network.ts';

export interface ReadContext extends InputContext {
  /** The table of `--nodes`. */
  sites?: SiteTable;
}

export interface DraftNode {
  /** What links and demands call it. */
  id: string;
  /** What people call it. It may be missing or repeated. */
  label?: string;
  /** More ids that mean this node. */
  aliases?: string[];
  x?: number;
  y?: number;
  weight?: number;
  /** What a table of sites says of building there. */
  plant?: Pick<Site, 'code' | 'use' | 'watts' | 'rackUnits'>;
  junction?: boolean;
  ducts?: string[];
  place: string;
}

/** Its ends are node ids. */
export interface DraftLink extends Fibre {
  /** Undefined where the format does not say. */
  oneWay?: boolean;
  /** The same for the two directions of one fibre, where the file says which they are. */
  pair?: string;
  /** By end, in degrees, where the link's own row has them. */
  endPositions?: Pick<DraftNode, 'x' | 'y'>[];
  place: string;
}

export interface DraftTraffic extends Pick<Traffic, 'scenarios' | 'periods'> {
  /** Their ends are node ids. */
  demands: SiteDemand[];
  /** A `list` has two-way entries. A `matrix` has them too, unless it differs from its mirror image. */
  convention: 'list' | 'matrix' | 'one-way';
}

export interface SiteTable {
  nodes: DraftNode[];
  /** Whether x and y are degrees; undefined where the file does not say. */
  geographic?: boolean;
}

/** What a file says, before anything is merged or assumed. */
export interface Draft extends SiteTable, DraftTraffic {
  name?: string;
  links: DraftLink[];
  /** Gbit/s in one unit of the tariffs' capacities, where the file names it. */
  capacityGbps?: number;
}

export interface Reader {
  format: string;
  /** Undefined where the document is not in this format. */
  read(document: Document, context: ReadContext): Draft | undefined;
}
