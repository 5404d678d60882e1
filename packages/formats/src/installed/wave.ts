import type { Instance } from '@plynet/model';
import type { Link } from './places.ts';

export type Layer = Instance['layers'][number];

/** Installed waves of one mode on one way. */
export interface Wave {
  id: string;
  layer: Layer;
  ends: [string, string];
  links: Link[];
  count: number;
  /** The first slot of each, where the table has them. */
  channels?: number[];
  place: string;
}
