import {
  addOrientation,
  type ContainerColumn,
  type CutFamily,
  type CutSpace,
  cutFamilies,
  directOrTransit,
  type Layering,
  layeringOf,
  loadingsOf,
  nodeRounding,
} from '@plynet/cuts';
import { addHardware } from '@plynet/formulation';
import { equalTo, Problem } from '@plynet/lp';
import type { Network } from '@plynet/model';
import { isProtected } from '@plynet/model';
import { objectiveStep } from '@plynet/tree';
import { type Share, trunkColumns } from './cost-split.ts';
import { addContainerFlows } from './grooming/container-flows.ts';
import type { DetourPaths } from './grooming/detour-paths.ts';
import { addGroomingRows } from './grooming/grooming-rows.ts';
import { Layout, type LayoutDetail } from './grooming/layout.ts';
import type { LogicalNetwork } from './grooming/logical-network.ts';
import { addPhysicalFlows } from './physical-flows.ts';
import { leastRoutingCost } from './quick-bound.ts';
import { append, sumOf } from './terms.ts';

/** More of any design than the cuts of a usual network ask for, so that they are not found. */
const PLENTY = 10_000;
/** The families that need no columns for containers. */
const LINK_FAMILIES = cutFamilies.filter((family) => family !== directOrTransit);

/** A problem in which every plan has a point, whose objective plus `constant` is at most a share of the plan's cost. */
export interface Relaxed {
  share: Share;
  problem: Problem;
  space: CutSpace;
  families: readonly CutFamily[];
  constant: number;
  /** What the objective of every plan is a multiple of; 0 where there is no such number. */
  step: number;
  /** Where the problem lacks columns. It can then only be cut, and searched by branch-and-cut. */
  pricing?: DetourPaths;
}

export interface GroomingModel extends Relaxed {
  containers: ContainerColumn[];
  /** The columns of the detours that have no path of two hops. */
  longDetours: number[];
}

export interface GroomingDetail extends Omit<LayoutDetail, 'knowsLinks'> {
  withDetours: boolean;
}

/** The share of the trunk links and of routing. It knows the physical network and no containers. */
export function topologyModel(network: Network, flowColumns: number): Relaxed {
  const { problem, space, layering } = hardwareModel(network);
  const trunk = trunkColumns(space, layering);
  keepOnly(problem, space, trunk);
  const constant = addTopology(problem, space, layering, flowColumns);
  prepareBranching(problem, space);
  return { share: 'topology', problem, space, families: LINK_FAMILIES, constant, step: objectiveStep(problem.columns) };
}

/** All the rest. It knows the containers between sites, and not which way they take. */
export function groomingModel(network: Network, detail: GroomingDetail): GroomingModel {
  const { problem, space, layering } = hardwareModel(network);
  const trunk = trunkColumns(space, layering);
  for (const j of trunk) problem.columns[j] = { ...problem.columns[j], cost: 0, integer: false };
  const layout = new Layout(problem, space, layering, detail);
  const { hopLimits, longDetours } = addGroomingRows(layout, detail.withDetours);
  addTotals(problem);
  const families = [nodeRounding, hopLimits];
  const containers = layout.containersByNodes();
  const step = objectiveStep(problem.columns);
  return { share: 'grooming', problem, space, families, constant: 0, step, containers, longDetours };
}

/**
 * The whole cost, with the rows of both other models and what ties them together: a mode serves a pair of sites only
 * where the links in use leave it a way within its reach. Only the topology is whole.
 */
export function coupledModel(network: Network, detail: GroomingDetail, flowColumns: number): Relaxed {
  const { relaxed, logical } = wholeModel(network, detail, flowColumns);
  const { problem, space } = relaxed;
  const trunk = trunkColumns(space, logical.layering);
  for (const [j, column] of problem.columns.entries()) column.integer &&= trunk.has(j);
  prepareBranching(problem, space);
  relaxed.pricing?.start();
  return relaxed;
}

/** The same with whole containers, which are routed on the links. */
export function jointModel(network: Network, detail: GroomingDetail, flowColumns: number): Relaxed {
  const { relaxed, logical } = wholeModel(network, detail, flowColumns);
  for (const layer of logical.layout.containers.keys()) {
    if (logical.layering.servers[layer].length === 0) addContainerFlows(logical, layer, flowColumns);
  }
  relaxed.space.containers = logical.layout.containersByNodes();
  return relaxed;
}

function wholeModel(
  network: Network,
  detail: GroomingDetail,
  flowColumns: number,
): { relaxed: Relaxed; logical: LogicalNetwork } {
  const { problem, space, layering } = hardwareModel(network);
  const constant = addTopology(problem, space, layering, flowColumns);
  const layout = new Layout(problem, space, layering, { ...detail, knowsLinks: true });
  const { base, hopLimits, paths } = addGroomingRows(layout, detail.withDetours);
  space.limitedWays = [...layout.limitedWays.values()];
  const families = [...cutFamilies, hopLimits];
  const step = objectiveStep(problem.columns);
  return { relaxed: { share: 'whole', problem, space, families, constant, step, pricing: paths }, logical: base };
}

/** Whether a link more is needed at all is the best thing to branch on, and whether a free one is used the worst. */
function prepareBranching(problem: Problem, { hardware }: CutSpace): void {
  const designs = hardware.linkDesigns.flat().filter((column) => problem.columns[column].integer);
  addTotal(problem, designs);
  for (const column of hardware.linkUsed) problem.columns[column].integer = problem.columns[column].cost > 0;
}

function addTotal(problem: Problem, columns: number[]): void {
  const total = problem.addColumn({ integer: true });
  problem.addRow(equalTo([...sumOf(columns), [total, -1]], 0));
}

function hardwareModel(network: Network): { problem: Problem; space: CutSpace; layering: Layering } {
  const problem = new Problem();
  return { problem, space: { network, hardware: addHardware(problem, network) }, layering: layeringOf(network) };
}

/** Makes all other hardware free and plentiful, and drops its rows. Cuts only ever ask for more of it. */
function keepOnly({ columns, rows, rowNames }: Problem, space: CutSpace, kept: Set<number>): void {
  const used = new Set(space.hardware.linkUsed);
  space.ample = new Set([...columns.keys()].filter((j) => !kept.has(j)));
  for (const j of space.ample) {
    const plenty = used.has(j) ? 1 : PLENTY;
    columns[j] = { cost: 0, lower: plenty, upper: used.has(j) ? 1 : Infinity, integer: false };
  }
  const left = rows.filter((row) => Array.from(row.columns).every((j) => kept.has(j)));
  rows.length = rowNames.length = 0;
  for (const row of left) rows.push(row);
}

/** Returns the routing cost that the problem does not hold itself. */
function addTopology(problem: Problem, space: CutSpace, layering: Layering, flowColumns: number): number {
  const { network, hardware } = space;
  // Where all demands are protected, two links across each cut say more than one that points away from the root.
  if (!network.demands.every(isProtected)) space.orientation = addOrientation(problem, network, hardware);
  const [base] = loadingsOf(network);
  return addPhysicalFlows(problem, { ...space, network: base }, layering, flowColumns) ? 0 : leastRoutingCost(network);
}

/**
 * Counts the whole things of each price, such as one card at all nodes. A branch at one node only moves the fraction
 * to the next, while a branch on the total raises the bound.
 */
function addTotals(problem: Problem): void {
  const byPrice = new Map<number, number[]>();
  for (const [j, { cost, integer }] of problem.columns.entries()) if (integer && cost > 0) append(byPrice, cost, j);
  for (const columns of byPrice.values()) {
    if (columns.length > 1) addTotal(problem, columns);
  }
}
