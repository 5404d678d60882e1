import type { BillLine, Outcome, Reroute, Shelf, Spectrum, Vocabulary } from '@plynet/analysis';
import type { Demand, IndexedRoute } from '@plynet/model';
import type { Geometry } from './geometry/geometry.ts';

/** A link or a grooming path. Its ends are nodes; load and capacity are in the base unit. */
export interface HopData {
  id: string;
  from: number;
  to: number;
  km: number;
  load: number;
  capacity: number;
}

export interface PathData extends HopData {
  layer: number;
  containers: number;
  hops: number[];
  channels?: number[];
}

export interface DemandData extends Pick<Demand, 'id' | 'from' | 'to' | 'layer' | 'amount' | 'protection'> {
  /** What its routes add up to. */
  routed: number;
  /** Of its longest working route: the latency, and its km over those of the shortest way. */
  ms: number;
  detour: number;
}

export interface ScenarioData extends Outcome {
  name: string;
  saved: number;
  /** What fails. */
  links: number[];
  nodes: number[];
  /** Set under restoration. */
  reroute?: Reroute;
}

/** Shares of a hop's capacity. */
export interface PeakData {
  hop: number;
  normal: number;
  worst: number;
  /** The state in which it is worst, in words; and its failure, where the page has that for this traffic. */
  state: string;
  scenario?: number;
  metric?: number;
}

/** What the page's script gets, on the indices of the network. A hop is a link, or else a path after all the links. */
export interface ReportData {
  geometry: Geometry;
  vocabulary: Vocabulary;
  directed: boolean;
  layers: { id: string; unit: number; grid?: number; width: number }[];
  topDown: number[];
  sites: { id: string; shelves: Shelf[] }[];
  nodes: { id: string; site: number }[];
  links: HopData[];
  paths: PathData[];
  demands: DemandData[];
  routes: (IndexedRoute & { channels?: number[]; backupChannels?: number[] })[];
  bill: BillLine[];
  spectrum: Spectrum;
  /** The single failures, then the worst double failures. */
  scenarios: ScenarioData[];
  singleCount: number;
  singlePoints: { scenario: number; cutOff: number }[];
  /** Without the failures at a demand's own ends. */
  exposed: { demand: number; failures: string }[];
  /** Of the hops that routes run on; none where the plan has one state, no headroom and no metrics. */
  peaks: PeakData[];
}
