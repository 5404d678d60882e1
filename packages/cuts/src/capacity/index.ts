import type { CutFamily } from '../family.ts';
import { cutset } from './cutset.ts';
import { failureCutset } from './failure-cutset.ts';
import { flowCutset } from './flow-cutset.ts';
import { partition } from './partition.ts';

export type { FlowSpace } from './flow-cutset.ts';
export { roundedMetric } from './metric.ts';
export { type Cover, type CoverItem, mixedIntegerRounding, type RankedCut, strongestRounding } from './mir.ts';

/** Inequalities on the capacity across cuts and partitions of the nodes. */
export const capacityFamilies: CutFamily[] = [cutset, failureCutset, partition, flowCutset];
