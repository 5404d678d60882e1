import { directOrTransit, layeringOf } from '@plynet/cuts';
import { type Method, within } from '@plynet/method';
import { hasRestoration, type Network } from '@plynet/model';
import { groomingNodes } from './cost-split.ts';
import { hubNodes } from './grooming/layout.ts';
import { coupledModel, type GroomingDetail, groomingModel, jointModel } from './models.ts';
import { regroom } from './regroom.ts';
import { ShareBounds } from './share-bounds.ts';
import type { Solver } from './solvers/solver.ts';

/** The most columns that flows on the links may take in one model. */
const FLOW_COLUMNS = 10_000;
/** The most nodes between all pairs of which two-hop paths are listed. */
const MOST_HUBS = 36;
/** Pairs of sites with containers of their own: in the first grooming model, and in a second one of a large network. */
const FEW_PAIRS = 1500;
const MANY_PAIRS = 6000;

/** Proves lower bounds, and on small networks tries to meet them with a plan. See docs/bounds.md. */
export const relaxation: Method = {
  name: 'relaxation',
  async run(context) {
    const { network } = context;
    const bounds = new ShareBounds(context);
    const layering = layeringOf(network);
    const grooms = groomingNodes(network, layering);
    const isSplit = grooms.includes(true) && network.links.some(({ from, to }) => !grooms[from] && !grooms[to]);
    const detail = {
      allPairs: hubNodes(network, layering).length <= MOST_HUBS,
      mostPairs: FEW_PAIRS,
      withDetours: !context.skipCuts.includes(directOrTransit.name),
    };
    try {
      const floors = isSplit ? await boundShares(bounds, detail) : await boundByCuts(bounds, detail);
      if (bounds.isOver()) return;
      const joint = bounds.open(jointModel(network, detail, FLOW_COLUMNS));
      for (const floor of floors) joint.addFloor(floor);
      await bounds.spend(0.4, joint, 'cut');
      await bounds.spend(1, joint, 'branch');
    } finally {
      await bounds.close();
    }
  },
};

/** Bounds the cost of grooming and that of the topology, each apart. Returns the best solver of each. */
async function boundShares(bounds: ShareBounds, detail: GroomingDetail): Promise<Solver[]> {
  const { network } = bounds.context;
  const topology = bounds.openTopology(topologyFlowColumns(network));
  let grooming = bounds.open(groomingModel(network, { ...detail, allPairs: false }));
  await bounds.spend(0.5, grooming, 'cut');
  await bounds.spend(0.3, topology, 'cut');
  if (network.demands.length > FEW_PAIRS && !bounds.isOver()) {
    const larger = bounds.open(groomingModel(network, { ...detail, allPairs: false, mostPairs: MANY_PAIRS }));
    await bounds.spend(0.5, larger, 'cut');
    if (larger.bound > grooming.bound) grooming = larger;
  }
  // In these cases, the links in use decide what the containers can do.
  const coupled =
    hasRestoration(network) || hasReach(network) ? await boundCoupled(bounds, detail, grooming, topology) : [];
  await bounds.spend(0.3, grooming, 'branch');
  await bounds.spend(0.3, topology, 'branchAndCut');
  await bounds.spend(0.5, grooming, 'climb');
  if (detail.allPairs && !bounds.isOver()) {
    const fine = bounds.open(groomingModel(network, detail));
    await bounds.spend(0.4, fine, 'branch');
    if (fine.bound > grooming.bound) grooming = fine;
    const { context } = bounds;
    if (!bounds.isOver()) await regroom(within(context, 0.7 * context.remaining()), topology.bound);
  }
  await bounds.spend(1, topology, 'branchAndCut');
  return [grooming, topology, ...coupled];
}

/** Bounds both shares together, and stays with that for as long as it does better than the two apart. */
async function boundCoupled(
  bounds: ShareBounds,
  detail: GroomingDetail,
  grooming: Solver,
  topology: Solver,
): Promise<Solver[]> {
  const { network } = bounds.context;
  await bounds.spend(0.1, topology, 'branchAndCut');
  await bounds.spend(0.05, grooming, 'branch');
  const open = (pricesPaths: boolean): Solver => {
    const model = coupledModel(
      network,
      { ...detail, allPairs: pricesPaths, pricesPaths },
      topologyFlowColumns(network),
    );
    const solver = bounds.open(model);
    solver.addFloor(topology);
    return solver;
  };
  const isAhead = ({ bound }: Solver): boolean => bound > grooming.bound + topology.bound;
  if (bounds.isOver()) return [];
  let best = open(false);
  await bounds.spend(0.5, best, 'cut');
  if (detail.allPairs && hasReach(network)) {
    if (isAhead(best)) await bounds.spend(0.05, best, 'branchAndCut');
    if (bounds.isOver()) return [best];
    const priced = open(true);
    await bounds.spend(0.9, priced, 'cut');
    if (priced.bound > best.bound) best = priced;
  }
  if (isAhead(best)) await bounds.spend(0.9, best, 'branchAndCut');
  return [best];
}

/** Whether some containers have a limit on km. */
function hasReach(network: Network): boolean {
  const { active, servers } = layeringOf(network);
  return active.some((l) => servers[l].some((server) => network.layers[server].maxKm < Infinity));
}

/** Cuts serve better than flows, unless these carry a cost or the core of the network is tiny. */
function topologyFlowColumns({ links }: Network): number {
  return links.some(({ routingCost }) => routingCost > 0) ? FLOW_COLUMNS : 2 * links.length;
}

/** Where the cost does not split: a first bound on all of it, from a model without flows that is quick at any size. */
async function boundByCuts(bounds: ShareBounds, detail: GroomingDetail): Promise<Solver[]> {
  const whole = bounds.open(jointModel(bounds.context.network, { ...detail, allPairs: false }, 0));
  await bounds.spend(0.25, whole, 'cut');
  return [];
}
