import {
  addOrientation,
  type ContainerColumn,
  type CutFamily,
  type CutSpace,
  cutFamilies,
  directOrTransit,
  type Layering,
  layeringOf,
  nodeRounding,
} from '@plynet/cuts';
import { addHardware } from '@plynet/formulation';
import { equalTo, Problem } from '@plynet/lp';
import type { Network } from '@plynet/model';
import { isProtected } from '@plynet/model';
import { objectiveStep } from '@plynet/tree';
import { type Share, trunkColumns } from './cost-split.ts';
import { addContainerFlows } from './grooming/container-flows.ts';
import { addGroomingRows } from './grooming/grooming-rows.ts';
import { LogicalNetwork } from './grooming/logical-network.ts';
import { addPhysicalFlows } from './physical-flows.ts';
import { leastRoutingCost } from './quick-bound.ts';
import { append, sumOf } from './terms.ts';

/** More of any design than the cuts of a usual network ask for, so that they are not found. */
const PLENTY = 10_000;

/** A problem in which every plan has a point, whose objective plus `constant` is at most a share of the plan's cost. */
export interface Relaxed {
  share: Share;
  problem: Problem;
  space: CutSpace;
  families: readonly CutFamily[];
  constant: number;
  /** What the objective of every plan is a multiple of; 0 where there is no such number. */
  step: number;
}

export interface GroomingModel extends Relaxed {
  containers: ContainerColumn[];
  /** The columns of the detours that have no path of two hops. */
  longDetours: number[];
}

export interface GroomingDetail {
  /** Whole containers and two-hop paths between all pairs of sites. */
  allPairs: boolean;
  /** Otherwise, the most pairs of sites whose containers are counted one by one. */
  mostPairs: number;
  withDetours: boolean;
}

/** The share of the trunk links and of routing. It knows the physical network and no containers. */
export function topologyModel(network: Network, flowColumns: number): Relaxed {
  const { problem, space, layering } = hardwareModel(network);
  const trunk = trunkColumns(space, layering);
  keepOnly(problem, space, trunk);
  const constant = addTopology(problem, space, layering, flowColumns);
  // Whether a link more is needed at all is the best thing to branch on.
  const designs = space.hardware.linkDesigns.flat().filter((column) => problem.columns[column].integer);
  problem.addRow(equalTo([...sumOf(designs), [problem.addColumn({ integer: true }), -1]], 0));
  for (const column of space.hardware.linkUsed) problem.columns[column].integer = problem.columns[column].cost > 0;
  const families = cutFamilies.filter((family) => family !== directOrTransit);
  return { share: 'topology', problem, space, families, constant, step: objectiveStep(problem.columns) };
}

/** All the rest. It knows the containers between sites, and not which way they take. */
export function groomingModel(network: Network, { allPairs, mostPairs, withDetours }: GroomingDetail): GroomingModel {
  const { problem, space, layering } = hardwareModel(network);
  const trunk = trunkColumns(space, layering);
  for (const j of trunk) problem.columns[j] = { ...problem.columns[j], cost: 0, integer: false };
  const logical = new LogicalNetwork(problem, space, layering, allPairs, mostPairs);
  const longDetours = addGroomingRows(logical, withDetours);
  addTotals(problem);
  const families = [nodeRounding];
  const containers = logical.containersByNodes();
  return {
    share: 'grooming',
    problem,
    space,
    families,
    constant: 0,
    step: objectiveStep(problem.columns),
    containers,
    longDetours,
  };
}

/** The whole cost, with the rows of both other models and the containers routed on the links. */
export function jointModel(
  network: Network,
  { allPairs, mostPairs, withDetours }: GroomingDetail,
  flowColumns: number,
): Relaxed {
  const { problem, space, layering } = hardwareModel(network);
  const constant = addTopology(problem, space, layering, flowColumns);
  const logical = new LogicalNetwork(problem, space, layering, allPairs, mostPairs);
  addGroomingRows(logical, withDetours);
  for (const layer of logical.containers.keys()) {
    if (layering.servers[layer].length === 0) addContainerFlows(logical, layer, flowColumns);
  }
  space.containers = logical.containersByNodes();
  return { share: 'whole', problem, space, families: cutFamilies, constant, step: objectiveStep(problem.columns) };
}

function hardwareModel(network: Network): { problem: Problem; space: CutSpace; layering: Layering } {
  const problem = new Problem();
  return { problem, space: { network, hardware: addHardware(problem, network) }, layering: layeringOf(network) };
}

/** Makes all other hardware free and plentiful, and drops its rows. Cuts only ever ask for more of it. */
function keepOnly({ columns, rows, rowNames }: Problem, { hardware }: CutSpace, kept: Set<number>): void {
  const used = new Set(hardware.linkUsed);
  for (const j of columns.keys()) {
    const plenty = used.has(j) ? 1 : PLENTY;
    if (!kept.has(j)) columns[j] = { cost: 0, lower: plenty, upper: used.has(j) ? 1 : Infinity, integer: false };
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
  return addPhysicalFlows(problem, space, layering, flowColumns) ? 0 : leastRoutingCost(space.network);
}

/**
 * Counts the whole things of each price, such as one card at all nodes. A branch at one node only moves the fraction
 * to the next, while a branch on the total raises the bound.
 */
function addTotals(problem: Problem): void {
  const byPrice = new Map<number, number[]>();
  for (const [j, { cost, integer }] of problem.columns.entries()) if (integer && cost > 0) append(byPrice, cost, j);
  for (const columns of byPrice.values()) {
    if (columns.length > 1) problem.addRow(equalTo([...sumOf(columns), [problem.addColumn({ integer: true }), -1]], 0));
  }
}
