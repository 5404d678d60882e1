import type { RouteRules } from './detours.ts';

/** The flags of `plynet import`. */
export interface ImportOptions extends RouteRules {
  /** A built-in stack's name, or a stack file. */
  stack?: string;
  /** A file whose traffic replaces the network's own. */
  demands?: string;
  /** Files with further traffic that the plan must carry, each in place of the base traffic. */
  scenario?: string[];
  /** What the classes of a table of demands survive, each as `gold=1+1`. */
  class?: string[];
  /** A table of sites. */
  nodes?: string;
  /** Tables of the installed hardware and waves, and of the prices of the stack's items. */
  equipment?: string;
  waves?: string;
  prices?: string;
  /** An SNDlib model file. */
  model?: string;
  /** Multiplies the traffic that the files have. */
  scale?: number;
  /** The total of gravity traffic to add. */
  gravity?: number;
  /** The total of uniform traffic to add. */
  uniform?: number;
  /** What the entries A to B and B to A of the traffic mean. */
  trafficDirection?: 'two-way' | 'one-way' | 'larger';
  /** Whether the links A to B and B to A are two fibres or the two directions of one. */
  fibreDirection?: 'two-way' | 'one-way';
  /** What columns mean, each as `from=Node code (A)`. */
  column?: string[];
  /** The unit of the fibres' lengths, such as `m` or `ft`. */
  lengthUnit?: string;
  /** The unit of the traffic, such as `Mbit/s`. */
  rateUnit?: string;
  /** How far, in km, the end of a line on a map may lie from its site. */
  snap?: number;
  /** The decimal mark of tables. */
  decimal?: 'point' | 'comma';
  /** The code page of text that is not Unicode. */
  encoding?: string;
  /** The instance's name. */
  name?: string;
}
